import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { commandInFolder, TRIANGLE } from './support.js';

const { bimod, json, path } = commandInFolder();

const ODD_CYCLE = ',a,b,c,d\nidle,0,0,0,1\np,1,1,0,0\nq,0,1,1,0\nr,1,0,1,0\n';
const R10 = '5 5\n1 -1 0 0 -1\n-1 1 -1 0 0\n0 -1 1 -1 0\n0 0 -1 1 -1\n-1 0 0 -1 1\n';
const MARKUP = ',"<b>&amp;","x""] \\"\np,1,-1\nq,0,1\n';

describe('tu', () => {
  it('gives a violator by indices, with the labels of the file', () => {
    expect(json('tu -', ODD_CYCLE).violator).toEqual({
      rows: [1, 2, 3],
      columns: [0, 1, 2],
      determinant: '2',
      rowNames: ['p', 'q', 'r'],
      columnNames: ['a', 'b', 'c'],
    });
    expect(bimod('tu -', ODD_CYCLE)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/a +b +c\n +p +1 +1 +0\n/),
    });
  });

  it('gives the violator of a model by names', () => {
    expect(json('tu -', TRIANGLE).violator).toMatchObject({
      rows: ['ab', 'bc', 'ca'],
      columns: ['a', 'b', '__proto__'],
    });
  });

  it('takes a fractional entry as a violator of one entry', () => {
    expect(json('tu -', '1 2\n1 0.5').violator).toEqual({ rows: [0], columns: [1], determinant: '1/2' });
  });

  it('accepts R10', () => {
    expect(json('tu -', R10)).toEqual({ version: 1, totallyUnimodular: true });
  });
});

describe('network', () => {
  it('gives each graph, and escapes its labels', () => {
    const { network, conetwork, networkGraph } = json('network - --dot g.dot', MARKUP);
    expect([network, conetwork, networkGraph.nodes]).toEqual([true, true, 3]);
    const [p, , first] = networkGraph.arcs;
    expect([first.tail, first.head]).toEqual([p.tail, p.head]);
    expect(readFileSync(path('g.dot'), 'utf8')).toContain(String.raw`label="x\"] \\"`);
  });

  it('writes no graph where there is none', () => {
    expect(json('network - --dot g.dot', R10)).toEqual({ version: 1, network: false, conetwork: false });
    expect(existsSync(path('g.dot'))).toBe(false);
  });
});

describe('decompose', () => {
  it('gives the tree', () => {
    expect(json('decompose -', R10)).toMatchObject({ version: 1, nodes: [{ kind: 'r10' }] });
    expect(bimod('decompose -', R10).stdout).toMatch(/R10 5 × 5/);
  });

  it('draws it, with names as text', () => {
    expect(bimod('decompose - --svg t.svg', MARKUP).code).toBe(0);
    expect(readFileSync(path('t.svg'), 'utf8')).toMatch(/<svg[^]*network 2 × 2[^]*&lt;b&gt;&amp;amp;/);
  });
});

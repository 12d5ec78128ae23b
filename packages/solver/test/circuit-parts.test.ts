import { CheckError } from '@bimod/control';
import { Run } from '@bimod/control/internal';
import { type SparseMatrix, toDense, toSparse, transpose } from '@bimod/rational';
import { decompose, type Reduction } from '@bimod/seymour';
import { fujishigeWolfe, iwataOrlin, type Minimizer } from '@bimod/submodular';
import { type Cone, randomCone, withSeriesParallel } from '@bimod/testkit/cones';
import { generateModel } from '@bimod/testkit/model-families';
import { Random, times } from '@bimod/testkit/random';
import { randomSums } from '@bimod/testkit/sums';
import { treePathMatrix } from '@bimod/testkit/tree-paths';
import { describe, expect, it, vi } from 'vitest';
import { cheapestCircuit, type CircuitResult } from '../src/circuit/index.js';
import { type CircuitParts, type Decomposer, type NetworkRecognizer, type ShortestPaths, solve } from '../src/index.js';
import { expectCheapest } from './circuit-checks.js';

const search = (cone: Cone, parts: CircuitParts): CircuitResult =>
  cheapestCircuit({ kind: 'matrix', matrix: cone.matrix }, cone, { parts }, new Run());

/** The suite that every part must pass: with it, each cone gets the answer of brute force. */
function conform(parts: CircuitParts, rounds: number, make: (random: Random, round: number) => SparseMatrix): string[] {
  const random = new Random(rounds);
  return times(rounds, (round) => {
    const cone = randomCone(make(random, round), [2, 3, 5][round % 3], random);
    const result = search(cone, parts);
    expectCheapest(cone, result);
    return result.status === 'not-tu' ? [] : result.structure;
  }).flat();
}

/** A false part is caught, or does no harm; and is caught at least once. */
function expectCaught(parts: CircuitParts, make: (random: Random) => SparseMatrix): void {
  const random = new Random(9);
  let caught = 0;
  for (let round = 0; round < 20; round++) {
    const cone = randomCone(make(random), 2, random);
    let result: CircuitResult;
    try {
      result = search(cone, parts);
    } catch (error) {
      expect(error).toBeInstanceOf(CheckError);
      caught++;
      continue;
    }
    expectCheapest(cone, result);
  }
  expect(caught).toBeGreaterThan(0);
}

const network = (random: Random): SparseMatrix => toSparse(treePathMatrix(4, random.between(3, 8), 4, random));
const sums = (random: Random): SparseMatrix => randomSums(random, { blocks: 2, nodes: 6, twoSumShare: 0.3 }).matrix;
const seriesParallel = (random: Random): SparseMatrix => withSeriesParallel(toSparse([[1]]), 14, random);

const ownRecognizer: NetworkRecognizer = (matrix) => {
  const [root] = decompose(matrix).nodes;
  return root.kind === 'network' ? root.graph : null;
};

/** Tries every tree in which row `i` is the arc above node `i + 1`. It gives up beyond four rows. */
const recognizeByTrial: NetworkRecognizer = (matrix) => {
  const { rows } = matrix;
  const columns = toDense(transpose(matrix));
  const choices = 2 * (rows + 1);
  for (let code = 0; rows <= 4 && code < choices ** rows; code++) {
    const digits = times(rows, (row) => Math.floor(code / choices ** row) % choices);
    const above = [0, ...digits.map((digit) => digit >> 1)];
    if (above.some((_, node) => times(rows, () => 0).reduce((at) => above[at], node) !== 0)) continue;
    const arcs = digits.map((digit, row) => (digit & 1 ? [row + 1, digit >> 1] : [digit >> 1, row + 1]));
    for (const column of columns) {
      const excess = above.map(() => 0);
      column.forEach((entry, row) => arcs[row].forEach((node, end) => (excess[node] += Number(entry) * (2 * end - 1))));
      if (excess.reduce((sum, value) => sum + Math.abs(value), 0) > 2) break;
      arcs.push([-1, 1].map((value) => Math.max(0, excess.indexOf(value))));
    }
    if (arcs.length === rows + columns.length)
      return { nodes: rows + 1, tail: arcs.map(([tail]) => tail), head: arcs.map(([, head]) => head) };
  }
  return null;
};

/** Takes a series-parallel matrix apart line by line. */
const peel: Decomposer = (matrix) => {
  const { rows, columns } = matrix;
  const dense = toDense(matrix);
  const left = { row: times(rows, (i) => i), column: times(columns, (j) => rows + j) };
  const next = (): Reduction | undefined => {
    for (const [line, across] of [
      ['row', 'column'],
      ['column', 'row'],
    ] as const) {
      const entries = (own: number) =>
        left[across].map((other) => Number(dense[Math.min(own, other)][Math.max(own, other) - rows]));
      for (const element of left[line]) {
        const own = entries(element);
        const support = left[across].filter((_, at) => own[at] !== 0);
        if (support.length === 0) return { element, line, kind: 'zero' };
        if (support.length === 1)
          return { element, line, kind: 'unit', of: support[0], sign: own.includes(1) ? 1 : -1 };
        for (const sign of [1, -1] as const) {
          const of = left[line].find(
            (other) => other !== element && entries(other).every((entry, at) => entry * sign === own[at]),
          );
          if (of !== undefined) return { element, line, kind: 'copy', of, sign };
        }
      }
    }
    return undefined;
  };
  const reductions: Reduction[] = [];
  for (let step = next(); step; step = next()) {
    left[step.line].splice(left[step.line].indexOf(step.element), 1);
    reductions.push(step);
  }
  const order = (line: string, first: number) =>
    reductions.filter((step) => step.line === line).map(({ element }) => element - first);
  return {
    version: 1,
    rows,
    columns,
    totallyUnimodular: true,
    rowOrder: order('row', 0),
    columnOrder: order('column', rows),
    nodes: [
      {
        kind: 'series-parallel',
        reductions,
        children: [1],
        size: [rows, columns],
        rowSpan: [0, rows],
        columnSpan: [0, columns],
      },
      {
        kind: 'network',
        graph: { nodes: 1, tail: [], head: [] },
        rows: [],
        columns: [],
        children: [],
        size: [0, 0],
        rowSpan: [rows, rows],
        columnSpan: [columns, columns],
      },
    ],
  };
};

const bellmanFord: ShortestPaths = ({ nodes, tail, head, length }, source) => {
  const distance = times(nodes, (node): bigint | null => (node === source ? 0n : null));
  for (let changed = true; changed;) {
    changed = false;
    length.forEach((own, arc) => {
      const [from, to] = [distance[tail[arc]], distance[head[arc]]];
      if (from !== null && (to === null || from + own < to)) [distance[head[arc]], changed] = [from + own, true];
    });
  }
  return distance;
};

describe('network recognition', () => {
  it.each([
    ['ours', ownRecognizer],
    ['by trial', recognizeByTrial],
  ])('%s conforms', (_, recognizeNetwork) => {
    const structure = conform({ recognizeNetwork }, 30, (random, round) =>
      round % 2 ? network(random) : transpose(toSparse(treePathMatrix(4, 30, 4, random))),
    );
    expect(structure).toHaveLength(30);
    expect(new Set(structure)).toEqual(new Set(['network block', 'co-network block']));
    expect(conform({ recognizeNetwork }, 4, sums)).toContain('3-sums');
  });

  it('is checked against the matrix', () => {
    const turned: NetworkRecognizer = (matrix) => {
      const graph = ownRecognizer(matrix);
      return graph && { ...graph, tail: graph.tail.with(0, graph.head[0]), head: graph.head.with(0, graph.tail[0]) };
    };
    expectCaught({ recognizeNetwork: turned }, network);
  });
});

describe('the decomposition', () => {
  it.each([
    ['ours', decompose],
    ['by peeling', peel],
  ])('%s conforms', (_, own: Decomposer) => {
    const part = vi.fn(own);
    conform({ decompose: part }, 45, seriesParallel);
    expect(part).toHaveBeenCalledTimes(45);
  });

  it('is checked against the matrix, also when it says no', () => {
    expectCaught({ decompose: peel }, sums);
    expectCaught(
      { decompose: (matrix) => decompose({ ...matrix, value: Array.from(matrix.value, (entry) => -entry) }) },
      sums,
    );
    expectCaught({ decompose: () => decompose([[2]]) }, sums);
  });
});

describe('shortest paths', () => {
  it.each([
    ['ours', undefined],
    ['Bellman and Ford', bellmanFord],
  ])('%s conforms', (_, shortestPaths) => {
    conform({ shortestPaths }, 60, (random, round) => (round % 2 ? network(random) : sums(random)));
  });

  it.each<[string, (label: bigint | null) => bigint | null]>([
    ['too long', (label) => label && label + 1n],
    ['too short', (label) => label && label - 1n],
    ['missing', (label) => (label ? null : label)],
    ['invented', (label) => label ?? 1000n],
  ])('are caught when distances are %s', (_, spoil) => {
    expectCaught({ shortestPaths: (graph, source) => bellmanFord(graph, source).map(spoil) }, network);
  });
});

describe('submodular minimisation', () => {
  const conetwork = (random: Random): SparseMatrix => transpose(toSparse(treePathMatrix(6, 14, 6, random)));

  it.each([
    ['Fujishige and Wolfe', fujishigeWolfe],
    ['Iwata and Orlin', iwataOrlin],
  ])('%s conforms', (_, own) => {
    const minimizer = vi.fn(own);
    const structure = conform({ minimizer }, 18, (random, round) => (round % 2 ? conetwork(random) : sums(random)));
    expect(structure).toEqual(expect.arrayContaining(['co-network block', '3-sums']));
    expect(minimizer).toHaveBeenCalled();
  });

  it('is checked by its certificate', () => {
    const lazy: Minimizer = ({ size }) => ({
      set: [],
      orders: [{ order: times(size, (element) => element), weight: 1 }],
    });
    expectCaught({ minimizer: lazy }, conetwork);
  });

  it('solves the co-network block of a model, as in the papers', () => {
    const { model } = generateModel('t-cut', 3, 2);
    const minimizer = vi.fn(fujishigeWolfe);
    const expected = solve(model);
    if (expected.status !== 'optimal') throw new Error('the model has an odd cut');
    expect(solve(model, { parts: { minimizer } })).toMatchObject({ status: 'optimal', objective: expected.objective });
    expect(minimizer).toHaveBeenCalled();
  });
});

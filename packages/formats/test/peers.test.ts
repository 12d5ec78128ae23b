import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Model, solveRelaxation } from '@bimod/lp';
import { Random } from '@bimod/testkit/random';
import loadHighs from 'highs';
import { afterAll, describe, expect, it } from 'vitest';
import { writeModel } from '../src/index.js';
import { randomModel } from './support.js';

/** What another program made of a file. */
interface Reading {
  readonly integers: number;
  /** Of the relaxation, if it has one. */
  readonly optimum: number | undefined;
}

const folder = mkdtempSync(join(tmpdir(), 'bimod-peers-'));
afterAll(() => rmSync(folder, { recursive: true }));

const hasGlpsol = !spawnSync('glpsol', ['--version']).error;
if (!hasGlpsol) console.warn('glpsol is not installed, so the written files are checked with HiGHS only.');

function byGlpsol(text: string, format: 'lp' | 'mps'): Reading {
  const [input, solution] = [join(folder, `model.${format}`), join(folder, 'solution')];
  writeFileSync(input, text);
  const flags = [format === 'lp' ? '--lp' : '--freemps', input, '--nomip', '--nopresol', '-w', solution];
  const { status, stdout } = spawnSync('glpsol', flags, { encoding: 'utf8' });
  expect(status, stdout + text).toBe(0);
  const optimum = /^s bas \d+ \d+ f f (\S+)/m.exec(readFileSync(solution, 'utf8'))?.[1];
  const integers = /^(\d+|One) (?:integer )?variable/m.exec(stdout)?.[1].replace('One', '1') ?? 0;
  // GLPK takes the right-hand side of a free row, -1e30, for a number.
  return { integers: Number(integers), optimum: Math.abs(Number(optimum)) < 1e20 ? Number(optimum) : undefined };
}

const highs = await loadHighs();

function byHighs(data: string, format: 'lp' | 'mps'): Reading {
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, solve_relaxation: true });
    model.readModel({ format, data });
    model.run();
    const solved = model.getModelStatus() === highs.constants.modelStatus.optimal;
    const integers = model.getModel().integrality.filter((kind) => kind !== 0).length;
    return { integers, optimum: solved ? model.getObjectiveValue() : undefined };
  });
}

function optimumOf(model: Model): number | undefined {
  const result = solveRelaxation(model);
  return result.status === 'optimal' ? result.objective.valueOf() : undefined;
}

const PEERS = { HiGHS: byHighs, ...(hasGlpsol && { glpsol: byGlpsol }) };

describe.each(Object.entries(PEERS))('%s', (peer, readBy) => {
  it.each(['lp', 'mps'] as const)('finds the same optimum and integers in a written %s file', (format) => {
    const random = new Random(2);
    const minimize = peer === 'glpsol' && format === 'mps';
    for (let solved = 0, round = 0; solved < 60; round++) {
      const model = randomModel(random, false);
      const optimum = optimumOf(model);
      if (optimum === undefined && round % 8 !== 0) continue;
      if (optimum !== undefined) solved++;
      const text = writeModel(model, format, { minimize });
      const sign = minimize && model.sense === 'max' ? -1 : 1;
      expect(readBy(text, format), text).toEqual({
        integers: model.variables.filter(({ integer }) => integer).length,
        optimum: optimum === undefined ? undefined : expect.closeTo(sign * optimum, 4),
      });
    }
  });
});

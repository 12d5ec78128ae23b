import { solve } from '@bimod/c3tu';
import { writeModel } from '@bimod/formats';
import { toFraction } from '@bimod/rational';
import { isTotallyUnimodular } from '@bimod/tu-recognize';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { solveOnGraph } from '../src/applications.js';
import { generateMatrix } from '../src/matrix-families.js';
import { generateModel, MODEL_FAMILIES, type ModelFamily } from '../src/model-families.js';

const highs = await loadHighs();

/** Small enough for branch and bound. */
function smallSize(family: ModelFamily): number {
  if (/^(no-)?odd-cycle/.test(family)) return 1;
  if (family === 'parity-assignment') return 15;
  return /cut|sums/.test(family) ? 2 : 6;
}

test.each(MODEL_FAMILIES)('%s has one optimum for HiGHS, the model, its twists and its graph', (family) => {
  const { model, problem } = generateModel(family, smallSize(family), 1);
  const result = solve(model);
  expect(result.status).toBe(family === 'no-odd-cycle' ? 'infeasible' : 'optimal');
  const objective = result.status === 'optimal' ? result.objective : undefined;

  if (objective) {
    const { ObjectiveValue } = highs.solve(writeModel(model, 'lp'), { mip_rel_gap: 0, output_flag: false });
    expect(ObjectiveValue).toBeCloseTo(objective.valueOf(), 3);
  }
  if (problem?.modulus === 2) expect(solveOnGraph(problem).objective?.toFraction()).toBe(objective?.toFraction());
  for (const twist of ['changed-variables', '30-digits'] as const) {
    const twisted = generateModel(family, smallSize(family), 1, twist);
    const found = solve(twisted.model);
    expect(found.status).toBe(result.status);
    if (found.status !== 'optimal') continue;
    expect(found.objective.toFraction()).toBe(objective?.mul(toFraction(twisted.factor)).toFraction());
  }
});

test('a matrix is totally unimodular unless its family has a mistake', () => {
  for (const family of ['network', 'conetwork', 'three-sums', 'mixed-sums', 'big-blocks'] as const) {
    expect(isTotallyUnimodular(generateMatrix(family, 10, 1)), family).toBe(true);
  }
  for (const family of ['wrong-sign', 'wrong-entry', 'wrong-network'] as const) {
    expect(isTotallyUnimodular(generateMatrix(family, 20, 1)), family).toBe(false);
  }
});

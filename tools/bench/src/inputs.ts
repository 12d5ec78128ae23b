import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constraintMatrix, writeMatrix, writeModel } from '@bimod/formats';
import { solveRelaxation } from '@bimod/lp';
import type { Exact, SparseMatrix } from '@bimod/rational';
import { generateMatrix } from '@bimod/testkit/matrix-families';
import { generateModel, type ModelFamily } from '@bimod/testkit/model-families';
import { root } from '@bimod/testkit/root';
import { type Case, caseKey } from './cases.js';
import type { Facts } from './results.js';

export const FOLDER = join(root, '.cache/bench');

export const inputFile = (item: Case): string =>
  join(FOLDER, `${caseKey(item)}.${item.kind === 'model' ? 'lp' : 'sparse'}`);

const sizeOf = ({ rows, columns, start }: SparseMatrix<Exact>): Omit<Facts, 'seed'> => ({
  rows,
  columns,
  nonzeros: start[rows],
});

/** The first seed whose model the relaxation does not already solve. A random congruence may hold by chance. */
function fractionalSeed(family: ModelFamily, size: number, first: number): number {
  for (let seed = first; ; seed++) {
    const relaxed = solveRelaxation(generateModel(family, size, seed).model);
    if (relaxed.status !== 'optimal' || [...relaxed.values.values()].some(({ d }) => d !== 1n)) return seed;
  }
}

/** Writes the file of a case. A function has none: its probes generate it. */
export function writeInput(item: Case, seed: number): Facts {
  if (item.kind === 'function') return { rows: 0, columns: item.size, nonzeros: 0, seed };
  if (item.kind === 'matrix') {
    const matrix = generateMatrix(item.family, item.size, seed);
    writeFileSync(inputFile(item), writeMatrix({ matrix }, 'sparse'));
    return { ...sizeOf(matrix), seed };
  }
  const chosen = fractionalSeed(item.family, item.size, seed);
  const { model, factor } = generateModel(item.family, item.size, chosen, item.twist);
  writeFileSync(inputFile(item), writeModel(model, 'lp'));
  return { ...sizeOf(constraintMatrix(model).matrix), seed: chosen, factor: String(factor) };
}

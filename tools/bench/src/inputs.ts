import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constraintMatrix, writeMatrix, writeModel } from '@bimod/formats';
import type { Exact, SparseMatrix } from '@bimod/rational';
import { generateMatrix } from '@bimod/testkit/matrix-families';
import { generateModel } from '@bimod/testkit/model-families';
import { root } from '@bimod/testkit/root';
import { type Case, caseKey } from './cases.js';
import type { Facts } from './results.js';

export const FOLDER = join(root, '.cache/bench');

export const inputFile = (item: Case): string =>
  join(FOLDER, `${caseKey(item)}.${item.kind === 'model' ? 'lp' : 'sparse'}`);

const sizeOf = ({ rows, columns, start }: SparseMatrix<Exact>): Facts => ({ rows, columns, nonzeros: start[rows] });

/** Writes the file of a case. A function has none: its probes generate it. */
export function writeInput(item: Case, seed: number): Facts {
  if (item.kind === 'function') return { rows: 0, columns: item.size, nonzeros: 0 };
  if (item.kind === 'matrix') {
    const matrix = generateMatrix(item.family, item.size, seed);
    writeFileSync(inputFile(item), writeMatrix({ matrix }, 'sparse'));
    return sizeOf(matrix);
  }
  const { model, factor } = generateModel(item.family, item.size, seed, item.twist);
  writeFileSync(inputFile(item), writeModel(model, 'lp'));
  return { ...sizeOf(constraintMatrix(model).matrix), factor: String(factor) };
}

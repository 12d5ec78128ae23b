import { type SparseMatrix, toDense } from '@bimod/rational';
import { type Random, times } from '@bimod/testkit/random';

export type Dense = number[][];

export const denseOf = (matrix: SparseMatrix): Dense => toDense(matrix).map((row) => row.map(Number));

export const pick = (matrix: Dense, rows: readonly number[], columns: readonly number[]): Dense =>
  rows.map((row) => columns.map((column) => matrix[row][column]));

export const flipped = (matrix: Dense): Dense => matrix[0].map((_, column) => matrix.map((row) => row[column]));

export function arbitrary(rows: number, columns: number, density: number, random: Random): Dense {
  return times(rows, () => times(columns, () => (random.chance(density) ? random.sign() : 0)));
}

/** By Laplace expansion. */
export function expand(matrix: Dense): number {
  if (matrix.length === 0) return 1;
  const rest = (column: number): Dense => matrix.slice(1).map((row) => row.toSpliced(column, 1));
  return matrix[0].reduce((sum, entry, j) => (entry === 0 ? sum : sum + (-1) ** j * entry * expand(rest(j))), 0);
}

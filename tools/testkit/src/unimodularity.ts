import { times } from './random.js';

type Dense = readonly (readonly number[])[];

/** All subsets of 0 … count − 1, each ascending. */
export function subsetsOf(count: number): number[][] {
  return times(2 ** count, (mask) => times(count, (item) => item).filter((item) => (mask >> item) & 1));
}

/**
 * Total unimodularity by brute force, for up to 10 rows or so. By Ghouila-Houri (1962), a matrix has it exactly if
 * each set of its rows can be signed so that they add up to 0 or ±1 in every column.
 */
export function meetsGhouilaHouri(matrix: Dense): boolean {
  const balances = (rows: number[], sum: number[]): boolean => {
    if (rows.length === 0) return sum.every((entry) => Math.abs(entry) <= 1);
    const plus = (sign: number): number[] => sum.map((entry, j) => entry + sign * matrix[rows[0]][j]);
    return balances(rows.slice(1), plus(1)) || balances(rows.slice(1), plus(-1));
  };
  return subsetsOf(matrix.length).every((rows) => rows.length === 0 || balances(rows.slice(1), [...matrix[rows[0]]]));
}

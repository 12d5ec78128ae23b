import { type Int, type SparseMatrix, toDense, toSparse } from '@bimod/rational';
import { type Random, times } from './random.js';

/** A cone in the space of vectors `(matrix · z, z)`: by element, the price of +1 and of −1, and the residue of +1. */
export interface Cone {
  readonly matrix: SparseMatrix;
  readonly up: number[];
  readonly down: number[];
  readonly weight: Int32Array;
  readonly modulus: number;
}

/** The matrix with `count` more zero, unit or repeated lines, which keeps it totally unimodular. */
export function withSeriesParallel(matrix: SparseMatrix, count: number, random: Random): SparseMatrix {
  const rows = toDense(matrix).map((row) => row.map(Number));
  for (let step = 0; step < count; step++) {
    const factor = random.chance(0.1) ? 0 : random.sign();
    const [row, column] = [random.below(rows.length), random.below(rows[0].length)];
    const isUnit = random.chance(0.5);
    if (random.chance(0.5))
      rows.push(rows[row].map((entry, j) => factor * (isUnit ? Number(j === column) : entry) + 0));
    else rows.forEach((line, i) => line.push(factor * (isUnit ? Number(i === row) : line[column]) + 0));
  }
  return toSparse(rows);
}

/** Prices up to `dearest`. A share of the elements can move one way only, and a few cannot move or move freely. */
export function randomCone(
  matrix: SparseMatrix,
  modulus: number,
  random: Random,
  { oneWay = 0.4, dearest = 9 } = {},
): Cone {
  const prices = times(matrix.rows + matrix.columns, () => {
    if (random.chance(0.06)) return random.chance(0.5) ? [0, 0] : [Infinity, Infinity];
    return random.shuffled([random.between(0, dearest), random.chance(oneWay) ? Infinity : random.between(0, dearest)]);
  });
  const weight = new Int32Array(prices.map(() => (random.chance(0.3) ? random.below(modulus) : 0)));
  return { matrix, up: prices.map(([up]) => up), down: prices.map(([, down]) => down), weight, modulus };
}

/** The least length below `bound` among all vectors of 0 and ±1 with nonzero residue, by backtracking; or `bound`. */
export function shortestNonzeroVector({ matrix, up, down, weight, modulus }: Cone, bound: number): number {
  const dense = toDense(matrix).map((row) => row.map(Number));
  const { rows, columns } = matrix;
  const sum = dense.map(() => 0);
  const open = dense.map((row) => row.filter((entry) => entry !== 0).length);
  const meets = times(columns, (j) => dense.flatMap((row, i) => (row[j] === 0 ? [] : [i])));
  // Short rows are finished first, so that their prices count early.
  const order = [
    ...new Set([
      ...dense
        .toSorted((a, b) => a.filter(Boolean).length - b.filter(Boolean).length)
        .flatMap((row) => row.flatMap((entry, j) => (entry ? [j] : []))),
      ...meets.keys(),
    ]),
  ];
  const price = (element: number, entry: number): number => (entry > 0 ? up[element] : entry < 0 ? down[element] : 0);
  let best = bound;
  const extend = (depth: number, length: number, residue: number): void => {
    if (length >= best) return;
    if (depth === columns) {
      if (residue % modulus !== 0) best = length;
      return;
    }
    const j = order[depth];
    for (const entry of [0, 1, -1]) {
      let [longer, rest] = [length + price(rows + j, entry), residue + entry * weight[rows + j]];
      for (const i of meets[j]) {
        sum[i] += entry * dense[i][j];
        if (Math.abs(sum[i]) > open[i]--) longer = Infinity;
        if (open[i] > 0) continue;
        longer += price(i, sum[i]);
        rest += sum[i] * weight[i];
      }
      extend(depth + 1, longer, rest);
      for (const i of meets[j]) {
        sum[i] -= entry * dense[i][j];
        open[i]++;
      }
    }
  };
  extend(0, 0, 0);
  return best;
}

/** Whether a vector, given by its nonzero entries, is `(matrix · z, z)` for some z. */
export function liesInSpace(matrix: SparseMatrix, vector: ReadonlyMap<number, Int>): boolean {
  const { rows, start, index, value } = matrix;
  return times(rows, (i) => i).every((i) => {
    let sum = 0;
    for (let k = start[i]; k < start[i + 1]; k++) sum += Number(value[k]) * Number(vector.get(rows + index[k]) ?? 0);
    return sum === (vector.get(i) ?? 0);
  });
}

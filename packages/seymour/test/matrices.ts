import { fromEntries, type SparseMatrix, submatrix, toDense, transpose } from '@bimod/rational';
import { type Random, times } from '@bimod/testkit/random';
import { randomSums } from '@bimod/testkit/sums';

export const R10 = times(5, (i) => times(5, (j) => [1, -1, 0, 0, -1][(5 + j - i) % 5]));

export const R12 = [
  [1, 0, 1, 1, 0, 0],
  [0, 1, 1, 1, 0, 0],
  [1, 0, 1, 0, 1, 1],
  [0, -1, 0, -1, 1, 1],
  [1, 0, 1, 0, 1, 0],
  [0, -1, 0, -1, 0, 1],
];

export const FANO = [
  [1, 1, 0, 1],
  [1, 0, 1, 1],
  [0, 1, 1, 1],
];

export const dense = (matrix: SparseMatrix): number[][] => toDense(matrix).map((row) => row.map(Number));

/** The size and the entries, in a form that compares quickly and whatever the kind of array. */
export const text = ({ rows, columns, start, index, value }: SparseMatrix): string =>
  [[rows, columns], start, index, value].map((list) => Array.from(list).join()).join(';');

export function arbitrary(rows: number, columns: number, random: Random): number[][] {
  const density = 0.25 + 0.4 * random.fraction();
  return times(rows, () => times(columns, () => (random.chance(density) ? random.sign() : 0)));
}

/** Sums of any shape. Some are transposed, and some lose lines, which brings in sums and reductions of lower order. */
export function anySums(mostBlocks: number, random: Random): SparseMatrix {
  const { matrix } = randomSums(random, {
    blocks: random.between(2, mostBlocks),
    nodes: random.between(5, 8),
    twoSumShare: random.pick([0, 0, 0.3, 0.7]),
    chain: random.chance(0.3),
    overlap: random.chance(0.3),
  });
  const share = random.pick([1, 1, 0.95, 0.8]);
  const some = (count: number): number[] => random.sample(Math.ceil(share * count), count);
  const part = submatrix(matrix, some(matrix.rows), some(matrix.columns));
  return random.chance(0.5) ? part : transpose(part);
}

/** One entry set to another of 0, 1 and −1. */
export function altered(matrix: SparseMatrix, random: Random): SparseMatrix {
  const rows = dense(matrix);
  const [row, j] = [random.pick(rows), random.below(matrix.columns)];
  row[j] = random.pick([0, 1, -1].filter((value) => value !== row[j]));
  const entries = rows.flatMap((line, i) => line.map((value, column) => [i, column, value] as const));
  return fromEntries(matrix.rows, matrix.columns, entries);
}

/** Counts what a test has met, so that it can insist on having met each. */
export class Tally extends Map<string, number> {
  add(key: string): void {
    this.set(key, (this.get(key) ?? 0) + 1);
  }

  met(atLeast: number): string[] {
    return [...this.keys()].filter((key) => (this.get(key) ?? 0) >= atLeast).sort();
  }
}

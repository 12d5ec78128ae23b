import { fromEntries, type SparseMatrix } from '@bimod/rational';
import { MatrixBuilder } from '@bimod/rational/internal';
import { type Random, times } from './random.js';

function entriesOf({ rows, start, index, value }: SparseMatrix): [number, number, number][] {
  const entries: [number, number, number][] = [];
  for (let row = 0; row < rows; row++) {
    for (let k = start[row]; k < start[row + 1]; k++) entries.push([row, index[k], Number(value[k])]);
  }
  return entries;
}

/** A large sparse network matrix: three random paths for each arc of a random recursive tree, which is shallow. */
export function sparseNetwork(rows: number, random: Random): SparseMatrix {
  // Arc a hangs node a + 1 from an earlier node.
  const parent = times(rows, (arc) => random.below(arc + 1));
  const builder = new MatrixBuilder();
  for (let column = 0; column < 3 * rows; column++) {
    const ends = random.sample(2, rows + 1);
    while (ends[0] !== ends[1]) {
      const later = ends[0] > ends[1] ? 0 : 1;
      const arc = ends[later] - 1;
      builder.set(arc, column, later === 0 ? -1 : 1);
      ends[later] = parent[arc];
    }
  }
  return builder.build(rows, 3 * rows);
}

/** Permutes the rows and the columns and signs them at random, which keeps every minor's size. */
export function shuffleLines(matrix: SparseMatrix, random: Random): SparseMatrix {
  const moves = (count: number): { to: number; sign: number }[] =>
    random.shuffled(times(count, (to) => ({ to, sign: random.sign() })));
  const [rows, columns] = [moves(matrix.rows), moves(matrix.columns)];
  const builder = new MatrixBuilder();
  for (const [i, j, entry] of entriesOf(matrix)) {
    builder.set(rows[i].to, columns[j].to, rows[i].sign * columns[j].sign * entry);
  }
  return builder.build(matrix.rows, matrix.columns);
}

/** One typing mistake in a column of three or more entries. It nearly always destroys total unimodularity. */
export function withMistake(matrix: SparseMatrix, mistake: 'sign' | 'entry', random: Random): SparseMatrix {
  const entries = entriesOf(matrix);
  const heights = new Int32Array(matrix.columns);
  for (const [, column] of entries) heights[column]++;
  const victim = random.pick(entries.filter(([, column]) => heights[column] >= 3 && heights[column] < matrix.rows));
  if (mistake === 'sign') {
    victim[2] = -victim[2];
  } else {
    const taken = new Set(entries.filter(([, column]) => column === victim[1]).map(([row]) => row));
    entries.push([random.pick(times(matrix.rows, (row) => row).filter((row) => !taken.has(row))), victim[1], 1]);
  }
  return fromEntries(matrix.rows, matrix.columns, entries);
}

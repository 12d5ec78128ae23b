import type { RunOptions } from '@bimod/control';
import { Run } from '@bimod/control/internal';
import { type MatrixInput, toDense, toSparse, transpose } from './sparse.js';

/** `form = matrix · transform`. Both are arrays of rows. */
export interface HermiteNormalForm {
  /**
   * In column echelon form, with the zero columns last. The first nonzero of a column is positive, and the entries
   * to its left are at least 0 and below it.
   */
  readonly form: bigint[][];
  /** Square, with determinant ±1. */
  readonly transform: bigint[][];
}

function subtractMultiple(target: bigint[], factor: bigint, source: readonly bigint[], run: Run): void {
  if (factor === 0n) return;
  for (let i = 0; i < target.length; i++) if (source[i] !== 0n) target[i] -= factor * source[i];
  run.tick(10 * target.length);
}

const floorDivide = (a: bigint, positive: bigint): bigint => a / positive - (a % positive < 0n ? 1n : 0n);

/**
 * The Hermite normal form under column operations. Columns join one at a time, and the form is reduced after each,
 * which is what keeps the entries small (Kannan and Bachem, 1979).
 */
export function hermiteNormalForm(matrix: MatrixInput, options?: RunOptions): HermiteNormalForm {
  const run = new Run(options);
  const sparse = toSparse(matrix);
  const { rows, columns } = sparse;
  // Each working column is a column of the form, followed by the same column of the transform.
  const leadingAt = new Array<bigint[] | undefined>(rows).fill(undefined);
  const zero: bigint[][] = [];

  const insert = (joining: bigint[]): void => {
    let column = joining;
    for (let i = 0; i < rows; i++) {
      if (column[i] === 0n) continue;
      let leader = leadingAt[i];
      const vacant = !leader;
      leader ??= column;
      while (!vacant && column[i] !== 0n) {
        subtractMultiple(column, column[i] / leader[i], leader, run);
        if (column[i] !== 0n) [leader, column] = [column, leader];
      }
      leadingAt[i] = leader[i] < 0n ? leader.map((entry) => -entry) : leader;
      if (vacant) return;
    }
    zero.push(column);
  };

  toDense(transpose(sparse)).forEach((column, j) => {
    insert([...column.map(BigInt), ...Array.from({ length: columns }, (_, k) => (k === j ? 1n : 0n))]);
    const earlier: bigint[][] = [];
    leadingAt.forEach((leader, i) => {
      if (!leader) return;
      for (const other of earlier) subtractMultiple(other, floorDivide(other[i], leader[i]), leader, run);
      earlier.push(leader);
    });
  });

  const ordered = [...leadingAt.filter((leader) => leader !== undefined), ...zero];
  const band = (from: number, length: number): bigint[][] =>
    Array.from({ length }, (_, i) => ordered.map((column) => column[from + i]));
  return { form: band(0, rows), transform: band(rows, columns) };
}

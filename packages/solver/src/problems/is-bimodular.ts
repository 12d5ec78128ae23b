import { InputError, type RunOptions } from '@bimod/control';
import { Run } from '@bimod/control/internal';
import { type MatrixInput, submatrix, toSparse } from '@bimod/rational';
import { basisOf, determinantOf } from '@bimod/rational/internal';

/** Each takes some tens of microseconds, so this many take seconds. */
const MOST_MINORS = 200_000;

function binomial(count: number, size: number): number {
  let ways = 1;
  for (let k = 1; k <= size; k++) ways = (ways * (count - size + k)) / k;
  return Math.round(ways);
}

/** The subsets of 0 … count − 1 with `size` members. The same array is yielded each time. */
function* subsets(count: number, size: number): Generator<number[]> {
  const chosen = Array.from({ length: size }, (_, k) => k);
  for (;;) {
    yield chosen;
    const last = chosen.findLastIndex((item, k) => item < count - size + k);
    if (last < 0) return;
    chosen[last]++;
    for (let k = last + 1; k < size; k++) chosen[k] = chosen[k - 1] + 1;
  }
}

/**
 * Whether every minor whose order is the matrix's rank is at most 2 in size. No polynomial test is known, so this
 * enumerates them, and throws an `InputError` if there are more than 200,000.
 */
export function isBimodular(matrix: MatrixInput, options?: RunOptions): boolean {
  const run = new Run(options);
  const sparse = toSparse(matrix);
  const rank = basisOf(sparse, run).rows.length;
  if (binomial(sparse.rows, rank) * binomial(sparse.columns, rank) > MOST_MINORS) {
    throw new InputError(
      `a ${sparse.rows} × ${sparse.columns} matrix of rank ${rank} has more than ${MOST_MINORS} largest minors`,
    );
  }
  for (const rows of subsets(sparse.rows, rank)) {
    for (const columns of subsets(sparse.columns, rank)) {
      const minor = determinantOf(submatrix(sparse, rows, columns), run);
      if (minor > 2n || minor < -2n) return false;
      run.tick(1000);
    }
  }
  return true;
}

import { type Part, range } from './part.js';

/** Each row of a part of at most 31 columns, as a set of bits: the columns where its entry passes the test. */
export function rowMasks(part: Part, test: (entry: number) => boolean): number[] {
  return range(part.rows).map((row) => {
    let mask = 0;
    for (let k = part.start[row]; k < part.start[row + 1]; k++) {
      if (test(part.sign[k])) mask |= 1 << (part.neighbour[k] - part.rows);
    }
    return mask;
  });
}

/**
 * R10 has two supports: three entries in every line, or a full row and a full column with three entries in the others.
 * Any 5 × 5 matrix with those counts and no repeated row is one of the two, in some order.
 */
export function hasR10Support(part: Part): boolean {
  if (part.rows !== 5 || part.size !== 10) return false;
  const [ofRows, ofColumns] = [0, 5].map((first) =>
    range(5)
      .map((line) => part.degree(first + line))
      .sort()
      .join(''),
  );
  return ofRows === ofColumns && ['33333', '33335'].includes(ofRows) && new Set(rowMasks(part, () => true)).size === 5;
}

function bitCount(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/**
 * For a part with the support of R10. By Camion (1965), the signs are right if each submatrix with an even count in
 * every line sums to a multiple of 4.
 */
export function hasR10Signs(part: Part): boolean {
  const support = rowMasks(part, () => true);
  const negative = rowMasks(part, (entry) => entry < 0);
  for (let columns = 3; columns < 32; columns++) {
    let evenRows = 0;
    for (let row = 0; row < 5; row++) if (bitCount(support[row] & columns) % 2 === 0) evenRows |= 1 << row;
    for (let rows = evenRows; rows !== 0; rows = (rows - 1) & evenRows) {
      let oddColumns = 0;
      let sum = 0;
      for (let row = 0; row < 5; row++) {
        if ((rows & (1 << row)) === 0) continue;
        oddColumns ^= support[row] & columns;
        sum += bitCount(support[row] & columns) - 2 * bitCount(negative[row] & columns);
      }
      if (oddColumns === 0 && sum % 4 !== 0) return false;
    }
  }
  return true;
}

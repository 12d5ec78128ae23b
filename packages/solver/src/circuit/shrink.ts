import type { Run } from '@bimod/control/internal';
import { abs, add, type Int, multiply, type SparseMatrix, submatrix } from '@bimod/rational';
import { modulo } from '@bimod/rational/internal';
import { moveOf } from './blocks/block.js';
import type { Lengths } from './types.js';

/** A submatrix, and lengths under which its vectors cost what they do in the whole. */
export interface SmallerCone {
  readonly rows: number[];
  readonly columns: number[];
  readonly matrix: SparseMatrix;
  readonly lengths: Lengths;
}

/** Passes stop once one changes less than this share of the rows: the rest is cheaper to solve than to remove. */
const WORTHWHILE = 1 / 64;

/** The residue of each column, with those of the rows that it moves. */
function columnWeights({ rows, start, index, value }: SparseMatrix, { weight, modulus }: Lengths): Int32Array {
  const total = weight.slice(rows);
  for (let i = 0; i < rows; i++) {
    if (weight[i] === 0) continue;
    for (let k = start[i]; k < start[i + 1]; k++)
      total[index[k]] = modulo(add(total[index[k]], multiply(value[k], weight[i])), modulus);
  }
  return total;
}

/** The columns' prices while rows are examined one at a time. */
class Sieve {
  /** By move of a column; `Infinity` once no vector shorter than the limit makes it. */
  readonly price: Int[] = [];
  changes = 0;

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly lengths: Lengths,
    private readonly limit: Int,
  ) {
    for (let element = matrix.rows; element < lengths.up.length; element++) {
      for (const length of [lengths.up[element], lengths.down[element]])
        this.price.push(length < limit ? length : Infinity);
    }
  }

  /** Bars the moves that this row makes too dear. Says whether the row is still needed. */
  examine(row: number): boolean {
    const { price } = this;
    const { start, index, value } = this.matrix;
    const [up, down] = [this.lengths.up[row], this.lengths.down[row]];
    if (up === 0 && down === 0) return false;
    const raising: number[] = [];
    const sizes: Int[] = [];
    for (let k = start[row]; k < start[row + 1]; k++) {
      const move = moveOf(index[k], value[k]);
      if (price[move] === Infinity && price[move ^ 1] === Infinity) continue;
      raising.push(move);
      sizes.push(abs(value[k]));
    }
    const rises = this.sift(raising, 0, up);
    const falls = this.sift(raising, 1, down);
    if (rises && falls && raising.length > 1) return true;

    // No two terms can cancel, so each column may pay its own share of the row's length.
    raising.forEach((move, k) => {
      price[move] = this.capped(add(price[move], multiply(sizes[k], up)));
      price[move ^ 1] = this.capped(add(price[move ^ 1], multiply(sizes[k], down)));
    });
    this.changes++;
    return false;
  }

  /** A move that pushes the row one way pays for the row, or for another column that pushes back. Is any left? */
  private sift(raising: number[], flip: number, rowLength: Int): boolean {
    const { price } = this;
    let [least, second, cheapest] = [rowLength, rowLength, -1];
    for (const move of raising) {
      const back = price[move ^ flip ^ 1];
      if (back < least) [least, second, cheapest] = [back, least, move];
      else if (back < second) second = back;
    }
    let any = false;
    for (const move of raising) {
      if (price[move ^ flip] === Infinity) continue;
      const extra = move === cheapest ? second : least;
      if (extra < this.limit && add(price[move ^ flip], extra) < this.limit) {
        any = true;
      } else {
        price[move ^ flip] = Infinity;
        this.changes++;
      }
    }
    return any;
  }

  private capped(length: Int): Int {
    return length < this.limit ? length : Infinity;
  }
}

/**
 * A face of the cone that holds every integer vector shorter than `limit`, whatever the matrix.
 * Columns that no such vector moves are dropped, and so are the rows that the other columns' signs make redundant.
 */
export function shrinkCone(matrix: SparseMatrix, lengths: Lengths, limit: Int, run: Run): SmallerCone {
  const sieve = new Sieve(matrix, lengths, limit);
  let rows = Array.from({ length: matrix.rows }, (_, row) => row);
  do {
    sieve.changes = 0;
    rows = rows.filter((row) => {
      run.tick(matrix.start[row + 1] - matrix.start[row]);
      return sieve.examine(row);
    });
  } while (sieve.changes > WORTHWHILE * rows.length);

  const { price } = sieve;
  const columns: number[] = [];
  for (let j = 0; j < matrix.columns; j++) if (price[2 * j] < Infinity || price[2 * j + 1] < Infinity) columns.push(j);
  const weights = columnWeights(matrix, lengths);
  return {
    rows,
    columns,
    matrix: submatrix(matrix, rows, columns),
    lengths: {
      up: [...rows.map((i) => lengths.up[i]), ...columns.map((j) => price[2 * j])],
      down: [...rows.map((i) => lengths.down[i]), ...columns.map((j) => price[2 * j + 1])],
      weight: new Int32Array([...rows.map(() => 0), ...columns.map((j) => weights[j])]),
      modulus: lengths.modulus,
    },
  };
}

import { demand, type Program, rowOf } from './program.js';
import { isWhole, magnitude, minus, over, type Rational, rational, show, times, ZERO } from './rational.js';
import type { Saved } from './saved.js';

type SparseRow = Map<string, Rational>;

/** The size of a determinant, by elimination that takes the shortest row first to stay sparse. */
function determinantSize(matrix: SparseRow[]): bigint {
  const rows = new Set(matrix);
  let product = rational(1n);
  while (rows.size > 0) {
    const pivotRow = [...rows].reduce((best, row) => (row.size < best.size ? row : best));
    if (pivotRow.size === 0) return 0n;
    const [[column, pivot]] = pivotRow;
    rows.delete(pivotRow);
    product = times(product, pivot);
    for (const row of rows) {
      const entry = row.get(column);
      if (!entry) continue;
      for (const [name, value] of pivotRow) {
        const rest = minus(row.get(name) ?? ZERO, times(over(entry, pivot), value));
        if (rest.top === 0n) row.delete(name);
        else row.set(name, rest);
      }
    }
  }
  return magnitude(product.top);
}

/** Checks a minor of size 3 or more. Returns that size, and the variables outside it that have no bound. */
export function checkWitness(program: Program, witness: Saved): { size: bigint; unbounded: string[] } {
  const names = (key: string): string[] =>
    witness
      .field(key)
      .items()
      .map((item) => item.text());
  const [rows, columns] = [names('rows'), new Set(names('columns'))];
  demand(rows.length === columns.size, () => 'the submatrix is not square');
  for (const name of columns) rowOf(program, 'bound', name);
  const scales = witness.field('scales').isPresent ? witness.field('scales').items() : [];
  const matrix = rows.map((name, i) => {
    const { title, form, lower, upper } = rowOf(program, 'constraint', name);
    demand(lower ?? upper, () => `${title} is free, so it is no part of the matrix`);
    // Any larger factor would let a result blow up a determinant at will.
    const least = [...form.values()].reduce(
      (factor, value) => times(factor, rational(times(factor, value).bottom)),
      rational(1n),
    );
    const scale = scales[i]?.number() ?? rational(1n);
    demand(isWhole(scale) && scale.top === least.top, () => `${title} needs the scale ${show(least)}`);
    return new Map(
      [...form].filter(([column]) => columns.has(column)).map(([column, value]) => [column, times(scale, value)]),
    );
  });
  const size = determinantSize(matrix);
  const claimed = witness.field('determinant').number();
  demand(
    isWhole(claimed) && magnitude(claimed.top) === size,
    () => `the determinant is ±${size}, not ${show(claimed)}`,
  );
  demand(size >= 3n, () => `a determinant of ±${size} is allowed in a bimodular matrix`);
  const unbounded = [...program.rows.bound].filter(
    ([name, { lower, upper }]) => !columns.has(name) && !lower && !upper,
  );
  return { size, unbounded: unbounded.map(([name]) => name) };
}

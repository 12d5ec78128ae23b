import { InputError } from '@bimod/control';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { basis, determinant, Fraction, fromEntries, hermiteNormalForm, inverse, rank } from '../src/index.js';
import { submatrix, toDense, toSparse, transpose } from '../src/index.js';

const entry = fc.oneof(
  { weight: 5, arbitrary: fc.constant(0n) },
  { weight: 8, arbitrary: fc.bigInt(-3n, 3n) },
  { weight: 1, arbitrary: fc.bigInt(-(2n ** 32n), 2n ** 32n) },
  { weight: 1, arbitrary: fc.bigInt(-(10n ** 25n), 10n ** 25n) },
);
const sized = (rows, columns) =>
  fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });
const side = fc.integer({ min: 1, max: 5 });
const square = side.chain((size) => sized(size, size));
const product = (a, b) => a.map((row) => b[0].map((_, j) => row.reduce((sum, value, k) => sum + value * b[k][j], 0n)));
// A product of two matrices is often of lower rank than its shape allows.
const rectangle = fc.tuple(side, side, side).chain(([m, r, n]) =>
  fc.oneof(
    sized(m, n),
    fc.tuple(sized(m, r), sized(r, n)).map(([a, b]) => product(a, b)),
  ),
);

const laplace = ([first, ...rest]) =>
  first?.reduce(
    (sum, value, j) => sum + (j % 2 ? -value : value) * laplace(rest.map((row) => row.toSpliced(j, 1))),
    0n,
  ) ?? 1n;
const pick = (matrix, rows, columns) => rows.map((i) => columns.map((j) => matrix[i][j]));
const check = (...args) => fc.assert(fc.property(...args), { numRuns: 500 });

describe('linear algebra', () => {
  it('has the determinant of the Laplace expansion', () => {
    check(square, (matrix) => void expect(determinant(matrix)).toBe(laplace(matrix)));
  });

  it('finds a nonsingular submatrix that no row and column can extend', () => {
    check(rectangle, (matrix) => {
      const { rows, columns } = basis(matrix);
      expect(laplace(pick(matrix, rows, columns))).not.toBe(0n);
      matrix.forEach((row, i) =>
        row.forEach((_, j) => expect(laplace(pick(matrix, [...rows, i], [...columns, j]))).toBe(0n)),
      );
    });
  });

  it('inverts just the nonsingular matrices', () => {
    check(square, (matrix) => {
      const result = inverse(matrix);
      expect(result === null).toBe(laplace(matrix) === 0n);
      result?.forEach((row, i) =>
        row.forEach((_, j) => {
          const sum = row.reduce((total, value, k) => total.add(value.mul(matrix[k][j])), new Fraction(0));
          expect(sum.equals(i === j ? 1 : 0)).toBe(true);
        }),
      );
    });
  });

  it('reaches the Hermite normal form by a unimodular transform', () => {
    check(rectangle, (matrix) => {
      const { form, transform } = hermiteNormalForm(matrix);
      expect(product(matrix, transform)).toEqual(form);
      expect(laplace(transform) ** 2n).toBe(1n);
      const leading = form[0].map((_, j) => form.findIndex((row) => row[j] !== 0n));
      expect(leading.slice(rank(matrix)).every((i) => i < 0)).toBe(true);
      leading.slice(0, rank(matrix)).forEach((i, j) => {
        expect(i).toBeGreaterThan(leading[j - 1] ?? -1);
        expect([0n, ...form[i].slice(0, j)].every((value) => value >= 0n && value < form[i][j])).toBe(true);
      });
    });
  });

  it('handles a long sparse matrix with one full row', () => {
    const size = 20_000;
    const path = Array.from({ length: size - 1 }, (_, i) => [
      [i, i, 1],
      [i, i + 1, -1],
    ]).flat();
    const full = Array.from({ length: size }, (_, j) => [size - 1, j, 1]);
    expect(determinant(fromEntries(size, size, [...path, ...full]))).toBe(BigInt(size));
  });
});

describe('sparse matrices', () => {
  it('keep their entries through transposing and selecting', () => {
    check(rectangle, (matrix) => {
      const [rows, columns] = [[...matrix.keys()].reverse(), [...matrix[0].keys()].reverse().slice(1)];
      const chosen = transpose(submatrix(transpose(toSparse(matrix)), columns, rows));
      expect(toDense(chosen).map((row) => row.map(BigInt))).toEqual(pick(matrix, rows, columns));
    });
  });

  it.each([
    ['ragged rows', () => toSparse([[1, 2], [3]])],
    ['a fraction', () => toSparse([[0.5]])],
    ['an entry outside', () => fromEntries(1, 1, [[0, 1, 1]])],
    [
      'a repeated entry',
      () =>
        fromEntries(1, 1, [
          [0, 0, 1],
          [0, 0, 2],
        ]),
    ],
    ['the determinant of a rectangle', () => determinant([[1, 2]])],
  ])('refuse %s', (_, call) => expect(call).toThrow(InputError));
});

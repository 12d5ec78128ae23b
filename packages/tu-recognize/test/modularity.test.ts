import { Random, times } from '@bimod/testkit/random';
import { subsetsOf } from '@bimod/testkit/unimodularity';
import { expect, it } from 'vitest';
import { isUnimodular, testStrictModularity } from '../src/index.js';
import { arbitrary, type Dense, expand, pick } from './matrices.js';

const product = (left: Dense, right: Dense): Dense =>
  left.map((row) => right[0].map((_, j) => row.reduce((sum, entry, k) => sum + entry * right[k][j], 0)));

/** The rank, and the sizes of the nonzero minors of that order. */
function largestMinors(matrix: Dense): { rank: number; sizes: Set<number> } {
  for (let rank = matrix.length; ; rank--) {
    const choices = (count: number): number[][] => subsetsOf(count).filter((subset) => subset.length === rank);
    const minors = choices(matrix.length).flatMap((rows) =>
      choices(matrix[0].length).map((columns) => Math.abs(expand(pick(matrix, rows, columns)))),
    );
    if (minors.some(Boolean)) return { rank, sizes: new Set(minors.filter(Boolean)) };
  }
}

it('agrees with a list of all largest minors', () => {
  const random = new Random(1);
  const outcomes = times(600, () => {
    const inner = random.between(1, 4);
    const middle = times(inner, () => times(inner, () => random.between(-2, 2)));
    const [left, right] = [arbitrary(random.between(1, 6), inner, 0.6, random), arbitrary(inner, 5, 0.6, random)];
    const matrix = product(product(left, middle), right);
    const { rank, sizes } = largestMinors(matrix);
    const verdict = testStrictModularity(matrix);
    expect(verdict.strictlyModular).toBe(sizes.size === 1);
    expect(isUnimodular(matrix)).toBe(sizes.size === 1 && sizes.has(1));
    for (const { rows, columns, determinant } of verdict.strictlyModular ? [verdict.basis] : verdict.minors) {
      expect([rows.length, BigInt(expand(pick(matrix, rows, columns)))]).toEqual([rank, determinant]);
    }
    if (!verdict.strictlyModular) return 'mixed';
    expect([Number(verdict.k)]).toEqual([...sizes]);
    return verdict.k === 1n ? 'unimodular' : 'strict';
  });
  expect(new Set(outcomes).size).toBe(3);
});

it('is exact for long integers', () => {
  const k = 10n ** 40n;
  const withLastRow = (last: bigint): unknown =>
    testStrictModularity([
      [k, 0],
      [0, 1],
      [last, 1],
    ]);
  expect(withLastRow(k)).toMatchObject({ strictlyModular: true, k });
  expect(withLastRow(k + 1n)).toMatchObject({ strictlyModular: false });
});

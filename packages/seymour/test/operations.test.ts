import { InputError } from '@bimod/control';
import { toDense, transpose } from '@bimod/rational';
import { Random } from '@bimod/testkit/random';
import { describe, expect, it } from 'vitest';
import { core, oneSum, pivot, threeSum, twoSum } from '../src/index.js';
import { arbitrary, dense, R10 } from './matrices.js';

describe('sums', () => {
  it('follow their formulas, for entries of any size', () => {
    const big = 10n ** 30n;
    expect(toDense(oneSum([[1, 2]], [[3], [4]]))).toEqual([
      [1, 2, 0],
      [0, 0, 3],
      [0, 0, 4],
    ]);
    expect(
      toDense(
        twoSum(
          [
            [1, 2],
            [3, big],
          ],
          [
            [5, -1],
            [7, 8],
          ],
        ),
      ),
    ).toEqual([
      [1, 10, -2],
      [3, 5n * big, -big],
      [0, 7, 8],
    ]);
    expect(
      toDense(
        threeSum(
          [
            [9, 2, 2],
            [3, 0, 1],
          ],
          [
            [1, 0, 5],
            [7, 7, 8],
          ],
        ),
      ),
    ).toEqual([
      [9, 10],
      [21, 8],
    ]);
  });

  it('refuse matrices of another shape', () => {
    const [first, second] = [
      [
        [9, 2, 2],
        [3, 0, 1],
      ],
      [
        [1, 0, 5],
        [7, 7, 8],
      ],
    ];
    expect(() => twoSum([[1]], [])).toThrow(InputError);
    expect(() => threeSum([[1]], second)).toThrow(InputError);
    for (const [row, column] of [
      [0, 1],
      [0, 2],
      [1, 1],
      [1, 2],
    ]) {
      expect(() => threeSum(first.with(row, first[row].with(column, 4)), second)).toThrow(InputError);
      expect(() => threeSum(first, second.with(row, second[row].with(column - 1, 4)))).toThrow(InputError);
    }
  });
});

describe('pivot', () => {
  it('follows its formula at every entry of ±1', () => {
    const random = new Random(1);
    for (let round = 0; round < 60; round++) {
      const matrix = arbitrary(random.between(1, 6), random.between(1, 6), random);
      for (const [r, pivotRow] of matrix.entries()) {
        for (const [c, p] of pivotRow.entries()) {
          if (p === 0) continue;
          const expected = matrix.map((row, i) =>
            row.map((entry, j) => {
              if (i === r) return j === c ? p : 0 - p * entry;
              return j === c ? 0 + p * entry : entry - p * row[c] * pivotRow[j];
            }),
          );
          expect(dense(pivot(matrix, r, c))).toEqual(expected);
          expect(dense(pivot(expected, r, c))).toEqual(matrix);
        }
      }
    }
  });

  it.each([
    [0, 0],
    [0, 1],
    [1, 0],
    [0, -1],
    [0, 0.5],
  ])('refuses the place (%d, %d) of [0 2 1]', (row, column) => {
    expect(() => pivot([[0, 2, 1]], row, column)).toThrow(InputError);
  });
});

describe('core', () => {
  it('leaves no zero, unit or repeated line, and removes nothing else', () => {
    const random = new Random(2);
    let removals = 0;
    for (let round = 0; round < 500; round++) {
      const whole = arbitrary(random.between(1, 7), random.between(1, 7), random);
      const { matrix, rows, columns, reductions } = core(whole);
      expect(dense(matrix)).toEqual(rows.map((i) => columns.map((j) => whole[i][j])));
      for (const lines of [dense(matrix), dense(transpose(matrix))]) {
        expect(lines.every((line) => line.filter(Boolean).length >= 2)).toBe(true);
        expect(new Set(lines.flatMap((line) => [line.join(), line.map((x) => -x).join()])).size).toBe(2 * lines.length);
      }
      const m = whole.length;
      const left = new Set([...whole.keys(), ...whole[0].map((_, j) => m + j)]);
      const entry = (a: number, b: number): number => (a < m === b < m ? 0 : whole[Math.min(a, b)][Math.max(a, b) - m]);
      for (const step of reductions) {
        const expected = (other: number): number =>
          step.kind === 'zero'
            ? 0
            : step.sign * (step.kind === 'unit' ? Number(other === step.of) : entry(step.of, other));
        expect([...left].every((other) => entry(step.element, other) === expected(other))).toBe(true);
        left.delete(step.element);
        removals++;
      }
      expect([...left]).toEqual([...rows, ...columns.map((j) => m + j)]);
    }
    expect(removals).toBeGreaterThan(500);
    expect(core(R10).reductions).toEqual([]);
  });

  it('refuses larger entries', () => {
    expect(() => core([[2]])).toThrow(InputError);
  });
});

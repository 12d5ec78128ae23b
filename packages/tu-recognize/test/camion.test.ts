import { InputError } from '@bimod/control';
import { isRegular } from '@bimod/seymour';
import { Random, times } from '@bimod/testkit/random';
import { randomSums } from '@bimod/testkit/sums';
import { meetsGhouilaHouri } from '@bimod/testkit/unimodularity';
import { expect, it } from 'vitest';
import { camionSigning, isTotallyUnimodular } from '../src/index.js';
import { arbitrary, type Dense, denseOf } from './matrices.js';

const supportOf = (matrix: Dense): Dense => matrix.map((row) => row.map(Math.abs));

it('keeps the support, and makes exactly the regular ones totally unimodular', () => {
  const random = new Random(1);
  const outcomes = times(300, () => {
    const support = supportOf(arbitrary(random.between(3, 6), random.between(3, 7), 0.5, random));
    const signed = denseOf(camionSigning(support));
    expect(supportOf(signed)).toEqual(support);
    expect(meetsGhouilaHouri(signed)).toBe(isRegular(support));
    return isRegular(support);
  });
  expect(new Set(outcomes).size).toBe(2);
});

it('leaves a sum as it is, and finds signs for its support', () => {
  const random = new Random(2);
  for (let round = 0; round < 10; round++) {
    const matrix = denseOf(randomSums(random, { blocks: 5, twoSumShare: 0.4 }).matrix);
    expect(denseOf(camionSigning(matrix))).toEqual(matrix);
    expect(isTotallyUnimodular(camionSigning(supportOf(matrix)))).toBe(true);
  }
});

it('refuses other entries', () => {
  expect(() => camionSigning([[1, 2]])).toThrow(InputError);
});

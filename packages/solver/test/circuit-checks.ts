import { rank, submatrix } from '@bimod/rational';
import { type Cone, liesInSpace, shortestNonzeroVector } from '@bimod/testkit/cones';
import { times } from '@bimod/testkit/random';
import { expect } from 'vitest';
import type { CircuitResult } from '../src/circuit/index.js';

/** The result is a true circuit of the cone, and brute force finds nothing better. */
export function expectCheapest(cone: Cone, result: CircuitResult): void {
  expect(result.status).not.toBe('not-tu');
  const length = result.status === 'found' ? Number(result.length) : Infinity;
  expect(shortestNonzeroVector(cone, length + 1)).toBe(length);
  if (result.status !== 'found') return;
  const { matrix } = cone;
  const { vector } = result;
  expect(liesInSpace(matrix, vector)).toBe(true);
  expect([...vector.values()].every((entry) => entry === 1 || entry === -1)).toBe(true);
  const still = times(matrix.rows, (i) => i).filter((i) => !vector.has(i));
  const moved = times(matrix.columns, (j) => j).filter((j) => vector.has(matrix.rows + j));
  expect(rank(submatrix(matrix, still, moved))).toBe(moved.length - 1);
}

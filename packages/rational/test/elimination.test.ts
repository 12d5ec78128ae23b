import { Run } from '@bimod/control/internal';
import { describe, expect, it } from 'vitest';
import { fromEntries } from '../src/index.js';
import { Elimination } from '../src/internal.js';

class CountingRun extends Run {
  work = 0;

  override tick(work: number): void {
    this.work += work;
  }
}

describe('elimination', () => {
  it.each(['solve', 'lattice'] as const)('takes nearly linear work on a ring, in mode %s', (mode) => {
    const [small, large] = [1001, 8001].map((size) => {
      const entries = Array.from({ length: 2 * size }, (_, k) => [k >> 1, ((k + 1) >> 1) % size, 1] as const);
      const run = new CountingRun();
      const { pivots } = new Elimination(fromEntries(size, size, entries), { mode }, run);
      expect(pivots).toHaveLength(size);
      expect(Math.abs(pivots.reduce((product, { value }) => product * Number(value), 1))).toBe(2);
      return run.work / size;
    });
    expect(large).toBeLessThan(2 * small);
  });
});

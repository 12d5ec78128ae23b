import type { Int } from '@bimod/rational';
import { dot } from '../system.js';

/** The best solution and the best lower bound so far. They outlive a time limit. */
export class Progress {
  point: readonly Int[] | null = null;
  /** The cost of `point`. */
  value: Int = Infinity;

  constructor(
    readonly cost: readonly Int[],
    public bound: Int,
  ) {}

  offer(point: readonly Int[]): void {
    const value = dot(this.cost, point);
    if (value < this.value) [this.point, this.value] = [point, value];
  }

  get isOptimal(): boolean {
    return this.value <= this.bound;
  }
}

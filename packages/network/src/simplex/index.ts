import type { Int } from '@bimod/rational';
import type { GraphSpace } from '../space.js';
import { flowSimplex } from './flow.js';
import { tensionSimplex } from './tension.js';
import type { GraphSimplex } from './types.js';

/** Minimises `cost · v` over the vectors of a space with `lower ≤ v ≤ upper`. Bounds may be infinite, but not crossed. */
export function graphSimplex(
  { kind, graph }: GraphSpace,
  cost: ArrayLike<Int>,
  lower: ArrayLike<Int>,
  upper: ArrayLike<Int>,
): GraphSimplex {
  return (kind === 'flow' ? flowSimplex : tensionSimplex)(graph, cost, lower, upper);
}

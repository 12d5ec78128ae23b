import type { Int } from '@bimod/rational';
import type { GraphSpace } from '../space.js';
import { flowSimplex } from './flow.js';
import { basisAtOrigin } from './origin.js';
import { tensionSimplex } from './tension.js';
import type { GraphSimplex } from './types.js';

/** Minimises `cost · v` over the vectors of a space with `lower ≤ v ≤ upper`. Bounds may be infinite, but not crossed. */
export function graphSimplex(
  space: GraphSpace,
  cost: ArrayLike<Int>,
  lower: ArrayLike<Int>,
  upper: ArrayLike<Int>,
): GraphSimplex {
  let simplex: GraphSimplex | undefined;
  const started = (): GraphSimplex =>
    (simplex ??= (space.kind === 'flow' ? flowSimplex : tensionSimplex)(space.graph, cost, lower, upper));
  return {
    setBounds: (element, low, high) => started().setBounds(element, low, high),
    solve(run) {
      const tight = simplex ? null : basisAtOrigin(space, cost, lower, upper);
      if (!tight) return started().solve(run);
      return { status: 'optimal', value: new Array<Int>(cost.length).fill(0), reducedCost: cost, tight };
    },
  };
}

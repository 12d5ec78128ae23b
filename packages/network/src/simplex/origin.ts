import type { Int } from '@bimod/rational';
import { DisjointSets } from '../disjoint-sets.js';
import type { GraphSpace } from '../space.js';

/**
 * Tight elements under which the costs themselves prove the zero vector optimal, or null if there are none.
 * Programs that ask for a cheapest cycle or cut are like this, and need no simplex.
 */
export function basisAtOrigin(
  { kind, graph }: GraphSpace,
  cost: ArrayLike<Int>,
  lower: ArrayLike<Int>,
  upper: ArrayLike<Int>,
): Uint8Array | null {
  const { nodes, tail, head } = graph;
  // The tight elements of a tension are a spanning forest. Those of a flow are the rest.
  const inForest = kind === 'tension' ? 1 : 0;
  const [MUST, MAY, MAY_NOT] = [0, 1, 2];
  const forestRule = new Uint8Array(tail.length);
  for (let arc = 0; arc < tail.length; arc++) {
    const price = cost[arc];
    const low = lower[arc];
    const high = upper[arc];
    if (low > 0 || high < 0 || (price > 0 && low < 0) || (price < 0 && high > 0)) return null;
    if (price !== 0) forestRule[arc] = inForest ? MUST : MAY_NOT;
    else if (low < 0 && high > 0) forestRule[arc] = inForest ? MAY_NOT : MUST;
    else forestRule[arc] = MAY;
  }
  const tight = new Uint8Array(tail.length).fill(1 - inForest);
  const trees = new DisjointSets(nodes);
  for (let rule = MUST, apart = nodes; rule === MUST || (rule <= MAY_NOT && apart > 1); rule++) {
    for (let arc = 0; arc < tail.length; arc++) {
      if (forestRule[arc] !== rule) continue;
      const joins = trees.join(tail[arc], head[arc]);
      if (rule === (joins ? MAY_NOT : MUST)) return null;
      if (!joins) continue;
      tight[arc] = inForest;
      apart--;
    }
  }
  return tight;
}

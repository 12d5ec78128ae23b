import type { Run } from '@bimod/control/internal';
import { add, type Int } from '@bimod/rational';
import { cheapestClosedWalk } from './closed-walk.js';
import { addResidues } from './labels.js';
import type { Walk, WeightedDigraph } from './types.js';
import { ZeroComponents } from './zero-components.js';

/** A simple cycle of nonzero residue among those into which a closed walk falls. */
export function cycleWithin(graph: WeightedDigraph, modulus: number, walk: readonly number[]): Walk | null {
  const path: number[] = [];
  const leftAt = new Int32Array(graph.nodes).fill(-1);
  for (const arc of walk) {
    leftAt[graph.tail[arc]] = path.push(arc) - 1;
    if (leftAt[graph.head[arc]] < 0) continue;
    const arcs = path.splice(leftAt[graph.head[arc]]);
    const residue = arcs.reduce((sum, a) => addResidues(sum, graph.residue[a], modulus), 0);
    if (residue !== 0) return { length: arcs.reduce<Int>((sum, a) => add(sum, graph.length[a]), 0), residue, arcs };
    for (const a of arcs) leftAt[graph.tail[a]] = -1;
  }
  return null;
}

/** The cheapest simple directed cycle of nonzero residue, if it is below `bound`. Linear time if there is none at all. */
export function cheapestCycle(graph: WeightedDigraph, modulus: number, bound: Int, run: Run): Walk | null {
  if (bound <= 0) return null;
  run.tick(graph.nodes + graph.tail.length);
  const zero = new ZeroComponents(graph, modulus);
  for (const walk of zero.freeWalks()) {
    const cycle = cycleWithin(graph, modulus, walk);
    if (cycle) return cycle;
  }
  const contracted = zero.contract(bound);
  const walk = cheapestClosedWalk(contracted, modulus, bound, run);
  return walk && cycleWithin(graph, modulus, zero.expand(walk.map((arc) => contracted.original[arc])));
}

import type { Run } from '@bimod/control/internal';
import { type Int, subtract } from '@bimod/rational';
import { Flow } from './flow.js';
import { finiteBound, pairArcs } from './paired.js';
import type { CapacitatedDigraph } from './types.js';

/** A maximum flow by arc, and the source's side of a minimum cut. Some cut must be finite. */
export function maximumFlow(
  graph: CapacitatedDigraph,
  source: number,
  sink: number,
  run: Run,
): { flow: Int[]; inside: Uint8Array } {
  const paired = pairArcs(graph, finiteBound(graph, Infinity));
  const search = new Flow(paired, run);
  search.isSource[source] = 1;
  search.send(sink, paired.ceiling);

  // Parallel arcs were merged, so what passes between two nodes is shared out among them again.
  const passing = new Map<number, Int>();
  for (let a = 0; a < paired.tail.length; a++) {
    const amount = subtract(paired.capacity[a], search.residual[a]);
    if (amount > 0) passing.set(paired.tail[a] * graph.nodes + paired.head[a], amount);
  }
  const flow = new Array<Int>(graph.tail.length).fill(0);
  for (let a = 0; a < flow.length; a++) {
    const ends = graph.tail[a] * graph.nodes + graph.head[a];
    const amount = passing.get(ends);
    if (amount === undefined) continue;
    flow[a] = amount < graph.capacity[a] ? amount : graph.capacity[a];
    passing.set(ends, subtract(amount, flow[a]));
  }
  return { flow, inside: search.sourceSide() };
}

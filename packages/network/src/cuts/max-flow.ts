import type { Run } from '@bimod/control/internal';
import { type Int, subtract } from '@bimod/rational';
import { outStars } from '../cycles/stars.js';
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
  search.send(sink, paired.ceiling, 'all');

  // Parallel arcs were merged, so what leaves a node for each neighbour is shared out among them again.
  const [merged, given] = [outStars(paired), outStars(graph)];
  const passing = new Array<Int>(graph.nodes).fill(0);
  const flow = new Array<Int>(graph.tail.length).fill(0);
  for (let node = 0; node < graph.nodes; node++) {
    for (let place = merged.start[node]; place < merged.start[node + 1]; place++) {
      const a = merged.arc[place];
      if (paired.capacity[a] > search.residual[a])
        passing[paired.head[a]] = subtract(paired.capacity[a], search.residual[a]);
    }
    for (let place = given.start[node]; place < given.start[node + 1]; place++) {
      const a = given.arc[place];
      const amount = passing[graph.head[a]];
      flow[a] = amount < graph.capacity[a] ? amount : graph.capacity[a];
      passing[graph.head[a]] = subtract(amount, flow[a]);
    }
  }
  return { flow, inside: search.sourceSide() };
}

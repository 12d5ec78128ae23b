import type { GraphSpace } from '@bimod/network/internal';
import type { BlockDrawing } from './types.js';

/** The graph of a block. `describe` says which element an arc stands for, and whether the circuit uses it. */
export function draw(
  { kind, graph }: GraphSpace,
  describe: (arc: number) => { element: number; marked: boolean },
): BlockDrawing {
  return {
    kind: kind === 'flow' ? 'cycle' : 'cut',
    nodes: graph.nodes,
    arcs: Array.from(graph.tail, (tail, arc) => ({ tail, head: graph.head[arc], ...describe(arc) })),
  };
}

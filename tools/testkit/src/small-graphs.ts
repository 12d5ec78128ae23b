import { Fraction } from '@bimod/rational';
import { MultiGraph } from 'graphology';
import { type Random, times } from './random.js';
import { allSubsets } from './set-functions.js';

export type SmallGraph = MultiGraph<{ weight: number }, { cost: Fraction; weight: number }>;

/** A cycle or a cut, with the sum of its edges' costs and the sum of its weights. */
export interface Piece {
  readonly nodes: string[];
  readonly edges: string[];
  readonly cost: Fraction;
  readonly weight: number;
}

/** Two to seven nodes, often apart, with loops, parallel edges, and costs that may be 0, fractions or huge. */
export function smallGraph(random: Random, mostEdges = 14): SmallGraph {
  const graph: SmallGraph = new MultiGraph();
  const keys = random.shuffled(['a', 'b', '0', '1', 'x y', 'é', '']).slice(0, random.between(2, 7));
  for (const key of keys) graph.addNode(key, { weight: random.between(-2, 3) });
  const unit = new Fraction(random.pick([1n, 1n, 10n ** 25n]), random.pick([1n, 1n, 6n]));
  const undirected = random.pick([0, 0.5, 1]);
  times(random.between(0, mostEdges), (k) => {
    const attributes = { cost: unit.mul(random.below(6)), weight: random.between(-2, 3) };
    const add = random.chance(undirected) ? 'addUndirectedEdgeWithKey' : 'addDirectedEdgeWithKey';
    graph[add](`e${k}`, random.pick(keys), random.pick(keys), attributes);
  });
  return graph;
}

export function costOf(graph: SmallGraph, edges: readonly string[]): Fraction {
  return edges.reduce((sum, edge) => sum.add(graph.getEdgeAttribute(edge, 'cost')), new Fraction(0));
}

export function leastOf(pieces: readonly { cost: Fraction }[]): Fraction | undefined {
  return pieces.map(({ cost }) => cost).sort((a, b) => a.compare(b))[0];
}

/** Every simple cycle, from each of its nodes. An undirected edge that is followed backwards subtracts its weight. */
export function allCycles(graph: SmallGraph): Piece[] {
  const steps = graph.reduceEdges<{ edge: string; from: string; to: string; weight: number }[]>(
    (list, edge, { weight }, from, to) => [
      ...list,
      { edge, from, to, weight },
      ...(graph.isUndirected(edge) ? [{ edge, from: to, to: from, weight: -weight }] : []),
    ],
    [],
  );
  const extend = (nodes: string[], path: string[], sum: number): Piece[] =>
    steps
      .filter(({ edge, from }) => from === nodes.at(-1) && !path.includes(edge))
      .flatMap(({ edge, to, weight }) => {
        const edges = [...path, edge];
        if (to === nodes[0]) return [{ nodes, edges, cost: costOf(graph, edges), weight: sum + weight }];
        return nodes.includes(to) ? [] : extend([...nodes, to], edges, sum + weight);
      });
  return graph.nodes().flatMap((node) => extend([node], [], 0));
}

/** Every set of nodes, with the edges that leave it and the weight of its nodes. */
export function allCuts(graph: SmallGraph): Piece[] {
  return allSubsets(graph.order).map((inside) => {
    const nodes = graph.nodes().filter((_, node) => inside[node]);
    const edges = graph.filterEdges(
      (edge, _, from, to) =>
        nodes.includes(from) !== nodes.includes(to) && (nodes.includes(from) || graph.isUndirected(edge)),
    );
    const weight = nodes.reduce((sum, node) => sum + graph.getNodeAttribute(node, 'weight'), 0);
    return { nodes, edges, cost: costOf(graph, edges), weight };
  });
}

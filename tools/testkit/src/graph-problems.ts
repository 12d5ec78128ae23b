import { MultiGraph } from 'graphology';
import { type Random, times } from './random.js';

// Type aliases, since graphology asks for attributes that can be indexed by a string.
type NodeData = {
  /** Flows: what the node sends, less what it takes. */
  supply: number;
  /** Cuts: what the node adds to the congruence. Stable sets: what it is worth. */
  weight: number;
};
type EdgeData = {
  cost: number;
  /** Flows only; `Infinity` if there is none. */
  capacity: number;
  /** Flows: what one unit along the edge adds to the congruence. */
  weight: number;
};

export type ProblemGraph = MultiGraph<NodeData, EdgeData>;

/** A problem as an engineer has it, before it is written as a model. The nodes are "0", "1", … in that order. */
export interface GraphProblem {
  readonly kind: 'cycle' | 'flow' | 'assignment' | 'cut' | 'stable-set';
  readonly graph: ProblemGraph;
  /** The weights of a solution add up to `residue` modulo `modulus`. Stable sets have no such rule. */
  readonly modulus: number;
  readonly residue: number;
}

const ODD = { modulus: 2, residue: 1 };
const PLAIN_EDGE: EdgeData = { cost: 0, capacity: Infinity, weight: 0 };

function emptyGraph(nodes: number, type: 'directed' | 'undirected' = 'directed'): ProblemGraph {
  const graph: ProblemGraph = new MultiGraph({ type });
  for (let node = 0; node < nodes; node++) graph.addNode(node, { supply: 0, weight: 0 });
  return graph;
}

function join(graph: ProblemGraph, from: number, to: number, data: Partial<EdgeData>): void {
  graph.addEdgeWithKey(graph.size, from, to, { ...PLAIN_EDGE, ...data });
}

function credit(graph: ProblemGraph, node: number | string, field: keyof NodeData, amount: number): void {
  graph.getNodeAttributes(node)[field] += amount;
}

/** The pairs of a closed tour through the nodes, which keeps a random graph strongly connected. */
const tour = (nodes: number): [number, number][] => times(nodes, (node) => [node, (node + 1) % nodes]);

const randomPairs = (count: number, nodes: number, random: Random): number[][] =>
  times(count, () => random.sample(2, nodes));

/**
 * Two-way streets on a tube of `length` rings with `girth` corners each. Every odd cycle winds round the tube, so it
 * is long, and branch and bound must rule out all the short even ones. An even girth leaves no odd cycle.
 */
export function tube(girth: number, length: number, random: Random): GraphProblem {
  const graph = emptyGraph(girth * length);
  for (let corner = 0; corner < graph.order; corner++) {
    const beside = corner % girth === girth - 1 ? corner + 1 - girth : corner + 1;
    for (const neighbour of [beside, corner + girth].filter((node) => node < graph.order)) {
      join(graph, corner, neighbour, { cost: random.between(1, 100), weight: 1 });
      join(graph, neighbour, corner, { cost: random.between(1, 100), weight: 1 });
    }
  }
  return { kind: 'cycle', graph, ...ODD };
}

/** The shortest odd cycle in a random digraph with three arcs for each node. */
export function randomCycle(nodes: number, random: Random): GraphProblem {
  const graph = emptyGraph(nodes);
  for (const [from, to] of [...tour(nodes), ...randomPairs(2 * nodes, nodes, random)]) {
    join(graph, from, to, { cost: random.between(1, 100), weight: 1 });
  }
  return { kind: 'cycle', graph, ...ODD };
}

/** Orders between depots over limited lanes, a twentieth of them counted. A dear unlimited tour keeps it feasible. */
export function freight(depots: number, modulus: number, random: Random): GraphProblem {
  const graph = emptyGraph(depots);
  const counted = (): number => (random.chance(1 / 20) ? random.between(1, modulus - 1) : 0);
  for (const [from, to] of tour(depots)) join(graph, from, to, { cost: 2000, weight: counted() });
  for (const [from, to] of randomPairs(5 * depots, depots, random)) {
    join(graph, from, to, { cost: random.between(1, 1000), capacity: random.between(1, 40), weight: counted() });
  }
  for (const [seller, buyer] of randomPairs(Math.ceil(depots / 4), depots, random)) {
    const load = random.between(1, 30);
    credit(graph, seller, 'supply', load);
    credit(graph, buyer, 'supply', -load);
  }
  return { kind: 'flow', graph, modulus, residue: random.below(modulus) };
}

/**
 * Workers and jobs with about eight options each. The weight of an option is the sum of a hidden bit at either end, so
 * all matchings have one parity, the wrong one, until they take one of the few dear options that are exceptions.
 */
export function roster(workers: number, random: Random): GraphProblem {
  const graph = emptyGraph(2 * workers);
  const hidden = times(graph.order, () => random.below(2));
  for (let worker = 0; worker < workers; worker++) {
    credit(graph, worker, 'supply', 1);
    credit(graph, workers + worker, 'supply', -1);
    for (const option of new Set(random.sample(7, workers)).add(worker)) {
      const exception = Number(random.chance(1 / 50));
      const weight = hidden[worker] ^ hidden[workers + option] ^ exception;
      join(graph, worker, workers + option, { cost: random.between(1, 20) + 40 * exception, capacity: 1, weight });
    }
  }
  return { kind: 'assignment', graph, modulus: 2, residue: hidden.reduce((parity, bit) => parity ^ bit, 1) };
}

/** A circulation with unit capacities in which about six arcs weigh 1, and two of them are needed: residue 2 of 3. */
export function scarceCirculation(nodes: number, random: Random): GraphProblem {
  const graph = emptyGraph(nodes);
  for (const [from, to] of [...tour(nodes), ...randomPairs(nodes, nodes, random)]) {
    join(graph, from, to, { cost: random.between(1, 50), capacity: 1 });
  }
  for (const arc of random.sample(6, graph.size)) graph.setEdgeAttribute(arc, 'weight', 1);
  return { kind: 'flow', graph, modulus: 3, residue: 2 };
}

const TOWN = 10;

/**
 * Towns of ten well-linked nodes with a few weak roads between them. The weights cancel within each town but two, so
 * the many cheap cuts round a town have residue 0.
 */
export function towns(count: number, modulus: number, type: 'directed' | 'undirected', random: Random): GraphProblem {
  const graph = emptyGraph(count * TOWN, type);
  const road = (one: number, other: number, cost: () => number): void => {
    if (one === other) return;
    join(graph, one, other, { cost: cost() });
    if (type === 'directed') join(graph, other, one, { cost: cost() });
  };
  const strong = (): number => random.between(40, 90);
  const weak = (): number => random.between(1, 30);
  const somewhereIn = (town: number): number => town * TOWN + random.below(TOWN);
  const [surplus, deficit] = random.sample(2, count);

  for (const [town, next] of tour(count)) {
    for (const [house, neighbour] of tour(TOWN)) {
      road(town * TOWN + house, town * TOWN + neighbour, strong);
      road(town * TOWN + house, somewhereIn(town), strong);
    }
    road(somewhereIn(town), somewhereIn(next), weak);
    if (random.chance(3 / 5)) road(somewhereIn(town), random.below(graph.order), weak);
    const weights = [1, modulus - 1, town === surplus ? 1 : town === deficit ? modulus - 1 : 0];
    random.sample(3, TOWN).forEach((house, k) => credit(graph, town * TOWN + house, 'weight', weights[k]));
  }
  return { kind: 'cut', graph, modulus, residue: 1 };
}

/**
 * A stable set in a square grid of even side, closed with a half twist, where any two odd cycles meet. Each edge adds
 * to the worth of both its ends, which makes one half everywhere the optimum of the relaxation.
 */
export function twistedBand(side: number, random: Random): GraphProblem {
  const graph = emptyGraph(side * side, 'undirected');
  const at = (lane: number, step: number): number => (step < side ? lane * side + step : at(side - 1 - lane, 0));
  for (let lane = 0; lane < side; lane++) {
    for (let step = 0; step < side; step++) {
      join(graph, at(lane, step), at(lane, step + 1), {});
      if (lane > 0) join(graph, at(lane - 1, step), at(lane, step), {});
    }
  }
  for (const edge of graph.edges()) {
    const worth = random.between(1, 100);
    for (const end of graph.extremities(edge)) credit(graph, end, 'weight', worth);
  }
  return { kind: 'stable-set', graph, ...ODD };
}

/** Five random arcs for each inner node, and one from the source or to the sink, which are the last two nodes. */
export function sourceToSink(inner: number, random: Random): { graph: ProblemGraph; source: number; sink: number } {
  const graph = emptyGraph(inner + 2);
  const [source, sink] = [inner, inner + 1];
  for (const [from, to] of randomPairs(5 * inner, inner, random))
    join(graph, from, to, { cost: random.between(1, 20) });
  for (let node = 0; node < inner; node++) {
    const [from, to] = random.chance(1 / 2) ? [source, node] : [node, sink];
    join(graph, from, to, { cost: random.between(1, 100) });
  }
  return { graph, source, sink };
}

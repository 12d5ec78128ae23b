import type { Int } from '@bimod/rational';
import { addResidues, subtractResidues } from './labels.js';
import { inStars, outStars, type Stars } from './stars.js';
import { type Components, strongComponents } from './strong-components.js';
import type { WeightedDigraph } from './types.js';

/** A breadth-first forest: by node the arc that reached it (−1 at a root), and the nodes in the order reached. */
interface Forest {
  readonly via: Int32Array;
  readonly order: number[];
}

function growForest({ start, arc, neighbour }: Stars, roots: Iterable<number>): Forest {
  const via = new Int32Array(start.length - 1).fill(-2);
  const order = [...roots];
  for (const root of order) via[root] = -1;
  for (const node of order) {
    for (let place = start[node]; place < start[node + 1]; place++) {
      if (via[neighbour[place]] !== -2) continue;
      via[neighbour[place]] = arc[place];
      order.push(neighbour[place]);
    }
  }
  return { via, order };
}

/**
 * The strong components along arcs of length zero. Travel within one is free, so each can become a single node, its
 * root. An arc then stands for the way from the root of its tail to the root of its head.
 */
export class ZeroComponents {
  private readonly components: Components;
  private readonly roots: Int32Array;
  private readonly outwards: Forest;
  private inwards: Forest | undefined;
  /** By node: the residue of the way to it from its root. */
  private readonly potential: Int32Array;

  constructor(
    private readonly graph: WeightedDigraph,
    private readonly modulus: number,
  ) {
    this.components = strongComponents(graph, (a) => graph.length[a] === 0);
    this.roots = new Int32Array(this.components.count);
    this.components.component.forEach((own, node) => (this.roots[own] = node));
    this.outwards = growForest(outStars(graph, this.isInner), this.roots);
    this.potential = new Int32Array(graph.nodes);
    for (const node of this.outwards.order) {
      const a = this.outwards.via[node];
      if (a >= 0) this.potential[node] = addResidues(this.potential[graph.tail[a]], graph.residue[a], modulus);
    }
  }

  /** Closed walks of length zero, one of them of nonzero residue; or none, if there is no such walk. */
  freeWalks(): number[][] {
    const { head } = this.graph;
    for (let a = 0; a < head.length; a++) {
      if (!this.isInner(a) || this.residueOf(a) === 0) continue;
      // The two share their way back to the root, and differ in residue before it.
      return [this.expand([a]), [...this.fromRoot(head[a]), ...this.toRoot(head[a])]];
    }
    return [];
  }

  /** The graph of the roots, with only the arcs that lie on a cycle of arcs below `bound`; `original` names them. */
  contract(bound: Int): WeightedDigraph & { original: number[] } {
    const { graph } = this;
    const { count, component } = this.components;
    const strong = strongComponents(graph, (a) => graph.length[a] < bound).component;
    const original: number[] = [];
    for (let a = 0; a < graph.tail.length; a++) {
      const from = graph.tail[a];
      const to = graph.head[a];
      if (graph.length[a] >= bound || strong[from] !== strong[to]) continue;
      if (component[from] !== component[to] || this.residueOf(a) !== 0) original.push(a);
    }
    const tail = new Int32Array(original.length);
    const head = new Int32Array(original.length);
    const residue = new Int32Array(original.length);
    original.forEach((a, kept) => {
      tail[kept] = component[graph.tail[a]];
      head[kept] = component[graph.head[a]];
      residue[kept] = this.residueOf(a);
    });
    return { nodes: count, tail, head, residue, length: original.map((a) => graph.length[a]), original };
  }

  /** Fills in the free ways between arcs that form a closed walk among the roots. */
  expand(arcs: readonly number[]): number[] {
    const { tail, head } = this.graph;
    return arcs.flatMap((a) => [...this.fromRoot(tail[a]), a, ...this.toRoot(head[a])]);
  }

  private readonly isInner = (a: number): boolean => {
    const { component } = this.components;
    return this.graph.length[a] === 0 && component[this.graph.tail[a]] === component[this.graph.head[a]];
  };

  private residueOf(a: number): number {
    const { graph, potential, modulus } = this;
    const reached = addResidues(potential[graph.tail[a]], graph.residue[a], modulus);
    return subtractResidues(reached, potential[graph.head[a]], modulus);
  }

  private fromRoot(node: number): number[] {
    return climb(this.outwards, this.graph.tail, node).reverse();
  }

  private toRoot(node: number): number[] {
    if (this.outwards.via[node] < 0) return [];
    this.inwards ??= growForest(inStars(this.graph, this.isInner), this.roots);
    return climb(this.inwards, this.graph.head, node);
  }
}

function climb({ via }: Forest, upperEnd: Int32Array, node: number): number[] {
  const arcs: number[] = [];
  for (let a = via[node]; a >= 0; a = via[upperEnd[a]]) arcs.push(a);
  return arcs;
}

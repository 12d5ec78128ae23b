import type { Run } from '@bimod/control';
import { ensure } from '@bimod/control/internal';
import { type Digraph, DisjointSets } from '@bimod/kit';
import { firstOdd, flipEnds, subgraph, totalOf } from '@bimod/kit/internal';
import { abs, add, type Int, multiply, subtract } from '@bimod/rational';
import { gather, where } from '@bimod/rational/internal';
import { blockCount, matchByBlocks } from './blocks.js';
import { type EdgeStars, Growth, type JoinGraph } from './growth.js';
import { Matcher } from './matcher.js';
import { checkOddCuts, CutReader, type OddCuts } from './odd-cuts.js';

export type TJoin =
  | {
      readonly status: 'optimal';
      readonly length: Int;
      /** By edge: 1 if it is in the join. */
      readonly chosen: Uint8Array;
      /** The proof, which has been checked. */
      readonly cuts: OddCuts;
    }
  | {
      readonly status: 'infeasible';
      /** A connected component with an odd number of terminals. */
      readonly nodes: Int32Array;
    };

/**
 * Cheapest T-joins in one graph: sets of edges whose nodes of odd degree are just the terminals. Such a join is made of
 * the shortest paths of a cheapest perfect matching of the terminals (Edmonds and Johnson, 1973).
 *
 * @example
 * import { createRun } from '@bimod/control';
 * // 0 → 1 → 2 → 0
 * const triangle = { nodes: 3, tail: Int32Array.of(0, 1, 2), head: Int32Array.of(1, 2, 0) };
 * const joins = new TJoins({ ...triangle, length: [9, 2, 3] });
 * const { length, chosen } = joins.cheapest(Uint8Array.of(1, 1, 0), createRun());
 * console.log(length, ...chosen); // => 5 0 1 1
 */
export class TJoins {
  private readonly components: DisjointSets;
  private matcher?: Matcher;
  private readonly blocks: number;
  /** By node and by edge: all 0 between uses. */
  private readonly nodeMarks: Uint8Array;
  private readonly edgeMarks: Uint8Array;
  private readonly reader: CutReader;

  constructor(readonly graph: JoinGraph) {
    this.components = new DisjointSets(graph.nodes);
    for (let edge = 0; edge < graph.tail.length; edge++) this.components.unite(graph.tail[edge], graph.head[edge]);
    this.blocks = blockCount(graph);
    this.nodeMarks = new Uint8Array(graph.nodes);
    this.edgeMarks = new Uint8Array(graph.tail.length);
    this.reader = new CutReader(graph.nodes);
  }

  /** `marks` is by node: 1 at a terminal, else 0. */
  cheapest(marks: Uint8Array, run: Run): TJoin {
    const { graph, components } = this;
    const terminals: number[] = [];
    for (let node = 0; node < graph.nodes; node++) if (marks[node] === 1) terminals.push(node);
    run.tick(graph.nodes + graph.tail.length);
    const root = this.oddComponent(terminals);
    if (root !== undefined) {
      return { status: 'infeasible', nodes: where(graph.nodes, (node) => components.find(node) === root) };
    }
    const { edges, length, cuts } = this.solve(terminals, run);
    const chosen = new Uint8Array(graph.tail.length);
    for (const edge of edges) chosen[edge] = 1;
    return { status: 'optimal', length, chosen, cuts: { ...cuts, innermost: cuts.innermost.slice() } };
  }

  /** The edges of a cheapest join in any order, or null. The work follows the part of the graph that is searched. */
  cheapestEdges(terminals: readonly number[], run: Run): number[] | null {
    return this.oddComponent(terminals) === undefined ? this.solve(terminals, run).edges : null;
  }

  /** A join must exist. */
  private solve(terminals: readonly number[], run: Run): { edges: number[]; length: Int; cuts: OddCuts } {
    const { graph } = this;
    const matcher = this.matcherFor(terminals.length);
    const { walks, regions, stars } = matcher.growth;
    const edges = walks.oddEdges(matchByBlocks(matcher, terminals, this.blocks, run), this.edgeMarks);
    const ends = terminals.concat(
      edges.map((edge) => graph.tail[edge]),
      edges.map((edge) => graph.head[edge]),
    );
    ensure(firstOdd(ends, this.nodeMarks) === undefined, 'the join is odd at the terminals alone');
    const length = edges.reduce<Int>((sum, edge) => add(sum, graph.length[edge]), 0);
    const cuts = this.reader.read(regions);
    checkOddCuts(graph, terminals, cuts, length, this.coveredEdges(stars));
    return { edges, length, cuts };
  }

  /** The last matcher if it has room for so many terminals, else one with at least twice its room. */
  private matcherFor(terminals: number): Matcher {
    const room = this.matcher?.growth.room ?? 0;
    if (this.matcher && terminals <= room) return this.matcher;
    return (this.matcher = new Matcher(new Growth(this.graph, Math.max(terminals, 2 * room))));
  }

  /** The root of a component with an odd number of terminals. */
  private oddComponent(terminals: readonly number[]): number | undefined {
    return firstOdd(
      terminals.map((node) => this.components.find(node)),
      this.nodeMarks,
    );
  }

  /** The edges at the nodes in the cuts, or nothing if these are so many that one pass over all edges is quicker. */
  private coveredEdges({ start, arc }: EdgeStars): number[] | undefined {
    const { covered, count } = this.reader;
    if (4 * count > this.graph.nodes) return undefined;
    const edges: number[] = [];
    for (let k = 0; k < count; k++) {
      for (let place = start[covered[k]]; place < start[covered[k] + 1]; place++) edges.push(arc[place]);
    }
    return edges;
  }
}

/**
 * The cheapest T-join for lengths of any sign, where `Infinity` bars an edge. It starts from all negative edges, and
 * pays for each change. The cuts are those of that problem: absolute lengths, and terminals flipped at those edges.
 */
export function cheapestTJoin(graph: Digraph, lengths: readonly Int[], terminals: Uint8Array, run: Run): TJoin {
  const usable = where(lengths.length, (edge) => lengths[edge] !== Infinity);
  const chosen = new Uint8Array(lengths.length);
  for (let edge = 0; edge < lengths.length; edge++) if (lengths[edge] < 0) chosen[edge] = 1;
  const joins = new TJoins({ ...subgraph(graph, usable), length: gather(lengths, usable).map((value) => abs(value)) });
  const changes = joins.cheapest(flipEnds(graph, chosen, terminals.slice()), run);
  if (changes.status === 'infeasible') return changes;
  for (let k = 0; k < usable.length; k++) chosen[usable[k]] ^= changes.chosen[k];
  return { ...changes, length: totalOf(lengths, chosen), chosen };
}

/** In multiples of the largest length. It is enough on most graphs, and keeps the numbers short. */
const LOW_TOLL = 8;

/**
 * The cheapest perfect matching, for finite lengths of any sign, or null if there is none. It is the cheapest join of
 * all nodes once each edge carries a toll so high that the join has as few edges as it can. The cuts include the toll.
 */
export function cheapestPerfectMatching(
  graph: Digraph,
  lengths: readonly Int[],
  run: Run,
): Extract<TJoin, { status: 'optimal' }> | null {
  const largest = lengths.reduce<Int>((most, length) => (abs(length) > most ? abs(length) : most), 0);
  // All perfect matchings pay the same, so one that is the cheapest join under any toll is the answer.
  for (const factor of [LOW_TOLL, graph.nodes + 1]) {
    const toll = add(multiply(largest, factor), 1);
    const joins = new TJoins({ ...graph, length: lengths.map((length) => add(length, toll)) });
    const join = joins.cheapest(new Uint8Array(graph.nodes).fill(1), run);
    if (join.status === 'infeasible') return null;
    const edges = join.chosen.reduce((count, flag) => count + flag, 0);
    if (2 * edges === graph.nodes) return { ...join, length: subtract(join.length, multiply(toll, edges)) };
  }
  return null;
}

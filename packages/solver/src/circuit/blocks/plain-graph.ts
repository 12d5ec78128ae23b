import type { CutGraph, Digraph } from '@bimod/network/internal';
import { add, type Int } from '@bimod/rational';
import type { Lengths } from '../types.js';
import { opposite } from './block.js';

/** A cut problem, and the way back from its node sets to those of the graph it came from. */
export interface PlainGraph extends CutGraph {
  /** Where each node went, or -1 if it was merged away. */
  readonly place: Int32Array;
  widen(inside: Uint8Array): Uint8Array;
}

const least = (a: Int, b: Int): Int => (b < a ? b : a);

/** The residue of the cut round each node, where an arc that leaves moves by +1. */
export function nodeWeights({ nodes, tail, head }: Digraph, weight: Int32Array, modulus: number): Int32Array {
  const total = new Int32Array(nodes);
  for (let a = 0; a < tail.length; a++) {
    if (weight[a] === 0) continue;
    total[tail[a]] = (total[tail[a]] + weight[a]) % modulus;
    total[head[a]] = (total[head[a]] + opposite(weight[a], modulus)) % modulus;
  }
  return total;
}

/** A simple graph whose edges are pairs of darts: dart `d` runs to `target[d]`, and `d ^ 1` runs back. */
class Darts {
  readonly target: number[] = [];
  readonly capacity: Int[] = [];
  readonly removed: Uint8Array;
  readonly degree: Int32Array;
  private readonly first: Int32Array;
  private readonly next: number[] = [];
  private readonly between = new Map<number, number>();

  constructor(private readonly nodes: number) {
    this.removed = new Uint8Array(nodes);
    this.degree = new Int32Array(nodes);
    this.first = new Int32Array(nodes).fill(-1);
  }

  /** Parallel edges are always cut together, so their capacities add. */
  link(u: number, v: number, forward: Int, backward: Int): void {
    if (u === v || (forward === 0 && backward === 0)) return;
    if (u > v) return this.link(v, u, backward, forward);
    const dart = this.between.get(u * this.nodes + v);
    if (dart === undefined) {
      this.between.set(u * this.nodes + v, this.target.length);
      this.append(u, v, forward);
      this.append(v, u, backward);
    } else {
      this.capacity[dart] = add(this.capacity[dart], forward);
      this.capacity[dart ^ 1] = add(this.capacity[dart ^ 1], backward);
    }
  }

  /** Takes a node out, and returns the darts that left it. */
  remove(node: number): number[] {
    const darts: number[] = [];
    for (let dart = this.first[node]; dart >= 0; dart = this.next[dart]) {
      if (this.removed[this.target[dart]]) continue;
      darts.push(dart);
      this.degree[this.target[dart]]--;
    }
    this.removed[node] = 1;
    return darts;
  }

  private append(from: number, to: number, capacity: Int): void {
    this.next.push(this.first[from]);
    this.first[from] = this.target.push(to) - 1;
    this.capacity.push(capacity);
    this.degree[from]++;
  }
}

/**
 * The cut problem of a tension space, with series and parallel edges merged.
 * A linear model of a cut spends an extra node on each arc; this takes them all out again.
 * The arc `open`, unless it is -1, is left out, and its ends are kept.
 */
export function plainGraph(graph: Digraph, lengths: Lengths, open = -1): PlainGraph {
  const { nodes } = graph;
  const weights = nodeWeights(graph, lengths.weight, lengths.modulus);
  const darts = new Darts(nodes);
  const { target, capacity, removed, degree } = darts;
  for (let a = 0; a < graph.tail.length; a++) {
    if (a !== open) darts.link(graph.tail[a], graph.head[a], lengths.up[a], lengths.down[a]);
  }

  // A node of weight 0 between at most two neighbours simply takes the cheaper side.
  const merged: { node: number; out: number[] }[] = [];
  const waiting = Array.from({ length: nodes }, (_, node) => node);
  for (const node of waiting) {
    if (removed[node] || degree[node] > 2 || weights[node] !== 0) continue;
    if (open >= 0 && (node === graph.tail[open] || node === graph.head[open])) continue;
    const out = darts.remove(node);
    merged.push({ node, out });
    const [a, b] = out;
    if (out.length === 2) {
      darts.link(target[a], target[b], least(capacity[a ^ 1], capacity[b]), least(capacity[b ^ 1], capacity[a]));
    }
    for (const dart of out) if (degree[target[dart]] <= 2) waiting.push(target[dart]);
  }

  const place = new Int32Array(nodes).fill(-1);
  const weight: number[] = [];
  for (let node = 0; node < nodes; node++) if (!removed[node]) place[node] = weight.push(weights[node]) - 1;
  const kept: number[] = [];
  for (let dart = 0; dart < target.length; dart++) {
    if (capacity[dart] !== 0 && !removed[target[dart]] && !removed[target[dart ^ 1]]) kept.push(dart);
  }

  return {
    nodes: weight.length,
    tail: new Int32Array(kept.map((dart) => place[target[dart ^ 1]])),
    head: new Int32Array(kept.map((dart) => place[target[dart]])),
    capacity: kept.map((dart) => capacity[dart]),
    weight: new Int32Array(weight),
    place,
    widen(small) {
      const inside = new Uint8Array(nodes);
      for (let node = 0; node < nodes; node++) if (place[node] >= 0) inside[node] = small[place[node]];
      for (const { node, out } of merged.toReversed()) {
        const entering = out.find((dart) => inside[target[dart]]);
        const leaving = out.find((dart) => !inside[target[dart]]);
        if (entering === undefined) continue;
        inside[node] = leaving === undefined || capacity[leaving] < capacity[entering ^ 1] ? 1 : 0;
      }
      return inside;
    },
  };
}

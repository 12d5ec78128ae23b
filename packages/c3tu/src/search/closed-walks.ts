import type { Run } from '@bimod/control/internal';
import {
  chooseStarts,
  type Digraph,
  Heap,
  levelResidues,
  outStars,
  type WeightedDigraph,
  ZeroComponents,
} from '@bimod/network/internal';
import { add, type Int, multiply } from '@bimod/rational';
import { intArray } from '@bimod/rational/internal';
import {
  addMultiple,
  type Circuit,
  elementOf,
  layeredGraph,
  type Lengths,
  residualGraph,
  signOf,
  type Vector,
} from '@bimod/solver/internal';

/** A sum of closed walks. */
export interface Combination {
  readonly length: Int;
  readonly vector: Vector;
}

/** For each nonzero residue, the cheapest sum of the closed walks seen so far. */
class Combinations {
  readonly best: (Combination | undefined)[] = [];

  constructor(private readonly modulus: number) {}

  lengthOf(residue: number): Int {
    return this.best[residue]?.length ?? Infinity;
  }

  include(walk: Combination, residue: number): void {
    const { best, modulus } = this;
    // The modulus is prime, so steps of one residue visit all the others in turn.
    for (let step = 1, from = 0; step < modulus; step++, from = (from + residue) % modulus) {
      const to = (from + residue) % modulus;
      const length = from === 0 ? walk.length : add(this.lengthOf(from), walk.length);
      if (length >= this.lengthOf(to)) continue;
      best[to] = { length, vector: addMultiple(new Map(best[from]?.vector), 1, walk.vector) };
    }
  }
}

/** The walk without its loops of residue 0, which would only use up capacity. */
function withoutIdleLoops({ head, residue }: WeightedDigraph, modulus: number, walk: readonly number[]): number[] {
  const kept: number[] = [];
  const states = [head[walk[walk.length - 1]] * modulus];
  const stepAt = new Map([[states[0], 0]]);
  for (const arc of walk) {
    const state = head[arc] * modulus + ((states[kept.length] + residue[arc]) % modulus);
    const earlier = stepAt.get(state);
    if (earlier === undefined) {
      stepAt.set(state, kept.push(arc));
      states.push(state);
    } else {
      kept.length = earlier;
      for (const undone of states.splice(earlier + 1)) stepAt.delete(undone);
    }
  }
  return kept;
}

/**
 * The cheapest sum of closed walks with residue `need`, capacities aside; null if none is below `bound`.
 * It is Dijkstra's algorithm in the graph with a layer for each residue, from each node that the nonzero cycles need.
 * `cheapest` is the cheapest nonzero cycle. Its length is positive, so free components can be contracted.
 */
export function cheapestCombination(
  graph: Digraph,
  lengths: Lengths,
  cheapest: Circuit,
  need: number,
  bound: Int,
  run: Run,
): Combination | null {
  const { modulus } = lengths;
  const combinations = new Combinations(modulus);
  combinations.include(cheapest, cheapest.residue);
  const limit = (): Int => (combinations.lengthOf(need) < bound ? combinations.lengthOf(need) : bound);

  const residual = residualGraph(graph, lengths);
  const zero = new ZeroComponents(residual, modulus);
  const contracted = zero.contract(limit());
  const layers = layeredGraph(contracted, modulus);
  const { start, arc, neighbour } = outStars(layers);
  const distance = intArray(layers.nodes, multiply(2, limit()));
  distance.fill(Infinity);
  const via = new Int32Array(layers.nodes);
  const waiting = new Heap(distance);
  run.tick(10 * layers.tail.length);

  const walkTo = (node: number, source: number): Vector => {
    const arcs: number[] = [];
    for (let at = node; at !== source; at = layers.tail[via[at]])
      arcs.push(contracted.original[Math.floor(via[at] / modulus)]);
    const vector: Vector = new Map();
    for (const a of withoutIdleLoops(residual, modulus, zero.expand(arcs.reverse()))) {
      addMultiple(vector, signOf(residual.moves[a]), new Map([[elementOf(residual.moves[a]), 1]]));
    }
    return vector;
  };

  for (const origin of chooseStarts(contracted, levelResidues(contracted, outStars(contracted), modulus))) {
    const source = origin * modulus;
    const reached = [source];
    distance[source] = 0;
    waiting.update(source);
    for (let below = limit(); waiting.least() < below;) {
      const node = waiting.pop();
      if (node > source && node < source + modulus) {
        const length = distance[node];
        if (length < combinations.lengthOf(node - source))
          combinations.include({ length, vector: walkTo(node, source) }, node - source);
        below = limit();
        continue;
      }
      run.tick(4 + start[node + 1] - start[node]);
      for (let place = start[node]; place < start[node + 1]; place++) {
        const next = neighbour[place];
        const length = add(distance[node], layers.length[arc[place]]);
        if (length >= below || length >= distance[next]) continue;
        if (distance[next] === Infinity) reached.push(next);
        distance[next] = length;
        via[next] = arc[place];
        waiting.update(next);
      }
    }
    waiting.clear();
    for (const node of reached) distance[node] = Infinity;
    // Every cycle through this node has been seen, so no later search may enter it.
    for (let node = source; node < source + modulus; node++) distance[node] = -1;
  }
  return combinations.lengthOf(need) < bound ? (combinations.best[need] ?? null) : null;
}

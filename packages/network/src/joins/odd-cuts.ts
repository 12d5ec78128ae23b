import { ensure } from '@bimod/control/internal';
import { add, type Int, multiply, subtract } from '@bimod/rational';
import type { JoinGraph } from './growth.js';
import { firstLabel, NO_NODE, NODE, NONE, REGION, type Regions } from './regions.js';

/**
 * The dual of a T-join: nested or disjoint sets of nodes, each with an odd number of terminals, so that every join has
 * an edge that leaves it. The widths of the sets that an edge leaves add up to at most **twice** its length, and all
 * widths add up to twice the length of the cheapest join (Edmonds and Johnson, 1973).
 *
 * Set 0 is the whole graph. It has width 0, and is no cut.
 */
export interface OddCuts {
  /** By set: the smallest set around it, which has a lower number. */
  readonly parent: readonly number[];
  /** By set: positive. */
  readonly width: readonly Int[];
  /** By node: the smallest set that holds it. */
  readonly innermost: Int32Array;
}

/** Reads the cuts off the regions. It keeps its room from one join to the next, so the work follows what they cover. */
export class CutReader {
  /** Its first `count` entries are the nodes in the latest cuts. */
  readonly covered: Int32Array;
  count = 0;
  private readonly innermost: Int32Array;

  constructor(nodes: number) {
    this.covered = new Int32Array(nodes);
    this.innermost = new Int32Array(nodes);
  }

  /** Slices each region at the depths of the nodes in its shell. The result holds until the next call. */
  read(regions: Regions): OddCuts {
    const { covered, innermost } = this;
    const { latest, earlier, firstChild, sibling } = regions;
    while (this.count > 0) innermost[covered[--this.count]] = 0;
    const parent = [0];
    const width: Int[] = [0];
    const depth: Int[] = [0];
    const deepen = (set: number, wanted: Int): number => {
      if (wanted === depth[set]) return set;
      width.push(subtract(wanted, depth[set]));
      depth.push(wanted);
      return parent.push(set) - 1;
    };
    // Depth first, so that near sets get near numbers. Each region waits with the set around it.
    const pending: number[] = [];
    for (let terminal = REGION; terminal <= regions.lastTerminal; terminal += REGION) {
      if (regions.labelOf[regions.around(terminal)] === firstLabel(terminal)) pending.push(regions.around(terminal), 0);
      while (pending.length > 0) {
        let set = pending.pop() as number;
        const region = pending.pop() as number;
        const bottom = add(depth[set], regions.radius(region));
        for (let node = latest[region]; node !== NO_NODE; node = earlier[node]) {
          innermost[node / NODE] = set = deepen(set, regions.depth(node));
          covered[this.count++] = node / NODE;
        }
        if (firstChild[region] === NONE) continue;
        set = deepen(set, bottom);
        let child = firstChild[region];
        do {
          pending.push(child, set);
          child = sibling[child];
        } while (child !== firstChild[region]);
      }
    }
    return { parent, width, innermost };
  }
}

/** The smallest set around two sets, in logarithmic time: each set also points to an ancestor at a skew-binary distance. */
function commonSets(parent: readonly number[]): (first: number, second: number) => number {
  const level = new Int32Array(parent.length);
  const jump = new Int32Array(parent.length);
  for (let set = 1; set < parent.length; set++) {
    const above = parent[set];
    const far = jump[above];
    level[set] = level[above] + 1;
    jump[set] = level[above] - level[far] === level[far] - level[jump[far]] ? jump[far] : above;
  }
  return (first, second) => {
    while (level[first] > level[second]) first = level[jump[first]] >= level[second] ? jump[first] : parent[first];
    while (level[second] > level[first]) second = level[jump[second]] >= level[first] ? jump[second] : parent[second];
    while (first !== second) {
      const far = jump[first] !== jump[second];
      first = far ? jump[first] : parent[first];
      second = far ? jump[second] : parent[second];
    }
    return first;
  };
}

/** Confirms that no join of the terminals is shorter than `total`. `edges`, if given, has all that meet a cut's nodes. */
export function checkOddCuts(
  graph: JoinGraph,
  terminals: readonly number[],
  cuts: OddCuts,
  total: Int,
  edges?: readonly number[],
): void {
  const { tail, head, length } = graph;
  const { parent, width, innermost } = cuts;
  const odd = new Array<number>(parent.length).fill(0);
  for (const node of terminals) odd[innermost[node]] ^= 1;
  let sum: Int = 0;
  for (let set = parent.length - 1; set > 0; set--) {
    ensure(odd[set] === 1 && width[set] > 0 && parent[set] < set, 'each cut is odd, and has a positive width');
    odd[parent[set]] ^= 1;
    sum = add(sum, width[set]);
  }
  ensure(sum === multiply(2, total), 'the odd cuts are worth as much as the join');

  const depth = new Array<Int>(parent.length).fill(0);
  for (let set = 1; set < parent.length; set++) depth[set] = add(depth[parent[set]], width[set]);
  let common: ReturnType<typeof commonSets> | undefined;
  for (let k = (edges ?? tail).length - 1; k >= 0; k--) {
    const edge = edges ? edges[k] : k;
    const first = innermost[tail[edge]];
    const second = innermost[head[edge]];
    if (first === second) continue;
    const excess = subtract(add(depth[first], depth[second]), multiply(2, length[edge]));
    if (excess <= 0) continue;
    common ??= commonSets(parent);
    ensure(excess <= multiply(2, depth[common(first, second)]), 'the odd cuts fit into each edge');
  }
}

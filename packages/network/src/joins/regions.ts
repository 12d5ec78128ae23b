import { add, type Int, multiply, subtract } from '@bimod/rational';
import { type Integers, type IndexArray, Records } from './records.js';

/** No region and no label. */
export const NONE = 0;
/** Ends a list of nodes. */
export const NO_NODE = -1;

// Nodes, labels and regions go by the names of their records, which are multiples of these strides.
export const NODE = 4;
export const LABEL = 4;
export const REGION = 8;

/** The label with which a terminal begins. */
export const firstLabel = (terminal: number): number => (terminal / REGION) * LABEL;

/**
 * The dual solution of the matching, laid out on the graph. A region is a terminal, from record 1 on, or a blossom: an
 * odd cycle of regions. Its radius is its dual variable, and its shell the nodes that it has reached by itself.
 *
 * ```
 *   +-------------------------------+
 *   |  shell of the blossom         |     The depth of a node is how far the outermost
 *   |   +-------+-------+-------+   |     region around it has grown past it.
 *   |   | child | child | child |   |
 *   |   +-------+-------+-------+   |     depth = offset[node] + level(label[node])
 *   +-------------------------------+     level = base[label] + rate[label] · now
 * ```
 *
 * All nodes of an outermost region share a label, so that its growth costs nothing. A blossom takes over the label of
 * its largest child, and only the nodes of the others are touched when it is formed or opened.
 */
export class Regions {
  now: Int = 0;
  lastTerminal = NONE;
  /** How many records of regions there can be. */
  readonly capacity: number;

  // By node.
  readonly label: IndexArray;
  readonly offset: Integers;
  /** The node that came before it into its shell. */
  readonly earlier: IndexArray;
  /** Where its star begins. The graph's owner fills this in. */
  readonly firstPlace: IndexArray;

  // By label.
  readonly base: Integers;
  /** 1 while it grows, −1 while it shrinks, else 0. */
  readonly rate: IndexArray;
  readonly outermost: IndexArray;
  /** The node of the terminal that began with it. */
  private readonly origin: IndexArray;

  // By region.
  readonly labelOf: IndexArray;
  readonly parent: IndexArray;
  readonly firstChild: IndexArray;
  /** The next child round the parent's cycle, and the link that leads there. */
  readonly sibling: IndexArray;
  readonly siblingLink: IndexArray;
  /** The last node of its shell. */
  readonly latest: IndexArray;
  /** The number of nodes in it, with those of its children. */
  private readonly size: IndexArray;
  /** The level of its label at which its radius is 0. For a child: minus its radius. */
  private readonly floor: Integers;

  /** Filled by {@link listNodes}. */
  readonly listed: Int32Array;
  private readonly pending: Int32Array;
  private lastUsed = NONE;
  /** The regions that are free again, linked by `sibling`. */
  private spare = NONE;

  /** There is room for so many terminals. `bound` is at least the size of every time, level and offset. */
  constructor(nodes: number, terminals: number, bound: Int) {
    const byNode = new Records(nodes + 1, NODE, bound);
    this.label = byNode.names();
    this.offset = byNode.integers();
    this.earlier = byNode.names();
    this.firstPlace = byNode.names();

    const byLabel = new Records(terminals + 1, LABEL, bound);
    this.base = byLabel.integers();
    this.rate = byLabel.names();
    this.outermost = byLabel.names();
    this.origin = byLabel.names();

    // A blossom has three children or more, so there are fewer than half as many blossoms as terminals.
    this.capacity = terminals + (terminals >> 1) + 1;
    const byRegion = new Records(this.capacity, REGION, bound);
    this.labelOf = byRegion.names();
    this.parent = byRegion.names();
    this.firstChild = byRegion.names();
    this.sibling = byRegion.names();
    this.siblingLink = byRegion.names();
    this.latest = byRegion.names();
    this.size = byRegion.names();
    this.floor = byRegion.integers();

    this.listed = new Int32Array(nodes);
    this.pending = new Int32Array(this.capacity);
  }

  /** Removes all regions, in time that follows the nodes that they cover. */
  clear(): void {
    for (let region = REGION; region <= this.lastUsed; region += REGION) {
      while (this.latest[region] !== NO_NODE) this.uncover(region);
    }
    this.lastTerminal = this.lastUsed = this.spare = NONE;
  }

  /** A region of radius 0, at rest. All terminals come before the first blossom. */
  addTerminal(node: number): number {
    const region = (this.lastTerminal = this.lastUsed += REGION);
    const label = firstLabel(region);
    this.base[label] = 0;
    this.rate[label] = 0;
    this.origin[label] = node;
    this.begin(region, label, NONE, 0);
    this.cover(region, node);
    return region;
  }

  level(label: number): Int {
    return add(this.base[label], multiply(this.rate[label], this.now));
  }

  depth(node: number): Int {
    return add(this.offset[node], this.level(this.label[node]));
  }

  radius(region: number): Int {
    if (this.parent[region] !== NONE) return subtract(0, this.floor[region]);
    return subtract(this.level(this.labelOf[region]), this.floor[region]);
  }

  /** The outermost region around a terminal. For `NONE` it is `NONE`. */
  around(terminal: number): number {
    return this.parent[terminal] === NONE ? terminal : this.outermost[this.label[this.origin[firstLabel(terminal)]]];
  }

  rateOf(region: number): number {
    return this.rate[this.labelOf[region]];
  }

  setRate(region: number, rate: number): void {
    const label = this.labelOf[region];
    this.base[label] = add(this.base[label], multiply(this.rate[label] - rate, this.now));
    this.rate[label] = rate;
  }

  /** Puts a node that the region has just reached into its shell. */
  cover(region: number, node: number): void {
    const label = this.labelOf[region];
    this.label[node] = label;
    this.offset[node] = subtract(0, this.level(label));
    this.earlier[node] = this.latest[region];
    this.latest[region] = node;
    this.size[region]++;
  }

  /** Takes the last node out of the region's shell. */
  uncover(region: number): void {
    const node = this.latest[region];
    this.label[node] = NONE;
    this.offset[node] = 0;
    this.latest[region] = this.earlier[node];
    this.size[region]--;
  }

  /** Puts all nodes of a region into `listed`, and returns their number. */
  listNodes(region: number): number {
    const { listed, pending, latest, earlier, firstChild, sibling } = this;
    let count = 0;
    pending[0] = region;
    for (let waiting = 1; waiting > 0;) {
      const next = pending[--waiting];
      for (let node = latest[next]; node !== NO_NODE; node = earlier[node]) listed[count++] = node;
      const first = firstChild[next];
      if (first === NONE) continue;
      pending[waiting++] = first;
      for (let child = sibling[first]; child !== first; child = sibling[child]) pending[waiting++] = child;
    }
    return count;
  }

  /** A growing blossom of radius 0. Link `k` leads from region `k` of the cycle to the next. */
  formBlossom(cycle: readonly number[], links: readonly number[]): number {
    const { size, labelOf } = this;
    let blossom = this.spare;
    if (blossom === NONE) blossom = this.lastUsed += REGION;
    else this.spare = this.sibling[blossom];
    let largest = cycle[0];
    for (const child of cycle) if (size[child] > size[largest]) largest = child;
    const label = labelOf[largest];
    const level = this.level(label);
    this.begin(blossom, label, cycle[0], level);
    for (let k = 0; k < cycle.length; k++) {
      const child = cycle[k];
      this.setRate(child, 0);
      this.floor[child] = subtract(0, this.radius(child));
      this.parent[child] = blossom;
      this.sibling[child] = cycle[(k + 1) % cycle.length];
      this.siblingLink[child] = links[k];
      size[blossom] += size[child];
      if (child !== largest) this.relabel(child, label, subtract(this.level(labelOf[child]), level));
    }
    this.setRate(blossom, 1);
    return blossom;
  }

  /** Makes the children of a blossom of radius 0 outermost again, and leaves them at rest. */
  openBlossom(blossom: number): void {
    this.setRate(blossom, 0);
    const level = this.floor[blossom];
    for (let child = this.firstChild[blossom]; this.parent[child] === blossom; child = this.sibling[child]) {
      const label = this.labelOf[child];
      this.parent[child] = NONE;
      this.outermost[label] = child;
      this.floor[child] = add(this.floor[child], this.level(label));
      if (label !== this.labelOf[blossom]) this.relabel(child, label, subtract(level, this.level(label)));
    }
    this.sibling[blossom] = this.spare;
    this.spare = blossom;
  }

  private begin(region: number, label: number, firstChild: number, floor: Int): void {
    this.labelOf[region] = label;
    this.outermost[label] = region;
    this.parent[region] = NONE;
    this.firstChild[region] = firstChild;
    this.latest[region] = NO_NODE;
    this.size[region] = 0;
    this.floor[region] = floor;
  }

  private relabel(region: number, label: number, shift: Int): void {
    const { listed, offset } = this;
    for (let k = this.listNodes(region) - 1; k >= 0; k--) {
      this.label[listed[k]] = label;
      offset[listed[k]] = add(offset[listed[k]], shift);
    }
  }
}

import type { Run } from '@bimod/control';
import { ensure } from '@bimod/control/internal';
import type { Digraph } from '@bimod/kit';
import { add, type Int, multiply, subtract } from '@bimod/rational';
import { quotient } from '@bimod/rational/internal';
import { EventQueue, NEVER } from './events.js';
import { EMPTY, Stacks } from './stacks.js';
import { type Integers, type IndexArray, Records } from './records.js';
import { LABEL, NO_NODE, NODE, NONE, REGION, Regions } from './regions.js';
import { ABSENT, Walks } from './walks.js';

/** An undirected graph: the directions of its arcs mean nothing. */
export interface JoinGraph extends Digraph {
  /** By edge: finite, and 0 or more. */
  readonly length: ArrayLike<Int>;
}

/** What the matching must answer. */
export interface GrowthListener {
  /** The link is tight, and leads from a growing region to another outermost one, or to `NONE` at the ground. */
  touch(link: number, own: number, other: number): void;
  /** A shrinking region has reached radius 0. */
  collapse(region: number): void;
}

export interface EdgeStars {
  /** Node `v` has the places `start[v] … start[v + 1] − 1`. */
  readonly start: Int32Array;
  /** By place: the edge, which has a place at each of its ends. */
  readonly arc: Int32Array;
}

export function edgeStars({ nodes, tail, head }: Digraph): EdgeStars {
  const start = new Int32Array(nodes + 1);
  for (let edge = 0; edge < tail.length; edge++) {
    start[tail[edge]]++;
    start[head[edge]]++;
  }
  for (let node = 0; node < nodes; node++) start[node + 1] += start[node];
  const arc = new Int32Array(2 * tail.length);
  for (let edge = tail.length - 1; edge >= 0; edge--) arc[--start[head[edge]]] = edge;
  for (let edge = tail.length - 1; edge >= 0; edge--) arc[--start[tail[edge]]] = edge;
  return { start, arc };
}

/** The stride of the records of edges. */
const EDGE = 4;
/** So many edges, with their nodes and labels, fit into the nearest cache. */
const BATCH = 128;
/** Fewer edges than this gain nothing by being fetched together. */
const FEW = 16;
/** Up to so many edges, all records fit into a cache of some megabytes, and fetching them early only costs time. */
const CACHED_EDGES = 50_000;

const half = (even: Int): Int => (typeof even === 'number' ? even / 2 : quotient(even, 2));

/**
 * Lets regions grow and shrink over the graph, each at rate 1, as in Dijkstra's algorithm. Lengths are doubled, which
 * keeps all times whole. An event may be queued for too early a time, but never for too late a one: it is worked out
 * again when it comes up, so only a region that begins to grow has to be scanned.
 */
export class Growth {
  readonly regions: Regions;
  readonly walks: Walks;
  /**
   * The node of the highest degree. No region covers it and any number may be matched to it, since its parity follows
   * from that of the others. The boundary of a surface code is such a hub, and would make all regions neighbours.
   */
  readonly ground: number = 0;
  readonly stars: EdgeStars;
  // By edge. An event is an edge, or `edgesEnd + label` for a shrinking region.
  private readonly from: IndexArray;
  private readonly to: IndexArray;
  /** Twice the length. */
  private readonly doubled: Integers;
  private readonly edgesEnd: number;
  /** By the number of a covered node: the walk by which it was reached. */
  private readonly walk: Int32Array;
  private readonly queue: EventQueue;
  /** By the number of a shrinking label: edges from growing regions, which get no tighter until it stops. */
  private readonly waiting: Stacks;
  /** The events that are being handled. */
  private readonly events = new Int32Array(BATCH);
  /** Edges that may have sped up, and are yet to be queued. */
  private readonly changed = new Int32Array(BATCH);
  private changedCount = 0;
  private readonly fetched = new Int32Array(2 * BATCH);
  private cached = true;
  private work = 0;

  /** `room` is the most terminals that it can take. */
  constructor(
    graph: JoinGraph,
    readonly room: number,
  ) {
    const { nodes, tail, head, length } = graph;
    let total: Int = 0;
    for (let edge = 0; edge < length.length; edge++) total = add(total, length[edge]);
    // No time or level exceeds the doubled total, and an event is due at a sum of a few of these.
    const bound = multiply(16, total);
    const { firstPlace } = (this.regions = new Regions(nodes, room, bound));
    const { start } = (this.stars = edgeStars(graph));
    this.walk = new Int32Array(nodes);
    this.waiting = new Stacks(room + 1);
    this.walks = new Walks(4 * room);
    this.edgesEnd = tail.length * EDGE;
    const byEdge = new Records(tail.length + ((room + 1) * LABEL) / EDGE, EDGE, bound);
    const from = (this.from = byEdge.names());
    const to = (this.to = byEdge.names());
    const doubled = (this.doubled = byEdge.integers());
    this.queue = new EventQueue(byEdge.integers(), bound);
    for (let edge = 0; edge < tail.length; edge++) {
      from[edge * EDGE] = tail[edge] * NODE;
      to[edge * EDGE] = head[edge] * NODE;
      doubled[edge * EDGE] = multiply(2, length[edge]);
    }
    for (let node = 0; node < nodes; node++) {
      firstPlace[(node + 1) * NODE] = start[node + 1];
      if (start[node + 1] - start[node] > start[this.ground + 1] - start[this.ground]) this.ground = node;
    }
  }

  /** Starts again from these terminals, given by their numbers. The ground is left out. */
  reset(terminals: readonly number[]): void {
    const { regions, walks, ground } = this;
    this.waiting.clear(regions.lastTerminal / REGION + 1);
    walks.clear();
    regions.clear();
    for (const node of terminals) if (node !== ground) this.walk[node] = walks.stay(regions.addTerminal(node * NODE));
  }

  /**
   * Sets the clock back to 0, and forgets all events. Every region must be at rest. `share` is how much of the graph the
   * next events are expected to lie in.
   */
  rewind(share: number): void {
    this.cached = share * this.edgesEnd <= CACHED_EDGES * EDGE;
    this.queue.clear();
    this.changedCount = 0;
    this.regions.now = 0;
  }

  /** No event comes before this time. */
  nextTime(): Int {
    this.queueChanged();
    return this.queue.earliest();
  }

  /** Handles some events of the next time, which the listener hears of unless a node merely changes hands. */
  step(listener: GrowthListener, run: Run): void {
    const { queue, regions, edgesEnd, events } = this;
    ensure(this.nextTime() !== Infinity, 'a growing region has somewhere to go');
    const count = queue.take(events);
    run.tick(this.work + 20 * count);
    this.work = 0;
    this.prefetch(events, count);
    for (let k = 0; k < count; k++) {
      const event = events[k];
      const time = event < edgesEnd ? this.tightAt(event) : this.shrunkAt(event - edgesEnd);
      if (time !== queue.time) {
        if (time !== NEVER) queue.schedule(event, time);
        continue;
      }
      regions.now = time;
      if (event < edgesEnd) this.cross(event, listener);
      else this.retreat(regions.outermost[event - edgesEnd], listener);
    }
  }

  /** Must follow when a region begins to grow. */
  scan(region: number): void {
    const { regions } = this;
    for (let k = regions.listNodes(region) - 1; k >= 0; k--) this.scanNode(regions.listed[k]);
  }

  /** Must follow when a shrinking region has come to rest, or has been opened. */
  release(region: number): void {
    const list = this.regions.labelOf[region] / LABEL;
    for (let edge = this.waiting.pop(list); edge !== EMPTY; edge = this.waiting.pop(list)) this.noteChange(edge);
  }

  shrink(region: number): void {
    const label = this.regions.labelOf[region];
    this.regions.setRate(region, -1);
    this.queue.schedule(this.edgesEnd + label, this.shrunkAt(label));
  }

  private scanNode(node: number): void {
    const { firstPlace } = this.regions;
    const { arc } = this.stars;
    for (let place = firstPlace[node], end = firstPlace[node + NODE]; place < end; place++)
      this.noteChange(arc[place] * EDGE);
  }

  private noteChange(edge: number): void {
    if (this.changedCount === BATCH) this.queueChanged();
    this.changed[this.changedCount++] = edge;
  }

  private queueChanged(): void {
    const { changed, changedCount, queue } = this;
    this.prefetch(changed, changedCount);
    for (let k = 0; k < changedCount; k++) {
      const time = this.tightAt(changed[k]);
      if (time !== NEVER) queue.schedule(changed[k], time);
    }
    this.work += 4 * changedCount;
    this.changedCount = 0;
  }

  /**
   * Reads what {@link tightAt} will read, only to bring it into the cache. Within each loop no read waits for another,
   * so the processor has many misses under way at once.
   */
  private prefetch(edges: Int32Array, count: number): void {
    if (count < FEW || this.cached) return;
    const { from, to, fetched } = this;
    const { label, rate } = this.regions;
    for (let k = 0; k < count; k++) {
      fetched[2 * k] = from[edges[k]];
      fetched[2 * k + 1] = to[edges[k]];
    }
    for (let k = 0; k < 2 * count; k++) fetched[k] = label[fetched[k]];
    for (let k = 0; k < 2 * count; k++) fetched[k] = rate[fetched[k]];
  }

  /** When the depths of an edge's ends will add up to its length. If only a shrinking end keeps it slack, it waits for that. */
  private tightAt(edge: number): Int {
    const { label, rate, base, offset } = this.regions;
    const u = this.from[edge];
    const v = this.to[edge];
    const one = label[u];
    const other = label[v];
    const speed = rate[one] + rate[other];
    if (speed === 0 && rate[one] !== 0) this.waiting.push((rate[one] < 0 ? one : other) / LABEL, edge);
    if (speed <= 0 || one === other) return NEVER;
    const gap = subtract(this.doubled[edge], add(add(offset[u], base[one]), add(offset[v], base[other])));
    return speed === 1 ? gap : half(gap);
  }

  /** When the region with this label will lose its last node, or its radius. */
  private shrunkAt(label: number): Int {
    const { regions } = this;
    if (regions.rate[label] >= 0) return NEVER;
    const region = regions.outermost[label];
    const node = regions.latest[region];
    return add(regions.now, node === NO_NODE ? regions.radius(region) : regions.depth(node));
  }

  private cross(edge: number, listener: GrowthListener): void {
    const { regions, walks, walk } = this;
    const from = regions.rate[regions.label[this.from[edge]]] > 0 ? this.from[edge] : this.to[edge];
    const to = this.from[edge] + this.to[edge] - from;
    const behind = walk[from / NODE];
    const own = regions.outermost[regions.label[from]];
    const other = regions.outermost[regions.label[to]];
    if (to / NODE === this.ground) return listener.touch(walks.meet(behind, edge / EDGE, ABSENT), own, NONE);
    if (other !== NONE) return listener.touch(walks.meet(behind, edge / EDGE, walk[to / NODE]), own, other);
    regions.cover(own, to);
    walk[to / NODE] = walks.extend(behind, edge / EDGE);
    this.scanNode(to);
  }

  private retreat(region: number, listener: GrowthListener): void {
    const { regions } = this;
    const node = regions.latest[region];
    if (node === NO_NODE || (region <= regions.lastTerminal && regions.earlier[node] === NO_NODE)) {
      return listener.collapse(region);
    }
    regions.uncover(region);
    this.scanNode(node);
    this.shrink(region);
  }
}

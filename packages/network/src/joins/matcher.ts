import type { Run } from '@bimod/control';
import { add } from '@bimod/rational';
import { modulo } from '@bimod/rational/internal';
import type { Growth, GrowthListener } from './growth.js';
import { type IndexArray, Records } from './records.js';
import { NONE, REGION, type Regions } from './regions.js';
import { ABSENT, type Walks } from './walks.js';

/**
 * Edmonds's blossom algorithm for the cheapest perfect matching of the terminals, where a pair costs its distance. No
 * distance is computed: a pair comes up when the regions of its terminals touch, which is when its dual constraint
 * becomes tight. An unmatched region rests, or is the root of an alternating tree, in which the outer regions grow
 * and the inner ones shrink.
 */
export class Matcher implements GrowthListener {
  private readonly regions: Regions;
  private readonly walks: Walks;
  // By outermost region. Each link starts in the region.
  /** The link to its mate, or `ABSENT` if it is unmatched. */
  private readonly mate: IndexArray;
  /** For an inner region: the link to its parent. */
  private readonly entry: IndexArray;
  /** The terminal from which its tree began, or `NONE`. */
  private readonly tree: IndexArray;
  /** The regions of a tree form a ring. */
  private readonly next: IndexArray;
  private readonly previous: IndexArray;
  private readonly visited: IndexArray;
  private trees = 0;

  constructor(readonly growth: Growth) {
    this.regions = growth.regions;
    this.walks = growth.walks;
    const byRegion = new Records(this.regions.capacity, REGION);
    this.mate = byRegion.names();
    this.entry = byRegion.names();
    this.tree = byRegion.names();
    this.next = byRegion.names();
    this.previous = byRegion.names();
    this.visited = byRegion.names();
  }

  /** Starts again with these nodes as unmatched terminals, and returns how many of them are not the ground. */
  reset(nodes: readonly number[]): number {
    this.growth.reset(nodes);
    const { lastTerminal } = this.regions;
    for (let region = REGION; region <= lastTerminal; region += REGION) {
      this.mate[region] = ABSENT;
      this.tree[region] = NONE;
    }
    return lastTerminal / REGION;
  }

  /**
   * Grows trees from the unmatched regions round the terminals `first … end − 1`, until only the share `left` of them
   * are unmatched. These come to rest at an even time, so that any two can later meet at a whole one.
   */
  grow(first: number, end: number, left: number, run: Run): void {
    const { growth, regions } = this;
    growth.rewind(((end - first) * REGION) / (regions.lastTerminal + REGION));
    const roots: number[] = [];
    for (let k = first + 1; k <= end; k++) if (this.plant(k * REGION)) roots.push(k * REGION);
    for (const terminal of roots) growth.scan(regions.around(terminal));
    this.trees = roots.length;
    while (this.trees > left * roots.length) growth.step(this, run);
    if (this.trees === 0) return;
    const pause = add(regions.now, modulo(regions.now, 2));
    while (this.trees > 0 && growth.nextTime() <= pause) growth.step(this, run);
    regions.now = pause;
    for (const terminal of roots)
      if (this.tree[regions.around(terminal)] === terminal) this.rest(regions.around(terminal));
  }

  touch(link: number, own: number, other: number): void {
    const { tree, mate } = this;
    if (other === NONE) return this.augment(own, link);
    if (tree[other] === tree[own]) return this.formBlossom(link);
    if (tree[other] !== NONE) {
      this.augment(own, link);
      return this.augment(other, link ^ 1);
    }
    const partner = mate[other] === ABSENT ? NONE : this.target(mate[other]);
    if (partner === NONE) {
      mate[other] = link ^ 1;
      return this.augment(own, link);
    }
    this.addInner(other, link ^ 1, own);
    this.addOuter(partner, own);
  }

  collapse(region: number): void {
    if (region > this.regions.lastTerminal) return this.openBlossom(region);
    // The parent and the child of a terminal of radius 0 touch each other through it.
    this.formBlossom(this.walks.bypass(this.mate[region], this.entry[region]));
  }

  /** The outermost region in which a link ends. */
  private target(link: number): number {
    return this.regions.around(this.walks.end(link));
  }

  /** Makes the region around a terminal the root of a tree, if it is unmatched and at rest. */
  private plant(terminal: number): boolean {
    const region = this.regions.around(terminal);
    if (this.mate[region] !== ABSENT || this.tree[region] !== NONE) return false;
    this.tree[region] = terminal;
    this.next[region] = this.previous[region] = region;
    this.regions.setRate(region, 1);
    return true;
  }

  private enter(region: number, member: number): void {
    const { next, previous } = this;
    this.tree[region] = this.tree[member];
    next[region] = next[member];
    previous[region] = member;
    previous[next[member]] = region;
    next[member] = region;
  }

  private leave(region: number): void {
    const { next, previous } = this;
    next[previous[region]] = next[region];
    previous[next[region]] = previous[region];
    this.tree[region] = NONE;
  }

  private addInner(region: number, entry: number, member: number): void {
    this.enter(region, member);
    this.entry[region] = entry;
    this.growth.shrink(region);
  }

  private addOuter(region: number, member: number): void {
    this.enter(region, member);
    this.regions.setRate(region, 1);
    this.growth.scan(region);
  }

  /** Matches an outer region by the link, flips the path from there to its root, and brings its tree to rest. */
  private augment(start: number, link: number): void {
    const { mate, entry } = this;
    for (let outer = start; ;) {
      const former = mate[outer];
      mate[outer] = link;
      if (former === ABSENT) break;
      const inner = this.target(former);
      mate[inner] = entry[inner];
      link = entry[inner] ^ 1;
      outer = this.target(entry[inner]);
    }
    this.rest(start);
  }

  /** Brings the tree of an outer region to rest. */
  private rest(start: number): void {
    const { tree, next, regions } = this;
    for (let region = start; tree[region] !== NONE; region = next[region]) {
      tree[region] = NONE;
      if (regions.rateOf(region) > 0) regions.setRate(region, 0);
    }
    for (let region = next[start]; region !== start; region = next[region]) {
      if (regions.rateOf(region) === 0) continue;
      regions.setRate(region, 0);
      this.growth.release(region);
    }
    this.trees--;
  }

  /** The link from a region of a tree to its parent, or `ABSENT` at the root. */
  private upwards(region: number): number {
    return this.regions.rateOf(region) > 0 ? this.mate[region] : this.entry[region];
  }

  /** Climbs from both regions in turn, so that the work is within twice the length of the cycle. */
  private commonAncestor(first: number, second: number): number {
    const { visited } = this;
    const climbed: number[] = [];
    while (first === NONE || visited[first] === 0) {
      let above = NONE;
      if (first !== NONE) {
        visited[first] = 1;
        climbed.push(first);
        if (this.upwards(first) !== ABSENT) above = this.target(this.upwards(first));
      }
      first = second;
      second = above;
    }
    for (const region of climbed) visited[region] = 0;
    return first;
  }

  /** The link joins two outer regions of one tree, and closes an odd cycle with it. */
  private formBlossom(link: number): void {
    const { regions } = this;
    const base = this.commonAncestor(this.target(link ^ 1), this.target(link));
    const links: number[] = [];
    for (let down = link; ; down = this.upwards(this.target(down ^ 1)) ^ 1) {
      links.push(down);
      if (this.target(down ^ 1) === base) break;
    }
    links.reverse();
    for (let up = link; this.target(up) !== base; links.push(up)) up = this.upwards(this.target(up));
    const cycle = links.map((next) => this.target(next ^ 1));
    const inner = cycle.filter((region) => regions.rateOf(region) < 0);
    const blossom = regions.formBlossom(cycle, links);
    this.mate[blossom] = this.mate[base];
    this.enter(blossom, base);
    for (const region of cycle) this.leave(region);
    for (const region of inner) this.growth.scan(region);
  }

  /** Of an inner blossom's cycle, the even path from its entry to its mate stays in the tree. The rest is paired. */
  private openBlossom(blossom: number): void {
    const { regions, mate } = this;
    regions.openBlossom(blossom);
    this.growth.release(blossom);
    const first = this.target(this.entry[blossom] ^ 1);
    const last = this.target(mate[blossom] ^ 1);
    let links = [regions.siblingLink[first]];
    for (let child = regions.sibling[first]; child !== first; child = regions.sibling[child]) {
      links.push(regions.siblingLink[child]);
    }
    let steps = links.findIndex((link) => this.target(link ^ 1) === last);
    if (steps % 2 === 1) {
      links = links.reverse().map((link) => link ^ 1);
      steps = links.length - steps;
    }
    mate[last] = mate[blossom];
    this.addInner(first, this.entry[blossom], blossom);
    for (let k = 0; k < links.length; k += 2) {
      if (k === steps && ++k === links.length) break;
      const from = this.target(links[k] ^ 1);
      const to = this.target(links[k]);
      mate[from] = links[k];
      mate[to] = links[k] ^ 1;
      if (k < steps) {
        this.addInner(this.target(links[k + 1]), links[k + 1] ^ 1, blossom);
        this.addOuter(to, blossom);
      }
    }
    this.leave(blossom);
  }

  /** In each blossom, one child holds the terminal that is matched outside, and the others pair up round the cycle. */
  matchedLinks(): number[] {
    const { regions, walks, mate } = this;
    const { parent, sibling, siblingLink } = regions;
    const links: number[] = [];
    const pending: number[] = [];
    for (let terminal = REGION; terminal <= regions.lastTerminal; terminal += REGION) {
      const outermost = regions.around(terminal);
      if (walks.start(mate[outermost]) !== terminal) continue;
      if (walks.end(mate[outermost]) < terminal) links.push(mate[outermost]);
      for (let region: number | undefined = outermost; region !== undefined; region = pending.pop()) {
        for (let child = walks.start(mate[region]); child !== region; child = parent[child]) {
          for (let from = sibling[child]; from !== child; from = sibling[sibling[from]]) {
            mate[from] = siblingLink[from];
            mate[sibling[from]] = siblingLink[from] ^ 1;
            links.push(siblingLink[from]);
            pending.push(from, sibling[from]);
          }
        }
      }
    }
    return links;
  }
}

import { allocator, type Members, NONE, twin } from './members.js';

/**
 * Where the rows of a new column lie in the forest of members. They must become a path. Each end of a path lies in
 * one member, so once everything that the path merely passes through is pruned, what is left must be a chain.
 */
export class Path {
  /** By member: how many of its edges are on the path. */
  readonly length: Int32Array;
  /** By member: one of those edges, or NONE. `nextEdge` leads to the others. */
  readonly firstEdge: Int32Array;
  readonly nextEdge: Int32Array;
  /** By rigid member: how many nodes meet just one path edge, and their exclusive or. */
  private readonly endCount: Int32Array;
  private readonly endSum: Int32Array;
  /** By member: how many of its markers lead to other members under study, and their exclusive or. */
  private readonly links: Int32Array;
  private readonly linkSum: Int32Array;
  /** By member: the last round in which it was under study. */
  private readonly seen: Int32Array;
  /** By node: `round` plus the number of path edges that meet it, if any do. */
  private readonly degree: Int32Array;
  private readonly studied: Int32Array;
  private studiedCount = 0;
  private round = 0;
  private branches = false;

  constructor(private readonly forest: Members) {
    const { memberLimit, edgeLimit, nodeLimit } = forest;
    const take = allocator(8 * memberLimit + edgeLimit + nodeLimit);
    this.length = take(memberLimit);
    this.firstEdge = take(memberLimit);
    this.endCount = take(memberLimit);
    this.endSum = take(memberLimit);
    this.links = take(memberLimit);
    this.linkSum = take(memberLimit);
    this.seen = take(memberLimit);
    this.studied = take(memberLimit);
    this.nextEdge = take(edgeLimit);
    this.degree = take(nodeLimit);
  }

  get isEmpty(): boolean {
    return this.studiedCount === 0;
  }

  clear(): void {
    this.round += 4;
    this.studiedCount = 0;
    this.branches = false;
  }

  add(edge: number): void {
    const { forest } = this;
    const member = forest.memberOf(edge);
    if (this.seen[member] !== this.round) this.study(member);
    this.nextEdge[edge] = this.firstEdge[member];
    this.firstEdge[member] = edge;
    this.length[member]++;
    if (forest.rigid[member]) {
      this.touch(member, forest.tailOf(edge));
      this.touch(member, forest.headOf(edge));
    }
  }

  /** The member at one end of the chain, or NONE if the edges are a path in none of the graphs. */
  findChain(): number {
    const { studied, links, endCount } = this;
    this.connect();
    for (let k = 0; k < this.studiedCount; k++) this.prune(studied[k]);
    if (this.branches) return NONE;
    let start = NONE;
    let leaves = 0;
    for (let k = 0; k < this.studiedCount; k++) {
      const member = studied[k];
      if (links[member] === NONE) continue;
      // The path's edges are part of a tree, so with no branch and two ends they are connected.
      if (endCount[member] > 2 || (links[member] < 2 && ++leaves > 2)) return NONE;
      if (links[member] < 2) start = member;
    }
    return start;
  }

  /** The marker by which the chain leaves a member that it entered by `entry`. NONE stands for an end of the chain. */
  exit(member: number, entry: number): number {
    if (entry === NONE) return this.links[member] === 0 ? NONE : this.linkSum[member];
    return this.links[member] === 1 ? NONE : this.linkSum[member] ^ entry;
  }

  /** Where the path leaves a rigid member if it comes in at `node`; NONE if it cannot come in there. */
  across(member: number, node: number): number {
    if (this.length[member] === 0) return node;
    return this.isEnd(node) ? this.endSum[member] ^ node : NONE;
  }

  /** One end of the path in a rigid member. */
  anEnd(member: number): number {
    const { forest } = this;
    let edge = this.firstEdge[member];
    while (!this.isEnd(forest.tailOf(edge)) && !this.isEnd(forest.headOf(edge))) edge = this.nextEdge[edge];
    return this.isEnd(forest.tailOf(edge)) ? forest.tailOf(edge) : forest.headOf(edge);
  }

  private isEnd(node: number): boolean {
    return this.degree[node] === this.round + 1;
  }

  private study(member: number): void {
    this.seen[member] = this.round;
    this.studied[this.studiedCount++] = member;
    this.firstEdge[member] = NONE;
    this.length[member] = this.endCount[member] = this.endSum[member] = this.links[member] = this.linkSum[member] = 0;
  }

  private touch(member: number, node: number): void {
    const before = Math.max(this.degree[node] - this.round, 0);
    if (before === 2) {
      this.branches = true;
      return;
    }
    this.degree[node] = this.round + before + 1;
    this.endCount[member] += 1 - 2 * before;
    this.endSum[member] ^= node;
  }

  /** Climbs from all members in turn until they meet, which overshoots by no more steps than it needs. */
  private connect(): void {
    const { forest, studied, links, linkSum } = this;
    for (let k = 0, atRoot = 0; this.studiedCount - k + atRoot > 1; k++) {
      const member = studied[k];
      const marker = forest.parentMarker[member];
      if (marker === NONE) {
        atRoot = 1;
        continue;
      }
      const parent = forest.memberOf(twin(marker));
      if (this.seen[parent] !== this.round) this.study(parent);
      links[member]++;
      links[parent]++;
      linkSum[member] ^= marker;
      linkSum[parent] ^= twin(marker);
    }
  }

  /** Drops a leaf that the path misses, or where it runs from end to end of the marker, which then stands for it. */
  private prune(leaf: number): void {
    const { forest, links, linkSum, length } = this;
    while (links[leaf] === 1) {
      const marker = linkSum[leaf];
      if (length[leaf] > 0) {
        if (!this.spans(leaf, marker)) return;
        this.add(twin(marker));
      }
      links[leaf] = NONE;
      leaf = forest.memberOf(twin(marker));
      links[leaf]--;
      linkSum[leaf] ^= twin(marker);
    }
  }

  private spans(member: number, marker: number): boolean {
    const { forest } = this;
    if (!forest.rigid[member]) return this.length[member] === forest.size[member] - 1;
    return this.endCount[member] === 2 && this.isEnd(forest.tailOf(marker)) && this.isEnd(forest.headOf(marker));
  }
}

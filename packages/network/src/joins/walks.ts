/** Stands for no walk, no link and no edge. */
export const ABSENT = -1;

// The fields of a walk.
const FIRST = 0;
const EDGE = 1;
const SECOND = 2;
const FROM = 3;
const TO = 4;
/** 1 while `oddEdges` has found it in use an odd number of times. */
const ODD = 5;
const FIELDS = 6;

/**
 * Walks that begin at terminals. Each is an earlier walk, an edge and another earlier walk backwards, any of which may
 * be absent. So a walk takes constant room, and outlives the region that found it.
 *
 * A walk between two terminals gives two links, `2 · walk` forwards and `2 · walk + 1` backwards.
 */
export class Walks {
  private count = 0;
  private data: Int32Array;

  /** The room for `expected` walks grows as needed. */
  constructor(expected: number) {
    this.data = new Int32Array((expected + 1) * FIELDS);
  }

  clear(): void {
    this.count = 0;
  }

  /** The walk that stays at a terminal. */
  stay(terminal: number): number {
    return this.add(ABSENT, ABSENT, ABSENT, terminal, 0);
  }

  extend(walk: number, edge: number): number {
    return this.add(walk, edge, ABSENT, this.data[walk * FIELDS + FROM], 0);
  }

  /** The link through an edge at which two walks meet. Without a second walk, it ends at terminal 0. */
  meet(first: number, edge: number, second: number): number {
    const { data } = this;
    const to = second === ABSENT ? 0 : data[second * FIELDS + FROM];
    return 2 * this.add(first, edge, second, data[first * FIELDS + FROM], to);
  }

  /** The link between the ends of two links that start at one terminal. */
  bypass(first: number, second: number): number {
    return 2 * this.add(first >> 1, ABSENT, second >> 1, this.end(first), this.end(second));
  }

  start(link: number): number {
    return this.data[(link >> 1) * FIELDS + FROM + (link & 1)];
  }

  end(link: number): number {
    return this.start(link ^ 1);
  }

  /** The edges that the links pass an odd number of times. `marks` is by edge, and all 0 before and after. */
  oddEdges(links: readonly number[], marks: Uint8Array): number[] {
    const { data } = this;
    const edges: number[] = [];
    for (const link of links) data[(link >> 1) * FIELDS + ODD] ^= 1;
    for (let at = (this.count - 1) * FIELDS; at >= 0; at -= FIELDS) {
      if (data[at + ODD] === 0) continue;
      if (data[at + FIRST] !== ABSENT) data[data[at + FIRST] * FIELDS + ODD] ^= 1;
      if (data[at + SECOND] !== ABSENT) data[data[at + SECOND] * FIELDS + ODD] ^= 1;
      if (data[at + EDGE] === ABSENT) continue;
      marks[data[at + EDGE]] ^= 1;
      edges.push(data[at + EDGE]);
    }
    return edges.filter((edge) => {
      const isOdd = marks[edge] === 1;
      marks[edge] = 0;
      return isOdd;
    });
  }

  private add(first: number, edge: number, second: number, from: number, to: number): number {
    const at = this.count * FIELDS;
    if (at === this.data.length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.data);
      this.data = larger;
    }
    const { data } = this;
    data[at + FIRST] = first;
    data[at + EDGE] = edge;
    data[at + SECOND] = second;
    data[at + FROM] = from;
    data[at + TO] = to;
    data[at + ODD] = 0;
    return this.count++;
  }
}

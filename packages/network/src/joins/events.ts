import { add, type Int } from '@bimod/rational';
import { Heap } from '@bimod/kit';
import { type Integers, narrowArray } from './records.js';

/** No time. */
export const NEVER = -1;

/** More times than this are seldom pending when many events share each. */
const SLOTS = 1024;
/** The events of a page fill one line of the cache. */
const PAGE = 16;
/** Page 0 is never used. */
const NO_PAGE = 0;

/**
 * Events in the order of their times, none of which lies in the past. Events of one time are written on a chain of
 * pages, of which only the first is in the heap. With small whole lengths they thus cost constant time. They also
 * leave in the order in which they came, which makes the trees of the matching grow breadth first.
 */
export class EventQueue {
  /** The time of the events that `take` gave last. */
  time: Int = 0;

  // By page.
  private entries = new Int32Array(PAGE);
  private filled = new Int32Array(1);
  /** The next page of its chain, or the next spare one. */
  private next = new Int32Array(1);
  /** `NEVER` for a page that is not in use. */
  private timeOf: Integers;

  private firsts: Heap;
  /** By time modulo `SLOTS`: the page that was opened last. A miss only starts a second chain. */
  private readonly recent = new Int32Array(SLOTS);
  private pages = 1;
  private spare = NO_PAGE;
  /** The rest of the chain that is being taken. */
  private following = NO_PAGE;

  /** `due` holds zeros, and is the queue's from here on. By event: 0, or one more than the time it is queued for. */
  constructor(
    private readonly due: Integers,
    private readonly bound: Int,
  ) {
    this.timeOf = narrowArray(1, bound);
    this.timeOf[NO_PAGE] = NEVER;
    this.firsts = new Heap(this.timeOf);
  }

  clear(): void {
    const { due, entries, filled, timeOf } = this;
    this.firsts.clear();
    for (let page = 1; page < this.pages; page++) {
      if (timeOf[page] === NEVER) continue;
      timeOf[page] = NEVER;
      for (let k = 0; k < filled[page]; k++) due[entries[page * PAGE + k]] = 0;
    }
    this.pages = 1;
    this.spare = this.following = NO_PAGE;
  }

  /** Queues an event, unless it is queued for that time or an earlier one. */
  schedule(event: number, time: Int): void {
    const { due } = this;
    const mark = add(time, 1);
    if (due[event] !== 0 && due[event] <= mark) return;
    due[event] = mark;
    const slot = Number(time) & (SLOTS - 1);
    let page = this.recent[slot];
    if (this.timeOf[page] !== time || this.filled[page] === PAGE) page = this.recent[slot] = this.open(time, page);
    this.entries[page * PAGE + this.filled[page]++] = event;
  }

  /** The time that `take` comes to next, or `Infinity`. */
  earliest(): Int {
    return this.following !== NO_PAGE ? this.time : this.firsts.least();
  }

  /** Moves some events of the earliest time into `batch`, and returns their number. It is 0 if all were outdated. */
  take(batch: Int32Array): number {
    const { due, entries, filled, next } = this;
    let count = 0;
    if (this.following === NO_PAGE) this.time = this.timeOf[(this.following = this.firsts.pop())];
    const mark = add(this.time, 1);
    while (this.following !== NO_PAGE && count + PAGE <= batch.length) {
      const page = this.following;
      for (let at = page * PAGE, end = at + filled[page]; at < end; at++) {
        // An event that was moved to an earlier time has left its first entry behind.
        if (due[entries[at]] !== mark) continue;
        due[entries[at]] = 0;
        batch[count++] = entries[at];
      }
      this.following = next[page];
      this.timeOf[page] = NEVER;
      next[page] = this.spare;
      this.spare = page;
    }
    return count;
  }

  /** An empty page. It follows `last` if that has the same time and ends its chain. */
  private open(time: Int, last: number): number {
    const follows = this.timeOf[last] === time && this.next[last] === NO_PAGE;
    let page = this.spare;
    if (page !== NO_PAGE) this.spare = this.next[page];
    else if ((page = this.pages++) === this.next.length) this.grow();
    this.filled[page] = 0;
    this.next[page] = NO_PAGE;
    this.timeOf[page] = time;
    if (follows) this.next[last] = page;
    else this.firsts.update(page);
    return page;
  }

  private grow(): void {
    const { timeOf } = this;
    const larger = (array: Int32Array): Int32Array<ArrayBuffer> => {
      const copy = new Int32Array(4 * array.length);
      copy.set(array);
      return copy;
    };
    this.entries = larger(this.entries);
    this.filled = larger(this.filled);
    this.next = larger(this.next);
    this.timeOf = narrowArray(this.next.length, this.bound);
    for (let page = 0; page < timeOf.length; page++) this.timeOf[page] = timeOf[page];
    this.firsts = this.firsts.widened(this.timeOf);
  }
}

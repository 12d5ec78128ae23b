/**
 * Numbers the distinct names of a text in the order of their first use. A look-up takes offsets and makes no
 * string, which about halves the time that a `Map` would need.
 */
export class NameTable {
  readonly names: string[] = [];
  /** Open addressing, at most half full. Slot `s` holds a hash at `2s` and the name's number plus 1 at `2s + 1`. */
  private slots = new Int32Array(256);
  /** Drawn anew for each table, so that no file can be made of names that collide. */
  private readonly seed = (Math.random() * 2 ** 30) | 0;
  /** Where the last look-up that failed would have found its name. */
  private vacantAt = 0;
  private vacantHash = 0;

  constructor(private readonly text: string) {}

  /** The number of the name between two offsets, or -1. */
  find(start: number, end: number): number {
    const { text, slots, names } = this;
    let hash = this.seed;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const name = names[slots[slot + 1] - 1];
      let same = 0;
      while (same < name.length && name.charCodeAt(same) === text.charCodeAt(start + same)) same++;
      if (same === name.length && same === end - start) return slots[slot + 1] - 1;
    }
    this.vacantAt = slot;
    this.vacantHash = hash;
    return -1;
  }

  /** Adds the name that the last call of `find` did not find, and returns it. */
  addMissing(start: number, end: number): string {
    const name = this.text.slice(start, end);
    this.slots[this.vacantAt] = this.vacantHash;
    this.slots[this.vacantAt + 1] = this.names.push(name);
    if (this.names.length * 4 > this.slots.length) this.grow();
    return name;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 4));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

/** Hands out names that are not in use yet. */
export class FreshNames {
  private readonly lastSuffix = new Map<string, number>();

  constructor(private readonly taken: Set<string>) {}

  /** `wanted` if it is free, else the first free one of `wanted_2`, `wanted_3`, … */
  take(wanted: string): string {
    let name = wanted;
    let suffix = this.lastSuffix.get(wanted) ?? 1;
    while (this.taken.has(name)) name = `${wanted}_${++suffix}`;
    if (suffix > 1) this.lastSuffix.set(wanted, suffix);
    this.taken.add(name);
    return name;
  }
}

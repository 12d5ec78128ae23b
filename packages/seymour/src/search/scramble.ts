/** 32 bits that look unrelated to `value`. */
export function scramble(value: number): number {
  const bits = Math.imul(value + 1, 0x9e3779b1);
  const mixed = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  return mixed ^ (mixed >>> 13);
}

/** Picks one of 0 … count − 1. */
export type Chooser = (count: number) => number;

/** Arbitrary choices, the same in every run. They decide how long a search takes, and never its verdict. */
export function chooser(): Chooser {
  let calls = 0;
  return (count) => (scramble(scramble(calls++)) >>> 1) % count;
}

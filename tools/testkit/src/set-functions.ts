import { type Random, times } from './random.js';

/** A submodular function on the subsets of 0 … size − 1, with values of any size. */
export interface Submodular {
  readonly size: number;
  evaluate(inside: Uint8Array): bigint;
}

const sumOver = (inside: Uint8Array, values: readonly number[]): number =>
  values.reduce((sum, value, element) => sum + inside[element] * value, 0);

/** For each classical kind of submodular function, a maker of random ones. */
export const SUBMODULAR_KINDS: Record<string, (size: number, random: Random) => (inside: Uint8Array) => number> = {
  cut(size, random) {
    const arcs = times(3 * size, () => [random.below(size), random.below(size), random.below(6)]);
    return (inside) => arcs.reduce((sum, [from, to, price]) => sum + (inside[from] > inside[to] ? price : 0), 0);
  },
  coverage(size, random) {
    const items = times(2 * size, () => ({ coveredBy: random.sample(2, size), worth: random.between(1, 4) }));
    return (inside) => items.reduce((sum, item) => sum + (item.coveredBy.some((by) => inside[by]) ? item.worth : 0), 0);
  },
  'matroid rank'(size, random) {
    const vectors = times(size, () => random.below(2 ** Math.min(20, 1 + (size >> 1))));
    return (inside) => {
      const basis: number[] = [];
      for (const vector of vectors.filter((_, element) => inside[element])) {
        const rest = basis.reduce((left, known) => Math.min(left, left ^ known), vector);
        if (rest !== 0) basis.push(rest);
      }
      return 6 * basis.length;
    };
  },
  'concave of cardinality'(size, random) {
    const slopes = times(size, () => random.between(-4, 9)).sort((a, b) => b - a);
    return (inside) => {
      const count = inside.reduce((sum, bit) => sum + bit, 0);
      return slopes.slice(0, count).reduce((sum, slope) => sum + slope, 0);
    };
  },
};

/** A function of the given kind plus a constant, and often plus a price for each element. */
export function randomSubmodular(kind: string, size: number, random: Random): Submodular {
  const core = SUBMODULAR_KINDS[kind](size, random);
  const priced = random.chance(0.7);
  const prices = times(size, () => (priced ? random.between(-7, 2) : 0));
  const constant = random.between(-5, 5);
  return { size, evaluate: (inside) => BigInt(constant + core(inside) + sumOver(inside, prices)) };
}

/** Every subset, as 1 or 0 for each element. */
export function allSubsets(size: number): Uint8Array[] {
  return times(2 ** size, (bits) => new Uint8Array(size).map((_, element) => (bits >> element) & 1));
}

import { indicator } from '../sets.js';
import type { Lattice } from '../types.js';

/** By element: the elements that it leads to in one step. */
export type Successors = readonly (readonly number[])[];

/** Adds to a set all that the given elements lead to, and returns the elements that were new. */
export function spread(successors: Successors, inside: Uint8Array, elements: Iterable<number>): number[] {
  const added: number[] = [];
  const take = (element: number): void => {
    if (inside[element]) return;
    inside[element] = 1;
    added.push(element);
  };
  for (const element of elements) take(element);
  for (const element of added) for (const next of successors[element]) take(next);
  return added;
}

/** What the rules of a lattice imply. */
export class Closure {
  readonly implied: Successors;
  readonly implying: Successors;
  /** The least and the greatest set of the lattice, if it is feasible. */
  readonly least: Uint8Array;
  readonly greatest: Uint8Array;
  readonly feasible: boolean;

  constructor(size: number, { include = [], exclude = [], implications = [] }: Lattice) {
    const [implied, implying] = [0, 1].map(() => Array.from({ length: size }, (): number[] => []));
    for (const [from, to] of implications) {
      implied[from].push(to);
      implying[to].push(from);
    }
    this.implied = implied;
    this.implying = implying;
    this.least = indicator(size, []);
    const barred = indicator(size, []);
    spread(implied, this.least, include);
    this.feasible = spread(implying, barred, exclude).every((element) => !this.least[element]);
    this.greatest = barred.map((bit) => 1 - bit);
  }

  /** The greatest set of a feasible lattice without an element that is not forced in. */
  without(element: number): Uint8Array {
    const barred = this.greatest.map((bit) => 1 - bit);
    spread(this.implying, barred, [element]);
    return barred.map((bit) => 1 - bit);
  }
}

/** The lattice with some more rules. */
export function narrowed(lattice: Lattice, more: Lattice): Lattice {
  return {
    include: [...(lattice.include ?? []), ...(more.include ?? [])],
    exclude: [...(lattice.exclude ?? []), ...(more.exclude ?? [])],
    implications: [...(lattice.implications ?? []), ...(more.implications ?? [])],
  };
}

import { add, type Int, multiply, subtract } from '@bimod/rational';
import { modulo } from '@bimod/rational/internal';
import type { Lengths, Vector } from '@bimod/solver/internal';

/** The largest prime that is taken. The search keeps one copy of a graph for each residue. */
export const MAX_MODULUS = 101;

/** Integer vectors of a totally unimodular space, within bounds, with `weight · vector ≡ 0`. All go by element. */
export interface System {
  readonly lower: Int[];
  readonly upper: Int[];
  readonly weight: Int32Array;
  readonly modulus: number;
}

export function dot(first: ArrayLike<Int>, second: ArrayLike<Int>): Int {
  let sum: Int = 0;
  for (let at = 0; at < first.length; at++) if (first[at] !== 0) sum = add(sum, multiply(first[at], second[at]));
  return sum;
}

/** A system as it looks from an integer point within its bounds. It is solved by a step of residue `need`. */
export class Residual {
  readonly need: number;

  constructor(
    readonly system: System,
    readonly point: readonly Int[],
  ) {
    this.need = modulo(subtract(0, dot(system.weight, point)), system.modulus);
  }

  /** How far an element may move in the direction of `way`. */
  room(element: number, way: Int): Int {
    const { lower, upper } = this.system;
    return way > 0 ? subtract(upper[element], this.point[element]) : subtract(this.point[element], lower[element]);
  }

  /** The elements that `step` takes past a bound. */
  overloaded(step: Vector): number[] {
    const elements: number[] = [];
    for (const [element, entry] of step)
      if (this.room(element, entry) < (entry > 0 ? entry : -entry)) elements.push(element);
    return elements;
  }

  fits(step: Vector): boolean {
    return this.overloaded(step).length === 0;
  }

  after(step: Vector): Int[] {
    const point = [...this.point];
    for (const [element, entry] of step) point[element] = add(point[element], entry);
    return point;
  }

  /** The cone of the moves that have room, at the given prices. */
  lengths(price: (element: number, way: number) => Int): Lengths {
    const { lower, upper, weight, modulus } = this.system;
    const prices = (limit: Int[], way: number): Int[] =>
      this.point.map((value, element) => (value === limit[element] ? Infinity : price(element, way)));
    return { up: prices(upper, 1), down: prices(lower, -1), weight, modulus };
  }

  /** How often a step of nonzero residue must be taken to meet the need. */
  repeats(residue: number): number {
    let times = 1;
    while ((times * residue) % this.system.modulus !== this.need) times++;
    return times;
  }
}

/** What is known of a system's feasibility. `obstacle` is an element that has too little room. */
export type Verdict =
  | { readonly status: 'feasible'; readonly point: Int[] }
  | { readonly status: 'infeasible'; readonly obstacle?: number }
  | { readonly status: 'open' };

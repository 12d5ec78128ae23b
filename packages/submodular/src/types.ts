import type { RunOptions } from '@bimod/control';
import type { Numeric } from '@bimod/rational';

/** An integer-valued function on the subsets of the elements 0 … size − 1. */
export interface SetFunction {
  readonly size: number;
  /** `inside` has 1 for each element of the set and 0 for the rest. The array is reused: do not keep or change it. */
  evaluate(inside: Uint8Array): Numeric;
}

/** The sets that obey some rules. They are closed under union and intersection, and no other set is evaluated. */
export interface Lattice {
  /** Elements that every set holds. */
  readonly include?: readonly number[];
  /** Elements that no set holds. */
  readonly exclude?: readonly number[];
  /** For each `[a, b]`, a set that holds `a` holds `b` too. */
  readonly implications?: readonly (readonly [number, number])[];
}

/**
 * An order of all elements, and its share in a convex combination. The order stands for the vertex of the base
 * polytope that gives each element what it adds to the value of those before it.
 */
export interface WeightedOrder<Weight = Numeric> {
  readonly order: readonly number[];
  readonly weight: Weight;
}

/**
 * A set, and the proof that it is a minimiser: the negative entries of the weighted mean of the vertices add up to
 * more than f(set) − f(∅) − 1. The weights are 0 or more, and need not add up to 1.
 */
export interface Minimization {
  readonly set: readonly number[];
  readonly orders: readonly WeightedOrder[];
}

/** An algorithm for minimising a submodular function over all sets. Its proof is checked before its answer is used. */
export type Minimizer = (f: SetFunction, options?: RunOptions) => Minimization;

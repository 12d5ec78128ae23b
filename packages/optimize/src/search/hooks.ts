import type { Constraint } from '@bimod/model';
import type { Exact } from '@bimod/rational';

// Vectors go by the position of the variable in the model that the search was given.

/** The bounds at a node. They are doubles, rounded outwards where they must be: small whole bounds are exact. */
export interface FloatBox {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Fixes an integer variable for this node and those below it. False if the value is outside its bounds. */
  fix(variable: number, value: number): boolean;
}

export type EquationMultiple = readonly [constraint: number, factor: Exact];

/** It holds at every feasible point of the model, not only at those of the node. */
export interface CuttingPlane extends Omit<Constraint, 'name'> {
  /**
   * What a proof needs: multiples of constraints that are equations of integer variables. The cut plus their sum has
   * even coefficients, not all 0, and the cut's upper side is what rounding that total leaves of the variables' bounds.
   */
  readonly equations?: readonly EquationMultiple[];
}

/** What an engine knows of a model beyond its rows. The search believes `propagate` and `separate`, and checks points. */
export interface SearchHooks {
  /** A point to begin with. */
  readonly start?: readonly Exact[];
  /** Fixes what the bounds imply, after the rows have done so. False if the box holds no feasible point. */
  propagate?(box: FloatBox): boolean;
  /** Cuts that the relaxation's point breaks. It is asked again while it finds some. The root has depth 0. */
  separate?(values: Float64Array, depth: number): readonly CuttingPlane[];
  /** A point near the relaxation's, asked for once at each node that stays open. It need not lie in the box. */
  suggest?(values: Float64Array, box: FloatBox, depth: number): readonly Exact[] | undefined;
}

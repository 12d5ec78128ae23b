import type { Run } from '@bimod/control/internal';
import { ceil, compare, divide, type Exact, floor, multiply, negate, sign } from '@bimod/rational';
import { content } from '@bimod/rational/internal';
import type { Multiple } from '../certificates.js';
import type { Model } from '../model.js';
import { DistinctRows } from './distinct-rows.js';
import { multipleOf, type System } from './system.js';

/** Sides that contradict each other on sight. */
export interface Conflict {
  readonly conflict: Multiple[];
}

/**
 * Scales each row to coprime integers, merges rows that repeat, and turns a row with one variable into a bound.
 * With `rounded`, the sides move inwards to integers, which loses no integer point.
 */
export function normalise(model: Model, rounded: boolean, run: Run): System | Conflict {
  const { constraints, variables } = model;
  const sources = constraints.length + variables.length;
  const scale = new Array<Exact>(sources).fill(1);
  const distinct = new DistinctRows(constraints, variables.length);
  // By source: its row, or its variable plus the number of constraints, or -1 if it constrains nothing.
  const target = new Int32Array(sources).fill(-1);
  for (let source = 0; source < constraints.length; source++) {
    const constraint = constraints[source];
    const { variables: at, coefficients, lower, upper } = constraint;
    run.tick(10 * at.length);
    if (at.length === 0) {
      if (sign(lower) > 0) return { conflict: [{ source, side: 'lower', multiplier: 1 }] };
      if (sign(upper) < 0) return { conflict: [{ source, side: 'upper', multiplier: 1 }] };
    } else if (at.length === 1) {
      target[source] = constraints.length + at[0];
      scale[source] = divide(1, coefficients[0]);
    } else if (lower !== -Infinity || upper !== Infinity) {
      const unit = content(coefficients);
      const row = distinct.add(constraint, unit);
      target[source] = row < 0 ? ~row : row;
      scale[source] = divide(1, row < 0 ? negate(unit) : unit);
    }
  }
  for (let source = constraints.length; source < sources; source++) target[source] = source;

  const rows = distinct.matrix();
  const elements = rows.rows + variables.length;
  const system: System = {
    model,
    rows,
    lower: new Array<Exact>(elements).fill(-Infinity),
    upper: new Array<Exact>(elements).fill(Infinity),
    lowerSource: new Int32Array(elements),
    upperSource: new Int32Array(elements),
    scale,
  };
  // Backwards, so that among equal sides a variable's own bound is the one remembered.
  for (let source = sources - 1; source >= 0; source--) {
    if (target[source] < 0) continue;
    const element = target[source] - (target[source] < constraints.length ? 0 : constraints.length - rows.rows);
    const item = source < constraints.length ? constraints[source] : variables[source - constraints.length];
    const flipped = sign(scale[source]) < 0;
    const lower = multiply(scale[source], flipped ? item.upper : item.lower);
    const upper = multiply(scale[source], flipped ? item.lower : item.upper);
    if (compare(lower, system.lower[element]) > 0) {
      system.lower[element] = lower;
      system.lowerSource[element] = source;
    }
    if (compare(upper, system.upper[element]) < 0) {
      system.upper[element] = upper;
      system.upperSource[element] = source;
    }
  }
  for (let element = 0; element < elements; element++) {
    if (rounded) {
      system.lower[element] = ceil(system.lower[element]);
      system.upper[element] = floor(system.upper[element]);
    }
    if (compare(system.lower[element], system.upper[element]) > 0) {
      return { conflict: [multipleOf(system, element, -1), multipleOf(system, element, 1)] };
    }
  }
  return system;
}

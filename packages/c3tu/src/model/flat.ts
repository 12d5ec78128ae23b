import type { Run } from '@bimod/control/internal';
import { Relaxation, sourceOf, type StandardForm } from '@bimod/lp/internal';
import { compare, divide, type Exact, type Int, subtract, toFraction } from '@bimod/rational';
import type { FlatDirection } from '../result.js';

/** The least and the greatest value at one position of a form. */
export interface Extent {
  readonly position: number;
  readonly least: Exact;
  readonly greatest: Exact;
}

/**
 * The first of the candidates that has width at most 1 over a feasible form, by two linear programs for each.
 * One that has already been seen at two values further apart needs none.
 */
export function findFlat(form: StandardForm, candidates: Iterable<number>, run: Run): Extent | undefined {
  const low: Exact[] = [];
  const high: Exact[] = [];
  const isWide = (at: number): boolean => at in low && compare(subtract(high[at], low[at]), 1) > 0;
  const isBounded = (position: number, way: number): boolean => {
    const cost = new Array<Int>(form.elements.length).fill(0).fill(way, position, position + 1);
    run.tick(20 * cost.length);
    const outcome = new Relaxation(form, cost).solve(run);
    if (outcome.status !== 'optimal') return false;
    for (let at = 0; at < cost.length; at++) {
      const value = outcome.value[at];
      if (compare(value, low[at] ?? Infinity) < 0) low[at] = value;
      if (compare(value, high[at] ?? -Infinity) > 0) high[at] = value;
    }
    return true;
  };
  for (const position of candidates) {
    if (!isWide(position) && [1, -1].every((way) => isBounded(position, way) && !isWide(position))) {
      return { position, least: low[position], greatest: high[position] };
    }
  }
  return undefined;
}

/** The positions in the order in which they explain most: the suspects, those of narrow range, others, equalities. */
export function byInterest(form: StandardForm, suspects: readonly number[]): number[] {
  const [lower, upper] = [form.sides('lower'), form.sides('upper')];
  const groups: number[][] = [[], [], [], []];
  const suspected = new Set(suspects);
  lower.forEach((least, at) => {
    const range = compare(subtract(upper[at], least), 1);
    groups[range < 0 ? 3 : suspected.has(at) ? 0 : range === 0 ? 1 : 2].push(at);
  });
  return groups.flat();
}

/** An extent, for the constraint or the variable that the model states. */
export function inModel({ system, elements }: StandardForm, { position, least, greatest }: Extent): FlatDirection {
  const { constraints, variables } = system.model;
  const source = sourceOf(system, elements[position]);
  const ends = [least, greatest].map((end) => divide(end, system.scale[source])).sort(compare);
  return {
    kind: source < constraints.length ? 'constraint' : 'bound',
    name: (constraints[source] ?? variables[source - constraints.length]).name,
    least: toFraction(ends[0]),
    greatest: toFraction(ends[1]),
  };
}

import { demand, type Form, type Program, type Row, rowOf } from './program.js';
import { isBelow, isEqual, isWhole, plus, type Rational, show, times, ZERO } from './rational.js';
import type { Saved } from './saved.js';

/** Values by the name of the variable. One that is left out is 0. */
function vectorOf(program: Program, saved: Saved): Form {
  const vector: Form = new Map();
  for (const name of saved.keys()) {
    const { title } = rowOf(program, 'bound', name);
    const value = saved.field(name).number();
    demand(isWhole(value) || !program.integer, () => `${title} is ${show(value)}, which is not an integer`);
    vector.set(name, value);
  }
  return vector;
}

function evaluate(form: Form, vector: Form): Rational {
  let sum = ZERO;
  for (const [name, coefficient] of form) sum = plus(sum, times(coefficient, vector.get(name) ?? ZERO));
  return sum;
}

const allRows = ({ rows }: Program): Row[] => [...rows.constraint.values(), ...rows.bound.values()];

/** Checks that the model allows a point, and returns its objective. */
export function checkPoint(program: Program, values: Saved): Rational {
  const point = vectorOf(program, values);
  for (const { title, form, lower, upper } of allRows(program)) {
    const value = evaluate(form, point);
    demand(!lower || !isBelow(value, lower), () => `${title} is ${show(value)}, below ${show(lower ?? ZERO)}`);
    demand(!upper || !isBelow(upper, value), () => `${title} is ${show(value)}, above ${show(upper ?? ZERO)}`);
  }
  return plus(program.constant, evaluate(program.objective, point));
}

/** Checks `values` and `objective`, and returns the latter. */
export function checkSolution(program: Program, solution: Saved): Rational {
  const claimed = solution.field('objective').number();
  const actual = checkPoint(program, solution.field('values'));
  demand(isEqual(actual, claimed), () => `the values give the objective ${show(actual)}, not ${show(claimed)}`);
  return actual;
}

export function checkRay(program: Program, saved: Saved): void {
  const ray = vectorOf(program, saved);
  for (const { title, form, lower, upper } of allRows(program)) {
    const { top } = evaluate(form, ray);
    demand(!(lower && top < 0n) && !(upper && top > 0n), () => `the ray runs into a limit of ${title}`);
  }
  const { top } = times(program.direction, evaluate(program.objective, ray));
  demand(top < 0n, () => 'the ray does not improve the objective');
}

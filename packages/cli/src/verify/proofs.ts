import { demand, type Form, type Program, type Row, rowOf } from './program.js';
import {
  commonMeasure,
  floor,
  isEqual,
  isWhole,
  minus,
  opposite,
  over,
  plus,
  type Rational,
  rational,
  show,
  times,
  ZERO,
} from './rational.js';
import type { Saved } from './saved.js';

/** `form <= side`, a positive combination of the listed sides of the model. */
interface Inequality {
  readonly form: Form;
  readonly side: Rational;
  readonly sides: Set<string>;
}

function addTo(sum: Form, factor: Rational, form: Form): void {
  for (const [name, value] of form) sum.set(name, plus(sum.get(name) ?? ZERO, times(factor, value)));
}

/** At an integer point a form is a multiple of the common measure of its coefficients, so its limit rounds down. */
function roundDown(limit: Rational, { form }: Row): Rational {
  const step = [...form.values()].reduce(commonMeasure, ZERO);
  return step.top === 0n ? limit : times(floor(over(limit, step)), step);
}

function combine(program: Program, terms: Saved): Inequality {
  const form: Form = new Map();
  const sides = new Set<string>();
  let total = ZERO;
  for (const term of terms.items()) {
    const row = rowOf(program, term.field('kind').oneOf('constraint', 'bound'), term.field('name').text());
    const side = term.field('side').oneOf('lower', 'upper');
    const multiplier = term.field('multiplier').number();
    const sign = rational(side === 'upper' ? 1n : -1n);
    const given = row[side];
    demand(given, () => `${row.title} has no ${side} limit`);
    demand(multiplier.top > 0n, () => `the multiplier of ${row.title} is not positive`);
    const limit = times(sign, given);
    addTo(form, times(sign, multiplier), row.form);
    total = plus(total, times(multiplier, program.integer ? roundDown(limit, row) : limit));
    sides.add(`the ${side} limit of ${row.title}`);
  }
  return { form, side: total, sides };
}

function checkCancels({ form }: Inequality): void {
  for (const [name, { top }] of form) demand(top === 0n, () => `variable "${name}" does not cancel in the proof`);
}

/** Farkas's lemma: the terms add up to `0 <= a negative number`. */
export function checkFarkas(program: Program, terms: Saved): void {
  const sum = combine(program, terms);
  checkCancels(sum);
  demand(sum.side.top < 0n, () => `the proof adds up to 0 <= ${show(sum.side)}, which is no contradiction`);
}

/** Some sides add up to `0 <= 0` and so are equations, and a combination of those has no integer solution. */
export function checkCongruence(program: Program, proof: Saved): void {
  demand(program.integer, () => 'a congruence proves nothing about a relaxation');
  const tight = combine(program, proof.field('tight'));
  checkCancels(tight);
  demand(tight.side.top <= 0n, () => `the tight sides add up to 0 <= ${show(tight.side)}, which leaves them slack`);
  const sum = combine(program, proof.field('sum'));
  for (const side of sum.sides) demand(tight.sides.has(side), () => `${side} is not shown to be tight`);
  for (const [name, value] of sum.form) {
    demand(isWhole(value), () => `variable "${name}" has the coefficient ${show(value)} in the sum, not an integer`);
  }
  demand(!isWhole(sum.side), () => `the sum equals ${show(sum.side)}, which integers may well reach`);
}

/** Weak duality: the objective is a combination of rows and variables, none of which can move the better way. */
export function checkDuals(program: Program, duals: Saved, objective: Rational): void {
  const reduced = new Map(program.objective);
  let bound = program.constant;
  const price = (row: Row, dual: Rational): void => {
    if (dual.top === 0n) return;
    const limit = times(program.direction, dual).top > 0n ? row.lower : row.upper;
    demand(limit, () => `the dual value of ${row.title} has the wrong sign`);
    bound = plus(bound, times(dual, limit));
  };
  for (const name of duals.keys()) {
    const row = rowOf(program, 'constraint', name);
    const dual = duals.field(name).number();
    price(row, dual);
    addTo(reduced, opposite(dual), row.form);
  }
  for (const [name, cost] of reduced) price(rowOf(program, 'bound', name), cost);
  demand(isEqual(bound, objective), () => `the duals leave a gap of ${show(minus(objective, bound))}`);
}

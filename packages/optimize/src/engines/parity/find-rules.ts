import type { Model } from '@bimod/model';
import { constraintAt, packed } from '@bimod/model/internal';
import { ceil, compare, type Exact, floor } from '@bimod/rational';
import { columnLengths } from '../../presolve/rows.js';
import { forbiddenPatterns, hasCompany, patternRules } from './patterns.js';
import { mayHaveQuotient, quotientRule } from './quotients.js';
import type { WrittenRule } from './written-rule.js';

/** The parity rules of a model, and what they say of its variables. */
export interface FoundRules {
  readonly rules: readonly WrittenRule[];
  /** By variable: 1 if it is an integer at every feasible point. */
  readonly whole: Uint8Array;
  readonly lower: readonly Exact[];
  readonly upper: readonly Exact[];
}

/** False for most models that have other rows than rules, at the first such row. Flows and cuts begin with one. */
export function mayBeAllRules(model: Model): boolean {
  let accompanied = false;
  // The first name that is asked for may have all of them decoded.
  const form = { ...packed(model), rowNames: { length: packed(model).rows, get: () => '' } };
  for (let i = 0; i < form.rows; i++) {
    const row = constraintAt(form, i);
    if (mayHaveQuotient(row)) continue;
    if (!forbiddenPatterns(row) || !(accompanied ||= hasCompany(form, row))) return false;
  }
  return true;
}

/** The rules that the patterns state, among variables that are then 0 or 1. It narrows the bounds, and widens `whole`. */
function binaryRules(model: Model, whole: Uint8Array, lower: Exact[], upper: Exact[]): WrittenRule[] {
  const complete = patternRules(model);
  // The four rows of an exclusive or hold its variables between 0 and 1.
  for (const { members } of complete.filter(({ members }) => members.length === 3)) {
    for (const j of members) {
      if (compare(lower[j], 0) < 0) lower[j] = 0;
      if (compare(upper[j], 1) > 0) upper[j] = 1;
    }
  }
  const boxed = complete.filter(({ members }) => members.every((j) => lower[j] === 0 && upper[j] === 1));
  // Where all members but one are integers, so is that one.
  const rulesWith = new Map<number, WrittenRule[]>();
  for (const rule of boxed) {
    for (const j of rule.members) if (!whole[j] && !rulesWith.get(j)?.push(rule)) rulesWith.set(j, [rule]);
  }
  const pending = [...boxed];
  for (const { members } of pending) {
    const open = members.filter((j) => !whole[j]);
    if (open.length !== 1) continue;
    whole[open[0]] = 1;
    for (const rule of rulesWith.get(open[0]) ?? []) pending.push(rule);
  }
  return boxed.filter(({ members }) => members.every((j) => whole[j]));
}

/** What the model itself says of its variables. */
function declared({ variables }: Model): { whole: Uint8Array; lower: Exact[]; upper: Exact[] } {
  const whole = new Uint8Array(variables.length);
  const lower: Exact[] = [];
  const upper: Exact[] = [];
  for (let j = 0; j < variables.length; j++) {
    const variable = variables[j];
    whole[j] = Number(variable.integer);
    lower.push(variable.integer ? ceil(variable.lower) : variable.lower);
    upper.push(variable.integer ? floor(variable.upper) : variable.upper);
  }
  return { whole, lower, upper };
}

function quotientRules(model: Model, whole: Uint8Array): WrittenRule[] {
  const rules: WrittenRule[] = [];
  const lengths = columnLengths(model);
  for (let row = 0; row < model.constraints.length; row++) {
    const rule = quotientRule(model, row, whole, lengths);
    if (rule) rules.push(rule);
  }
  return rules;
}

export function findRules(model: Model): FoundRules {
  const { whole, lower, upper } = declared(model);
  const rules = binaryRules(model, whole, lower, upper).concat(quotientRules(model, whole));
  return { rules, whole, lower, upper };
}

/** The rules that are equations of declared integers, with the declared bounds. */
export function findEquationRules(model: Model): FoundRules {
  const given = declared(model);
  return { ...given, rules: quotientRules(model, given.whole) };
}

/** Whether the rules stand for every side of every row. */
export function coversAllRows({ constraints }: Model, rules: readonly WrittenRule[]): boolean {
  const sides = new Uint8Array(constraints.length);
  for (const { rows, quotient } of rules) for (const row of rows) sides[row] += quotient === undefined ? 1 : 2;
  return constraints.every(
    ({ lower, upper }, row) => sides[row] === Number(lower !== -Infinity) + Number(upper !== Infinity),
  );
}

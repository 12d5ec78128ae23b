import type { Constraint, Model, Variable } from '@bimod/lp';
import type { Exact } from '@bimod/rational';
import { NameTable } from '../text/names.js';
import type { Source } from '../text/source.js';

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export type DraftVariable = Mutable<Variable>;

export interface DraftConstraint extends Mutable<Constraint> {
  variables: number[];
  coefficients: Exact[];
}

/** A model that is still being put together. */
export interface Draft extends Mutable<Model> {
  variables: DraftVariable[];
  constraints: DraftConstraint[];
}

export const emptyDraft = (): Draft => ({ sense: 'min', constant: 0, variables: [], constraints: [] });

export const newVariable = (name: string): DraftVariable => ({
  name,
  cost: 0,
  lower: 0,
  upper: Infinity,
  integer: false,
});

/** The variables of a draft, found by where their names stand in the text. */
export class VariableTable extends NameTable {
  constructor(
    private readonly source: Source,
    private readonly variables: DraftVariable[],
  ) {
    super(source.text);
  }

  /** The position of the variable, which is created on its first use. */
  use(start: number, end: number): number {
    const known = this.find(start, end);
    if (known >= 0) return known;
    this.source.checkDimension(start, this.variables.length + 1, 'variables');
    return this.variables.push(newVariable(this.addMissing(start, end))) - 1;
  }
}

export function dropZeros(constraint: DraftConstraint): void {
  const { variables, coefficients } = constraint;
  if (!coefficients.includes(0)) return;
  constraint.variables = variables.filter((_, k) => coefficients[k] !== 0);
  constraint.coefficients = coefficients.filter((value) => value !== 0);
}

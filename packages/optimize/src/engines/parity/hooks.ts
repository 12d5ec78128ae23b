import type { Run } from '@bimod/control';
import type { Model } from '@bimod/model';
import type { DenseRules } from '@bimod/parity/internal';
import { divide, type Exact, subtract } from '@bimod/rational';
import type { FloatBox, SearchHooks } from '../../search/hooks.js';
import { RuleColumns } from './columns.js';
import { findEquationRules, findRules, type FoundRules } from './find-rules.js';
import { OddSubsetCuts } from './odd-subset-cuts.js';
import { withQuotients } from './quotients.js';

/** Doubles hold the values of a variable with ease up to this size. */
const LARGEST = 2 ** 30;

/** What the search can learn from the rules among the variables with two values. */
class RuleHooks {
  readonly cuts: OddSubsetCuts;
  private readonly columns: RuleColumns;
  private readonly tables: Record<'propagate' | 'suggest', DenseRules | undefined>;
  /** Whether the columns and the quotients are all the variables there are. */
  private readonly decides: boolean;

  constructor(
    private readonly model: Model,
    private readonly found: FoundRules,
    private readonly run: Run,
  ) {
    const columns = (this.columns = new RuleColumns(model, found));
    this.cuts = new OddSubsetCuts(columns, run);
    this.tables = { propagate: columns.table(), suggest: columns.table() };
    const quotients = found.rules.filter(({ quotient }) => quotient !== undefined).length;
    this.decides = columns.variables.length + quotients === model.variables.length;
  }

  propagate(box: FloatBox): boolean {
    const { variables, low } = this.columns;
    this.cuts.boundsChanged();
    const open: number[] = [];
    const values = new Uint8Array(variables.length);
    variables.forEach((j, at) => {
      if (box.lower[j] > low[at]) values[at] = 1;
      else if (box.upper[j] >= low[at] + 1) open.push(at);
    });
    const implied = this.tables.propagate?.implied(open, values, this.run);
    if (implied === undefined) return true;
    const fix = ([at, value]: [number, number]): boolean =>
      !this.model.variables[variables[at]].integer || box.fix(variables[at], low[at] + value);
    return implied !== null && implied.every(fix);
  }

  /** Rounds the columns of which the relaxation is surest, and solves for the others. */
  suggest(values: Float64Array): Exact[] | undefined {
    if (!this.decides) return undefined;
    const { columns, run } = this;
    const { variables, low, weights } = columns;
    const point = columns.at(values);
    let best: Uint8Array | undefined;
    const offer = (vector: Uint8Array): number => {
      best = vector;
      return weights.reduce((sum, weight, at) => sum + weight * vector[at], 0);
    };
    this.tables.suggest?.decode(columns.byDoubt(point, run), Uint8Array.from(point, Math.round), weights, offer, run);
    if (!best) return undefined;
    const suggestion = this.model.variables.map((): Exact => 0);
    best.forEach((bit, at) => (suggestion[variables[at]] = low[at] + bit));
    return withQuotients(this.model, this.found.rules, suggestion);
  }
}

/** Keeps the rules whose members have two values each. */
function amongTwoValues(found: FoundRules): FoundRules {
  const { rules, lower, upper } = found;
  const hasTwoValues = (j: number): boolean =>
    subtract(upper[j], lower[j]) === 1 && Math.abs(Number(lower[j])) < LARGEST;
  return { ...found, rules: rules.filter(({ members }) => members.every(hasTwoValues)) };
}

/** Hooks for the parity rules of any model, with other rows beside them or not. Empty if it has none. */
export function parityHooks(model: Model, run: Run): SearchHooks {
  const found = amongTwoValues(findRules(model));
  // The rows of a rule on two variables say all that there is to say.
  if (found.rules.every(({ members, quotient }) => members.length <= 2 && quotient === undefined)) return {};
  const hooks = new RuleHooks(model, found, run);
  return {
    propagate: (box) => hooks.propagate(box),
    separate: (values, depth) => hooks.cuts.separate(values, depth),
    suggest: (values) => hooks.suggest(values),
  };
}

/** The cuts alone, for a proof. It knows only the declared integers and bounds, and the rules that are equations. */
export function provingHooks(model: Model, run: Run): SearchHooks {
  const found = amongTwoValues(findEquationRules(model));
  if (found.rules.length === 0) return {};
  const equations = found.rules.map(({ rows, unit }) => [rows[0], divide(1, unit as Exact)] as const);
  const cuts = new OddSubsetCuts(new RuleColumns(model, found), run, equations);
  return {
    propagate() {
      cuts.boundsChanged();
      return true;
    },
    separate: (values, depth) => cuts.separate(values, depth),
  };
}

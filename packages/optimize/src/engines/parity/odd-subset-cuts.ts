import type { Run } from '@bimod/control';
import { brokenPattern, type DenseRules, rowOf, type Rule } from '@bimod/parity/internal';
import { add, type Int, multiply, subtract } from '@bimod/rational';
import type { CuttingPlane, EquationMultiple } from '../../search/hooks.js';
import type { RuleColumns } from './columns.js';

/** A value this near to 0 or 1 counts as whole. */
const WHOLE = 1e-6;
/** Sums yield cuts without end, but ever longer and weaker ones. These are the rounds of them at the root and below. */
const ROOT_ROUNDS = 20;
const NODE_ROUNDS = 1;
/** A round keeps the shortest of its cuts, at most so many for each rule. */
const SHARE_OF_SUMS = 0.15;

/** A sum of rules and, for a proof, their equations. */
type RuleSum = Rule & Pick<CuttingPlane, 'equations'>;

/** Finds the odd-subset inequalities that a point of the relaxation breaks. */
export class OddSubsetCuts {
  private readonly rules: RuleSum[];
  private readonly table: DenseRules | undefined;
  /** The rounds of cuts from sums that are left: at the root, and elsewhere until the bounds next change. */
  private readonly rounds = { root: ROOT_ROUNDS, node: NODE_ROUNDS };

  /** Given the multiple of an equation that states each rule, the cuts say which of these they follow from. */
  constructor(
    private readonly columns: RuleColumns,
    private readonly run: Run,
    private readonly equations?: readonly EquationMultiple[],
  ) {
    this.rules = Array.from(columns.syndrome, (residue, rule) => ({
      columns: rowOf(columns.matrix, rule),
      residue,
      equations: equations && [equations[rule]],
    }));
    this.table = equations ? columns.markedTable() : columns.table();
  }

  boundsChanged(): void {
    this.rounds.node = NODE_ROUNDS;
  }

  /**
   * Those of the rules, or else of sums in which the most fractional columns stand apart: a sum with just one
   * fractional column always has one (Zhang and Siegel, 2012).
   */
  separate(values: Float64Array, depth: number): CuttingPlane[] {
    const { columns, run } = this;
    const point = columns.at(values);
    const cuts = this.cutsOf(this.rules, point);
    if (cuts.length > 0 || this.rounds[depth === 0 ? 'root' : 'node']-- <= 0) return cuts;
    const fractional = columns.byDoubt(point, run).filter((at) => point[at] > WHOLE && point[at] < 1 - WHOLE);
    const sums = (this.table?.sums(fractional, run) ?? []).map((sum) => this.unmarked(sum));
    return this.cutsOf(sums, point)
      .sort((a, b) => a.variables.length - b.variables.length)
      .slice(0, Math.ceil(SHARE_OF_SUMS * this.rules.length));
  }

  /** Trades the marks of a sum for the equations that they stand for. */
  private unmarked(sum: Rule): RuleSum {
    const { equations } = this;
    if (!equations) return sum;
    const { length } = this.columns.variables;
    const columns = Array.from(sum.columns);
    const marks = columns.splice(columns.findIndex((at) => at >= length));
    return { columns, residue: sum.residue, equations: marks.map((at) => equations[at - length]) };
  }

  private cutsOf(sums: readonly RuleSum[], point: Float64Array): CuttingPlane[] {
    return sums.flatMap((sum) => {
      const pattern = brokenPattern(sum, point);
      this.run.tick(4 * sum.columns.length);
      return pattern ? [this.forbid(sum, pattern)] : [];
    });
  }

  private forbid({ columns, equations }: RuleSum, pattern: Uint8Array): CuttingPlane {
    const { low, variables } = this.columns;
    const coefficients = Array.from(pattern, (bit) => 2 * bit - 1);
    const atPattern = coefficients.reduce<Int>(
      (sum, entry, k) => add(sum, multiply(entry, low[columns[k]] + pattern[k])),
      0,
    );
    return {
      variables: Array.from(columns, (at) => variables[at]),
      coefficients,
      lower: -Infinity,
      upper: subtract(atPattern, 1),
      equations,
    };
  }
}

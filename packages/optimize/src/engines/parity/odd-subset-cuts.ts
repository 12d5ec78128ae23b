import type { Run } from '@bimod/control';
import { brokenPattern, type DenseRules, type Rule } from '@bimod/parity/internal';
import { add, type Exact, type Int, multiply, subtract } from '@bimod/rational';
import type { CuttingPlane } from '../../search/hooks.js';
import type { RuleColumns } from './columns.js';

/** A value this near to 0 or 1 counts as whole. */
const WHOLE = 1e-6;
/** Sums yield cuts without end, but ever longer and weaker ones. These are the rounds of them at the root and below. */
const ROOT_ROUNDS = 20;
const NODE_ROUNDS = 1;
/** A round keeps the shortest of its cuts, at most so many for each rule. */
const SHARE_OF_SUMS = 0.15;

/** The sum of the rules that are its `parts`. */
interface RuleSum extends Rule {
  readonly parts: readonly number[];
}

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
    private readonly equations?: readonly (readonly [constraint: number, factor: Exact])[],
  ) {
    this.rules = columns.lists.map((list, rule) => ({ columns: list, residue: columns.syndrome[rule], parts: [rule] }));
    this.table = columns.table(equations !== undefined);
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
    const sums = (this.table?.sums(fractional, run) ?? []).map(({ columns: marked, residue }): RuleSum => {
      const all = Array.from(marked);
      const parts = all.filter((at) => at >= point.length).map((at) => at - point.length);
      return { columns: all.filter((at) => at < point.length), residue, parts };
    });
    return this.cutsOf(sums, point)
      .sort((a, b) => a.variables.length - b.variables.length)
      .slice(0, Math.ceil(SHARE_OF_SUMS * this.rules.length));
  }

  private cutsOf(sums: readonly RuleSum[], point: Float64Array): CuttingPlane[] {
    return sums.flatMap((sum) => {
      const pattern = brokenPattern(sum, point);
      this.run.tick(4 * sum.columns.length);
      return pattern ? [this.forbid(sum, pattern)] : [];
    });
  }

  private forbid({ columns, parts }: RuleSum, pattern: Uint8Array): CuttingPlane {
    const { equations } = this;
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
      equations: equations && parts.map((rule) => equations[rule]),
    };
  }
}

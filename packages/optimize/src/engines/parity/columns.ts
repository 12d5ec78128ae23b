import type { Run } from '@bimod/control';
import { toFloat } from '@bimod/lp/internal';
import type { Model } from '@bimod/model';
import { binaryMatrix, DenseRules, rowOf } from '@bimod/parity/internal';
import type { Int, SparseMatrix } from '@bimod/rational';
import { modulo } from '@bimod/rational/internal';
import type { FoundRules } from './find-rules.js';

/** Rules among variables with two values, as a system of bits. Each such variable is a column. */
export class RuleColumns {
  readonly variables: number[];
  /** By column: its lower value. */
  readonly low: number[];
  readonly weights: Float64Array;
  readonly matrix: SparseMatrix;
  readonly syndrome: Uint8Array;

  constructor(model: Model, { rules, lower }: FoundRules) {
    this.variables = [...new Set(rules.flatMap(({ members }) => members))];
    this.low = this.variables.map((j) => Number(lower[j]));
    const column = new Map(this.variables.map((j, at) => [j, at]));
    const lists = rules.map(({ members }) => members.map((j) => column.get(j) as number));
    this.matrix = binaryMatrix(lists, column.size);
    this.syndrome = Uint8Array.from(rules, ({ members, residue }) =>
      members.reduce((sum, j) => sum ^ modulo(lower[j] as Int, 2), residue),
    );
    const sense = model.sense === 'max' ? -1 : 1;
    this.weights = Float64Array.from(this.variables, (j) => sense * toFloat(model.variables[j].cost));
  }

  /** Each use needs a table of its own, since their pivots differ. */
  table(): DenseRules | undefined {
    return DenseRules.unlessLarge(this.matrix, this.syndrome);
  }

  /** A table in which each rule has one more column to itself, so that a sum shows of which rules it is made. */
  markedTable(): DenseRules | undefined {
    const { matrix, syndrome } = this;
    const lists = Array.from(syndrome, (_, rule) => [...rowOf(matrix, rule), matrix.columns + rule]);
    return DenseRules.unlessLarge(binaryMatrix(lists, matrix.columns + matrix.rows), syndrome);
  }

  /** The columns at a point of the relaxation. */
  at(values: Float64Array): Float64Array {
    return Float64Array.from(this.variables, (j, at) => Math.min(1, Math.max(0, values[j] - this.low[at])));
  }

  /** The columns, nearest to one half first. Among equals, a cheap one is the likelier to change. */
  byDoubt(point: Float64Array, run: Run): number[] {
    const { weights } = this;
    run.tick(30 * point.length);
    return [...point.keys()].sort(
      (a, b) => Math.abs(point[a] - 0.5) - Math.abs(point[b] - 0.5) || Math.abs(weights[a]) - Math.abs(weights[b]),
    );
  }
}

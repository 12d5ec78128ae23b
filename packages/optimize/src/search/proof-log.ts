import { ensure } from '@bimod/control/internal';
import { abs, divide, type Exact, type Int, multiply, negate, sign } from '@bimod/rational';
import { isInfinite, primitive } from '@bimod/rational/internal';
import type { ProofWriter, Terms } from '../prove/writer.js';
import type { Domain } from './domain.js';
import type { EquationMultiple } from './hooks.js';
import { type IntegerRow, type RowMultiple, type Sense, SENSES } from './row.js';

/** A linear form. */
export interface Form {
  readonly columns: ArrayLike<number>;
  readonly coefficients: readonly Exact[];
}

/** One side of a split: a multiple of what it assumes, and multiples of rows. */
export interface Case {
  readonly assumption: Exact;
  readonly multiples: readonly RowMultiple[];
}

/** So many bounds cite their row itself, which keeps the certificate short. */
const FEW_BOUNDS = 8;

const termsOf = ({ columns, coefficients }: Form, factor = 1): Terms =>
  coefficients.map((coefficient, k) => [columns[k], multiply(coefficient, factor)]);

/**
 * Writes the steps of a depth-first search in the proof language. The checker works out right-hand sides exactly, so
 * its rows and bounds are at least as tight as the search's, and every later step holds for it too.
 */
export class ProofLog {
  /** The numbers of each row's upper side, and of its negated lower side. */
  private readonly uppers = new WeakMap<IntegerRow, number>();
  private readonly lowers = new WeakMap<IntegerRow, number>();
  private readonly noted: [column: number, coefficient: Exact][] = [];
  /** Cuts that are derived when a step cites them, and those of them whose branch is still open, oldest first. */
  private readonly deferred = new WeakMap<IntegerRow, readonly EquationMultiple[]>();
  private readonly derived: [row: IntegerRow, number: number][] = [];

  constructor(private readonly writer: ProofWriter) {}

  /** Derives the sides of a row from the constraint that it was made of. */
  given(row: IntegerRow, constraint: number): void {
    this.derive(row, (sense) => [[constraint, divide(sense, row.unit)]]);
  }

  /** Derives the objective's upper side from the goal and from multiples of constraints that are equations. */
  goal(row: IntegerRow, equations: Terms): void {
    const sum = [[this.writer.goal, 1] as const, ...equations];
    this.derive(row, () => sum.map(([number, multiplier]) => [number, divide(multiplier, row.unit)]));
  }

  /** Derives the sides of a row from those of `source`, which it equals but for fixed variables. */
  restate(row: IntegerRow, source: IntegerRow): void {
    this.derive(row, (sense) => this.sumOf([[source, divide(sense, row.unit)]]));
  }

  /** Rounds a bound of an integer variable. */
  roundBound(column: number, sense: Sense): void {
    this.writer.round([[this.writer.bounds(column), sense]], [[column, sense]]);
  }

  /** Adds up rows, and returns the number of the sum. */
  sum(multiples: readonly RowMultiple[]): number {
    return this.writer.sum(this.sumOf(multiples));
  }

  /**
   * Notes a cut that follows from equations modulo 2. It outlives the branch in which it was found, and a step does
   * not, so it is derived in each branch that cites it.
   */
  defer(cut: IntegerRow, equations: readonly EquationMultiple[]): void {
    this.deferred.set(cut, equations);
  }

  numberOf(row: IntegerRow, sense: number): number {
    const number = sense > 0 ? (this.uppers.get(row) ?? this.deriveDeferred(row)) : this.lowers.get(row);
    ensure(number !== undefined, 'a proof cites only rows that it has derived');
    return number;
  }

  /** Notes a variable whose bound was tightened by a row in which it has at least this coefficient. */
  noteBound(column: number, coefficient: Exact): void {
    this.noted.push([column, coefficient]);
  }

  /**
   * Derives the noted bounds from their row, which has `length` entries, and the bounds of the others. The checker reads
   * a row for each step that cites it, so many bounds go by way of short parts of the row.
   */
  deriveBounds(numberOfRow: () => number, length: number, domain: Domain): void {
    if (this.noted.length === 0) return;
    const [row, noted] = [numberOfRow(), this.noted.splice(0)];
    const size = Math.ceil(Math.sqrt(length));
    for (let first = 0; first < noted.length; first += size) {
      const part = noted.slice(first, first + size);
      const source = part.length > FEW_BOUNDS ? this.writer.sum([[row, 1]], part) : row;
      for (const [column, coefficient] of part) this.bound(source, column, coefficient, domain);
    }
  }

  /** Derives `form <= side` in both cases of `split <= at`, and returns its number. */
  cut(form: Form, split: Form, at: Int, below: Case, above: Case, side: Exact): number {
    // Citing a row may derive it, which moves the number of the assumption.
    const cited = [below, above].map(({ multiples }) => this.sumOf(multiples));
    const [first, second] = [below, above].map(({ assumption }, k): Terms => [
      [this.writer.next, assumption],
      ...cited[k],
    ]);
    return this.writer.cut(termsOf(split), at, first, second, termsOf(form), side);
  }

  /** Derives a row that has only an upper side from the row of this number, which is its `unit` times that. */
  adopt(row: IntegerRow, number: number): void {
    if (row.unit === 1 && !row.integral) this.uppers.set(row, number);
    else this.derive(row, () => [[number, divide(1, row.unit)]]);
  }

  /** Opens a branch with a tighter bound. Once it is closed, the opposite bound is known. */
  assume(column: number, sense: Sense, bound: Int): void {
    this.writer.split([[column, sense]], multiply(bound, sense));
  }

  /** Forgets the last open branch. */
  retract(): void {
    this.writer.retract();
    this.forgetBranch();
  }

  /** Closes the last open branch, or the proof, by rows whose sum no point within the bounds meets. */
  close(multiples: readonly RowMultiple[]): void {
    const whole = primitive(multiples.map(([, multiplier]) => multiplier));
    this.writer.close(this.sumOf(multiples.map(([row], k) => [row, whole[k]])));
    this.forgetBranch();
  }

  /** The same where a variable's bounds cross. */
  closeByBounds(column: number): void {
    this.writer.close([[this.writer.bounds(column), 1]]);
    this.forgetBranch();
  }

  private deriveDeferred(cut: IntegerRow): number | undefined {
    const { writer } = this;
    const equations = this.deferred.get(cut);
    if (!equations) return undefined;
    const bounds = cut.coefficients.map((coefficient, k) => [writer.bounds(cut.columns[k]), coefficient] as const);
    const rounded = writer.round([...equations, ...bounds]);
    const number = writer.sum([[rounded, 1], ...equations.map(([row, factor]) => [row, negate(factor)] as const)]);
    this.uppers.set(cut, number);
    this.derived.push([cut, number]);
    return number;
  }

  private forgetBranch(): void {
    const { derived, writer } = this;
    for (let last; (last = derived.at(-1)) && last[1] >= writer.next; derived.pop()) this.uppers.delete(last[0]);
  }

  private bound(row: number, column: number, coefficient: Exact, domain: Domain): void {
    const [sum, form] = [[[row, 1]], [[column, coefficient]]] as const;
    const anyInteger = domain.integer.indexOf(1);
    if (domain.integer[column]) this.writer.round(sum, form);
    else if (anyInteger < 0) this.writer.sum(sum, form);
    else {
      // Along a chain of continuous bounds the checker's fractions would grow without end. Only a cut can state its own
      // side, so this one has a split that plays no part.
      const side = multiply(coefficient, domain.bound(column, sign(coefficient) > 0 ? 1 : -1));
      this.writer.cut([[anyInteger, 1]], 0, sum, sum, form, side);
    }
  }

  private derive(row: IntegerRow, sum: (sense: Sense) => Terms): void {
    const rule = row.integral && row.columns.length > 0 ? 'round' : 'sum';
    for (const sense of SENSES) {
      if (isInfinite(row.side(sense))) continue;
      (sense > 0 ? this.uppers : this.lowers).set(row, this.writer[rule](sum(sense), termsOf(row, sense)));
    }
  }

  private sumOf(multiples: readonly RowMultiple[]): [number, Exact][] {
    return multiples
      .filter(([, multiplier]) => multiplier !== 0)
      .map(([row, multiplier]) => [this.numberOf(row, sign(multiplier)), abs(multiplier)]);
  }
}

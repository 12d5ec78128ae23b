import type { Run } from '@bimod/control/internal';
import { type GraphSpace, recognizeSpace } from '@bimod/network/internal';
import { abs, denominator, divide, type Exact, floor, type Int, multiply, numerator, subtract } from '@bimod/rational';
import type { SparseMatrix } from '@bimod/rational';
import { Elimination } from '@bimod/rational/internal';
import type { Multiple } from '../certificates.js';
import { boundedElements, multipleOf, type System } from './system.js';

export interface FormOptions {
  /** By element: 1 for those to keep. Default: all that have a finite side. */
  readonly kept?: Uint8Array;
  /** By element: 1 for those wanted in the basis. Any choice is safe: it is thinned and completed to a basis. */
  readonly basis?: Uint8Array;
}

/** The rows of these elements; a variable's is a unit row. */
export function elementRows({ rows }: System, elements: readonly number[]): SparseMatrix {
  const start = new Int32Array(elements.length + 1);
  elements.forEach((e, i) => (start[i + 1] = start[i] + (e < rows.rows ? rows.start[e + 1] - rows.start[e] : 1)));
  const index = new Int32Array(start[elements.length]);
  const value = new Array<Int>(index.length).fill(1);
  elements.forEach((e, i) => {
    if (e >= rows.rows) index[start[i]] = e - rows.rows;
    else {
      for (let k = rows.start[e], at = start[i]; k < rows.start[e + 1]; k++, at++) {
        index[at] = rows.index[k];
        value[at] = rows.value[k];
      }
    }
  });
  return { rows: elements.length, columns: rows.columns, start, index, value };
}

/**
 * A system written in a basis of its elements: each other element is a row of `matrix` times the basis, over that
 * row's denominator. No free variable is left, so the form is the same after a change of variables.
 *
 * A **position** counts the rows of the matrix and then its columns. Vectors here go by position.
 */
export class StandardForm {
  readonly matrix: SparseMatrix;
  readonly denominators: readonly Int[];
  /** Whether all denominators are 1. */
  readonly integral: boolean;
  /** The system's element at each position. */
  readonly elements: Int32Array;
  /** The size of the basis's determinant: one in so many integer values of the basis belongs to an integer point. */
  readonly index: Int;
  private readonly elimination: Elimination;
  /** The elimination's slot for each column. */
  private readonly slots: number[] = [];
  private recognised: GraphSpace | null | undefined;

  constructor(
    readonly system: System,
    { kept, basis }: FormOptions,
    run: Run,
  ) {
    const { rows } = system;
    const free = new Uint8Array(rows.columns).fill(1);
    const occupant = new Int32Array(rows.columns).fill(-1);
    const others: number[] = [];
    for (const e of boundedElements(system)) {
      if (kept?.[e] === 0) continue;
      if (e < rows.rows || basis?.[e] === 0) others.push(e);
      else {
        free[e - rows.rows] = 0;
        occupant[e - rows.rows] = e;
      }
    }
    const preferred = basis && Uint8Array.from(others, (e) => basis[e]);
    this.elimination = new Elimination(elementRows(system, others), { mode: 'lattice', free, preferred }, run);

    const { pivots, tableau } = this.elimination;
    const pivoted = new Uint8Array(others.length);
    let index: Int = 1;
    for (const { row, value, step } of pivots) {
      pivoted[row] = 1;
      occupant[step.slot] = others[row];
      index = multiply(index, abs(numerator(value)));
    }
    const remaining: number[] = [];
    for (let row = 0; row < others.length; row++) if (!pivoted[row]) remaining.push(row);
    const columnOf = new Int32Array(rows.columns);
    for (let slot = 0; slot < rows.columns; slot++) if (occupant[slot] >= 0) columnOf[slot] = this.slots.push(slot) - 1;

    this.index = index;
    this.matrix = tableau.numerators(remaining, columnOf, this.slots.length);
    this.denominators = remaining.map((row) => tableau.denominator[row]);
    this.integral = this.denominators.every((denominator) => denominator === 1);
    this.elements = new Int32Array(remaining.length + this.slots.length);
    remaining.forEach((row, i) => (this.elements[i] = others[row]));
    this.slots.forEach((slot, j) => (this.elements[remaining.length + j] = occupant[slot]));
  }

  /** The graph whose circulations or tensions the vectors are, if there is one. */
  graph(run: Run): GraphSpace | null {
    if (this.recognised === undefined) this.recognised = this.integral ? recognizeSpace(this.matrix, run) : null;
    return this.recognised;
  }

  /** The system's lower or upper sides, by position. */
  sides(which: 'lower' | 'upper'): Exact[] {
    const sides = this.system[which];
    const result = new Array<Exact>(this.elements.length);
    for (let at = 0; at < result.length; at++) result[at] = sides[this.elements[at]];
    return result;
  }

  /**
   * Weights, each at least 0 and below 1, whose sum with a vector is whole at every integer point. A vector of
   * integers for which all these sums are whole belongs to an integer point.
   */
  *conditions(): Generator<Exact[]> {
    // A variable that was eliminated by a pivot of ±1 is whole if those before it are.
    for (const { value, step } of this.elimination.pivots) {
      if (abs(value) === 1) continue;
      const bySlot = new Array<Exact>(this.system.rows.columns).fill(0);
      step.index.forEach((slot, k) => {
        const weight = divide(step.value[k], step.denominator);
        bySlot[slot] = subtract(weight, floor(weight));
      });
      yield this.byPosition(bySlot);
    }
  }

  /** For a prime `index`: a vector of integers is an integer point just if its sum with these weights is 0 modulo it. */
  congruence(): Int32Array {
    const [condition] = this.conditions();
    const modulus = Number(this.index);
    const weights = new Int32Array(condition.length);
    condition.forEach((weight, at) => {
      if (weight !== 0) weights[at] = Number(numerator(weight)) * (modulus / Number(denominator(weight)));
    });
    return weights;
  }

  /**
   * A linear form of the variables, as one of the basis. If it is none, `drift` is a direction of the variables that
   * changes no element and lowers the form.
   */
  express(form: readonly Exact[]): { vector: Exact[]; drift?: Exact[] } {
    const bySlot = this.elimination.rewrite([...form]);
    const vector = this.byPosition(bySlot);
    const loose = bySlot.findIndex((entry, slot) => entry !== 0 && this.elimination.free[slot]);
    if (loose < 0) return { vector };
    return {
      vector,
      drift: this.elimination.recover(bySlot.map((entry, slot) => (slot === loose ? divide(-1, entry) : 0))),
    };
  }

  /** Values of the variables that give this vector; they are integers if any are. Only the columns are read. */
  point(vector: ArrayLike<Exact>): Exact[] {
    const bySlot = new Array<Exact>(this.system.rows.columns).fill(0);
    this.slots.forEach((slot, j) => (bySlot[slot] = vector[this.matrix.rows + j]));
    return this.elimination.recover(bySlot);
  }

  /** `factor` times a vector of multipliers, as multiples of the model's sides. */
  multiples(vector: ArrayLike<Exact>, factor: number): Multiple[] {
    const multiples: Multiple[] = [];
    for (let at = 0; at < vector.length; at++) {
      if (vector[at] !== 0) multiples.push(multipleOf(this.system, this.elements[at], multiply(vector[at], factor)));
    }
    return multiples;
  }

  private byPosition(bySlot: readonly Exact[]): Exact[] {
    const vector = new Array<Exact>(this.elements.length).fill(0);
    this.slots.forEach((slot, j) => (vector[this.matrix.rows + j] = bySlot[slot]));
    return vector;
  }
}

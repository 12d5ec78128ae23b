import { abs, add, compare, type Exact, negate, sign, subtract } from '@bimod/rational';
import { quote } from '../errors.js';
import {
  type Draft,
  type DraftConstraint,
  dropZeros,
  emptyDraft,
  newConstraint,
  VariableTable,
} from '../model/draft.js';
import { INFINITY_WORD, limitOf } from '../model/infinity.js';
import { NameTable } from '../text/names.js';
import type { Source } from '../text/source.js';
import type { Records } from './records.js';

interface Row {
  readonly type: string;
  readonly constraint: DraftConstraint;
  RHS?: Exact;
  RANGES?: Exact;
}

/** By row type, the sign of the right-hand side that would be no limit. */
const OPEN_TOWARDS: Record<string, number> = { L: 1, G: -1, E: 0, N: 0 };
const BOUNDS_WITH_VALUE = ['UP', 'LO', 'FX', 'UI', 'LI'];
const BOUNDS_WITHOUT_VALUE = ['FR', 'MI', 'PL', 'BV'];

/** Gives the data records of an MPS file their meaning. */
export class MpsBody {
  readonly draft: Draft = emptyDraft();
  private readonly rowNames: NameTable;
  private readonly rows: Row[] = [];
  private readonly columns: VariableTable;
  private objective: Row | undefined;
  private current = -1;
  private betweenMarkers = false;
  /** Where an entry was first repeated, or a column came back after another, so that it may have been. */
  private disorderAt: number | undefined;
  /** By section, the names of its vectors. A file may hold several, of which a solver picks one. */
  private readonly vectors = new Map<string, { first: string; current: string }>();
  /** Marked integers that have no bound yet, and where they were first named. */
  private readonly unbounded = new Map<number, number>();
  private readonly hasLower = new Set<number>();
  /** Variables with a negative upper bound, and where it stands. */
  private readonly negative = new Map<number, number>();

  constructor(
    private readonly source: Source,
    private readonly records: Records,
  ) {
    this.rowNames = new NameTable(source);
    this.columns = new VariableTable(source, this.draft.variables);
  }

  /** `type name` */
  row(leftOut: boolean): void {
    const { records, source, draft } = this;
    const type = records.field(0).toUpperCase();
    if (!/^[NLGE]$/.test(type)) this.fail(`expected the row type N, L, G or E, but found ${quote(records.field(0))}`);
    if (type === 'N' && records.count === 6 && /^-?\d+$/.test(records.field(2))) {
      source.unsupported(records.lineStart, 'multiple objectives');
    }
    this.expectFields(2, 'a row type and a name');
    if (this.rowNames.add(records.starts[1], records.ends[1]) < this.rows.length)
      this.fail(`a second row ${this.quoted(1)}`);
    const name = records.field(1);
    const constraint = newConstraint(name);
    const row: Row = { type, constraint, RHS: undefined, RANGES: undefined };
    source.checkDimension(records.lineStart, this.rows.push(row), 'rows');
    if (type === 'N' && !this.objective && name === (draft.objectiveName ??= name)) this.objective = row;
    else if (!leftOut) draft.constraints.push(constraint);
  }

  /** `column row value [row value]`, or a marker. In the fixed format a blank name repeats the last. */
  column(fixed: boolean): void {
    const { records } = this;
    if (records.count > 2 && this.findRow(1) < 0 && this.marker()) return;
    if (!fixed || !records.isEmpty(0)) this.enterColumn();
    else if (this.current < 0) this.fail('the first column has no name');
    for (let field = 1, end = this.pairsEnd(1); field < end; field += 2) {
      const { variables, coefficients } = this.rowAt(field).constraint;
      if (variables.at(-1) === this.current) this.disorderAt ??= records.lineStart;
      this.source.countEntries(records.lineStart, 1);
      variables.push(this.current);
      coefficients.push(this.source.number(records.starts[field + 1], records.ends[field + 1]));
    }
  }

  /** `[vector] row value [row value]` */
  sides(section: 'RHS' | 'RANGES', fixed: boolean): void {
    const { records, source } = this;
    let fields = records.count;
    for (let field = fields - 1; field >= 2; field--) if (this.isComment(field)) fields = field;
    const first = fixed || fields % 2 === 1 ? 1 : 0;
    const end = this.pairsEnd(first);
    if (first === 1 && !this.inFirstVector(section, 0)) return;
    for (let field = first; field < end; field += 2) {
      const row = this.rowAt(field);
      const value = this.limit(field + 1, section === 'RANGES' ? undefined : OPEN_TOWARDS[row.type]);
      const before = row[section];
      if (before !== undefined && compare(before, value) !== 0) {
        this.fail(`${this.quoted(field)} has two different values in ${section}`);
      }
      row[section] = value;
      if (row.type !== 'N' || value === 0) continue;
      if (row !== this.objective || section === 'RANGES') {
        source.warn('free row', records.lineStart, `${section} has no meaning for the free row ${this.quoted(field)}`);
      } else {
        source.warn('constant', records.lineStart, "the objective's constant is minus this value; GLPK takes plus");
      }
    }
  }

  /** `type [vector] column [value]` */
  bound(fixed: boolean): void {
    const { records } = this;
    const type = records.field(0).toUpperCase();
    if (type === 'SC' || type === 'SI') this.source.unsupported(records.lineStart, 'semi-continuous variables');
    const hasValue = BOUNDS_WITH_VALUE.includes(type);
    if (!hasValue && !BOUNDS_WITHOUT_VALUE.includes(type)) this.fail(`${this.quoted(0)} is not a type of bound`);
    const short = hasValue ? records.count < 4 || records.opensComment(3) : records.count < 4 && this.findColumn(2) < 0;
    const field = !fixed && short && this.findColumn(1) >= 0 ? 1 : 2;
    const withValue = hasValue || (records.count > field + 1 && !records.opensComment(field + 1));
    this.expectFields(field + (withValue ? 2 : 1), `a type, a vector, a column${hasValue ? ' and a value' : ''}`);
    if (field === 2 && !this.inFirstVector('BOUNDS', 1)) return;
    const index = this.findColumn(field);
    if (index < 0) this.fail(`${this.quoted(field)} is not in the COLUMNS section`);
    this.setBound(index, type, field + 1);
  }

  finish(): Draft {
    const { draft, source, objective } = this;
    if (draft.objectiveName !== undefined && !objective) this.fail(`no N row is named ${quote(draft.objectiveName)}`);
    for (const row of this.rows) {
      if (this.disorderAt !== undefined) this.addRepeats(row.constraint, this.disorderAt);
      dropZeros(row.constraint);
      setSides(row);
    }
    objective?.constraint.variables.forEach((j, k) => (draft.variables[j].cost = objective.constraint.coefficients[k]));
    draft.constant = negate(objective?.RHS ?? 0);
    for (const [index, at] of this.unbounded) {
      const variable = draft.variables[index];
      variable.upper = 1;
      source.warn('marked', at, `the integer ${quote(variable.name)} has no bounds, so it is 0 or 1; PL lifts that`);
    }
    for (const [index, at] of this.negative) {
      const variable = draft.variables[index];
      if (this.hasLower.has(index) || sign(variable.upper) >= 0) continue;
      variable.lower = -Infinity;
      source.warn('negative', at, `${quote(variable.name)} has only a negative upper bound, so it gets no lower bound`);
    }
    return draft;
  }

  private addRepeats(row: DraftConstraint, at: number): void {
    const sums = new Map<number, Exact>();
    row.variables.forEach((j, k) => {
      if (sums.has(j)) {
        const entry = `${quote(this.draft.variables[j].name)} in ${quote(row.name)}`;
        this.source.warn('repeat', at, `the repeated entries of ${entry} are added; some solvers keep only one`);
      }
      sums.set(j, add(sums.get(j) ?? 0, row.coefficients[k]));
    });
    this.source.run.tick(20 * row.variables.length);
    row.variables = [...sums.keys()];
    row.coefficients = [...sums.values()];
  }

  private setBound(index: number, type: string, valueField: number): void {
    const variable = this.draft.variables[index];
    this.unbounded.delete(index);
    if (type === 'BV' || type === 'UI' || type === 'LI') variable.integer = true;
    if (type === 'UP' || type === 'UI') variable.upper = this.limit(valueField, 1);
    else if (type === 'PL') variable.upper = Infinity;
    else this.hasLower.add(index);
    if (type === 'LO' || type === 'LI') variable.lower = this.limit(valueField, -1);
    else if (type === 'FX') variable.lower = variable.upper = this.limit(valueField, 0);
    else if (type === 'MI') variable.lower = -Infinity;
    else if (type === 'FR') [variable.lower, variable.upper] = [-Infinity, Infinity];
    else if (type === 'BV') [variable.lower, variable.upper] = [0, 1];
    if (sign(variable.upper) < 0) this.negative.set(index, this.records.lineStart);
  }

  private marker(): boolean {
    const { records } = this;
    const kind = /\s'?MARKER'?\s+'?(\w+)'?(?:\s|$)/i.exec(` ${records.rest(1)}`)?.[1].toUpperCase();
    if (kind === undefined) return false;
    if (kind.startsWith('SOS')) this.source.unsupported(records.lineStart, 'SOS constraints');
    if (kind !== 'INTORG' && kind !== 'INTEND') this.fail(`expected 'INTORG' or 'INTEND', but found ${quote(kind)}`);
    this.betweenMarkers = kind === 'INTORG';
    return true;
  }

  private enterColumn(): void {
    const { records, draft } = this;
    const index = this.columns.use(records.starts[0], records.ends[0]);
    if (index < draft.variables.length - 1) this.disorderAt ??= records.lineStart;
    this.current = index;
    if (!this.betweenMarkers || draft.variables[index].integer) return;
    draft.variables[index].integer = true;
    this.unbounded.set(index, records.lineStart);
  }

  /** A blank name continues the vector before it. */
  private inFirstVector(section: string, field: number): boolean {
    const name = this.records.field(field);
    const vector = this.vectors.get(section) ?? { first: name, current: name };
    this.vectors.set(section, vector);
    vector.current = name || vector.current;
    vector.first ||= name;
    if (vector.current === vector.first) return true;
    this.source.warn(section, this.records.lineStart, `only the first ${section} vector is read, not ${quote(name)}`);
    return false;
  }

  /** The field after the one or two pairs of row and value that begin at `first`. */
  private pairsEnd(first: number): number {
    const end = this.records.count > first + 2 && !this.isComment(first + 2) ? first + 4 : first + 2;
    this.expectFields(end, 'a name, then one or two pairs of row and value');
    return end;
  }

  private isComment(field: number): boolean {
    return this.records.opensComment(field) && this.findRow(field) < 0;
  }

  private expectFields(count: number, expected: string): void {
    const { records } = this;
    if (records.count === count || (records.count > count && records.opensComment(count))) return;
    const cut = records.lineEnd >= this.source.text.length ? 'the file is cut short: ' : '';
    this.fail(`${cut}expected ${expected}, but found ${quote(records.rest(0))}`);
  }

  /** A bound or a side. `open` is as in {@link limitOf}; a range may be infinite with either sign. */
  private limit(field: number, open: number | undefined): Exact {
    const { records, source } = this;
    const [start, end] = [records.starts[field], records.ends[field]];
    const infinite = source.codes[end - 1] > 57 && INFINITY_WORD.test(records.field(field));
    const value = infinite ? (source.text[start] === '-' ? -Infinity : Infinity) : source.number(start, end);
    return limitOf(source, value, open ?? sign(value), start, end);
  }

  private findRow(field: number): number {
    return this.rowNames.find(this.records.starts[field], this.records.ends[field]);
  }

  private findColumn(field: number): number {
    const { records } = this;
    return field < records.count ? this.columns.find(records.starts[field], records.ends[field]) : -1;
  }

  private rowAt(field: number): Row {
    return this.rows[this.findRow(field)] ?? this.fail(`${this.quoted(field)} is not in the ROWS section`);
  }

  private quoted(field: number): string {
    return quote(this.records.field(field));
  }

  private fail(reason: string): never {
    return this.source.fail(this.records.lineStart, reason);
  }
}

/** A range reaches up from a G row and down from an L row. On an E row its sign tells which. */
function setSides({ type, constraint, RHS: side = 0, RANGES: range }: Row): void {
  if (type === 'N') return;
  if (type !== 'L') constraint.lower = side;
  if (type !== 'G') constraint.upper = side;
  if (range === undefined || side === Infinity || side === -Infinity) return;
  if (type === 'G' || (type === 'E' && sign(range) > 0)) constraint.upper = add(side, abs(range));
  else constraint.lower = subtract(side, abs(range));
}

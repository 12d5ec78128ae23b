import { add, type Exact } from '@bimod/rational';
import { quote } from '../errors.js';
import { type Draft, emptyDraft, VariableTable } from '../model/draft.js';
import { INFINITY_WORD, limitOf } from '../model/infinity.js';
import { isDigit, type Source } from '../text/source.js';
import { Scanner } from './scanner.js';
import { type Heading, headingAt } from './sections.js';

/** A bound or a side as it was written. */
export interface Limit {
  readonly value: Exact;
  readonly start: number;
  readonly end: number;
}

/** What follows a variable that opens a constraint or a bound, and never follows a keyword. */
const AFTER_VARIABLE = /[ \t]*(?:[<>=+-]|free\b)/iy;

/** The phrases that the sections of an LP file share: headings, labels, sums and limits. */
export class Parser extends Scanner {
  readonly draft: Draft = emptyDraft();
  readonly table: VariableTable;
  /** The last sum is `constant` plus the first `length` of these terms. The arrays are reused. */
  readonly variables: number[] = [];
  readonly coefficients: Exact[] = [];
  length = 0;
  constant: Exact = 0;
  /** By variable, its place among the terms. Stale unless `variables` agrees, so it never needs clearing. */
  private readonly place: number[] = [];

  constructor(source: Source) {
    super(source);
    this.table = new VariableTable(source, this.draft.variables);
  }

  /** The heading that begins here. A keyword is a name if it is used as one, or is indented and names a variable. */
  heading(): Heading | undefined {
    const { codes } = this;
    // Most names end in a digit, and of the keywords only `sos1` and `sos2` do.
    if (this.token !== 'name' || (isDigit(codes[this.end - 1]) && (codes[this.start] | 32) !== 115)) return undefined;
    return this.keyword();
  }

  private keyword(): Heading | undefined {
    const { text } = this.source;
    const heading = headingAt(text, this.start);
    if (!heading || heading.end > this.end) return heading;
    if (/[ \t]/.test(text[this.start - 1] ?? '') && this.table.find(this.start, this.end) >= 0) {
      const last = heading.section === 'end' && text.slice(this.end).trim() === '';
      if (!last) return undefined;
    }
    if (heading.section === 'constraints' && this.draft.constraints.length === 0) return heading;
    AFTER_VARIABLE.lastIndex = heading.end;
    return AFTER_VARIABLE.test(text) || this.colon() >= 0 ? undefined : heading;
  }

  /** Whether the section goes on. */
  hasMore(): boolean {
    return this.token !== 'end' && !this.heading();
  }

  /** Passes `label:` if it stands here. */
  label(): string | undefined {
    const { source, start } = this;
    const colon = this.colon();
    if (colon < 0) return undefined;
    if (this.codes[colon + 1] === 58) source.unsupported(start, 'SOS constraints');
    this.resume(colon + 1);
    return source.text.slice(start, colon).trimEnd();
  }

  /** Passes the name of a variable, and returns its position. */
  variable(): number {
    if (this.token !== 'name') this.unexpected('a variable');
    const index = this.table.use(this.start, this.end);
    if (index === this.place.length) {
      this.place.push(0);
      this.checkName(this.draft.variables[index].name);
    }
    this.next();
    return index;
  }

  /** Passes a sum of terms, which may be empty. A variable that comes twice gets the sum of its coefficients. */
  sum(): void {
    this.length = 0;
    this.constant = 0;
    if (this.token !== 'sign' && this.token !== 'number' && (this.token !== 'name' || this.heading())) return;
    do {
      this.source.run.tick(20);
      const sign = this.signs();
      if (this.token !== 'number') {
        if (this.opensLine && this.heading()) this.unexpected('a term');
        this.addTerm(sign);
        continue;
      }
      const coefficient = this.value(sign);
      this.next();
      if (this.is('symbol') && this.word === '*') {
        this.next();
        this.addTerm(coefficient);
      } else if (this.is('name') && !(this.opensLine && (this.heading() || this.colon() >= 0))) {
        this.addTerm(coefficient);
      } else {
        this.constant = add(this.constant, coefficient);
      }
    } while (this.is('sign'));
    this.source.countEntries(this.start, this.length);
  }

  /** Passes a relation, and returns its direction. */
  relation(): number {
    if (this.token !== 'relation') this.unexpected('+, -, <=, >= or =');
    const { direction } = this;
    this.next();
    return direction;
  }

  /** Whether the token is `inf` or `infinity`, and no variable has that name. */
  isInfinity(): boolean {
    const { start, end } = this;
    if (this.token !== 'name' || (this.codes[start] | 32) !== 105) return false;
    return INFINITY_WORD.test(this.word) && this.table.find(start, end) < 0;
  }

  /** Passes a signed number or infinity. */
  limit(): Limit {
    const sign = this.signs();
    const { start, end } = this;
    if (this.token !== 'number' && !INFINITY_WORD.test(this.word)) this.unexpected('a number');
    const value = this.token === 'number' ? this.value(sign) : sign * Infinity;
    this.next();
    return { value, start, end };
  }

  /** Passes a limit if a relation follows it, as at the start of `1 <= x + y <= 2`. */
  leadingLimit(): Limit | undefined {
    if (this.token === 'name' && !this.isInfinity()) return undefined;
    const { start } = this;
    this.signs();
    const numeric = this.is('number') || this.isInfinity();
    this.next();
    const leads = numeric && this.is('relation');
    this.resume(start);
    return leads ? this.limit() : undefined;
  }

  /** Sets the upper side (direction 1), the lower side (-1) or both (0) to a limit plus `shift`. */
  restrict(sides: { lower: Exact; upper: Exact }, direction: number, limit: Limit, shift: Exact = 0): void {
    const written = limitOf(this.source, limit.value, direction, limit.start, limit.end);
    const value = shift === 0 ? written : add(written, shift);
    if (direction >= 0) sides.upper = value;
    if (direction <= 0) sides.lower = value;
  }

  private addTerm(coefficient: Exact): void {
    const { place, variables, coefficients } = this;
    const index = this.variable();
    const at = place[index];
    if (at < this.length && variables[at] === index) {
      coefficients[at] = add(coefficients[at], coefficient);
      return;
    }
    place[index] = this.length;
    variables[this.length] = index;
    coefficients[this.length++] = coefficient;
  }

  /** The format lets `x/2`, `(x` and `y;` be names, but their author more likely meant something else. */
  private checkName(name: string): void {
    if (!/^[(/,;]|;$|\/[\d.]+$|^(?:inf|infinity|nan)$/i.test(name)) return;
    if (/^[/,]\d/.test(name)) this.unexpected('a variable');
    this.source.warn('odd name', this.start, `${quote(name)} is read as the name of a variable`);
  }
}

import { type Exact, negate } from '@bimod/rational';
import { quote } from '../errors.js';
import { isBlank, isDigit, isLineEnd, type Source } from '../text/source.js';

export type Token = 'name' | 'number' | 'sign' | 'relation' | 'symbol' | 'end';

/** For each ASCII code, 1 if it ends a name. */
function nameEnders(): Uint8Array {
  const table = new Uint8Array(128).fill(1, 0, 33);
  for (const character of '+-*^<>=:\\[]\x7f') table[character.charCodeAt(0)] = 1;
  return table;
}

/** Splits an LP file into tokens. It holds one at a time, as offsets into the text. */
export class Scanner {
  token: Token = 'end';
  start = 0;
  end = 0;
  /** Whether the token is the first on its line. */
  opensLine = true;
  /** Of a sign: 1 or -1. Of a relation: 1 for `<=`, -1 for `>=`, 0 for `=`. */
  direction = 0;
  private readonly endsName = nameEnders();
  private readonly text: string;

  constructor(readonly source: Source) {
    this.text = source.text;
    this.next();
  }

  /** The text of the token. */
  get word(): string {
    return this.text.slice(this.start, this.end);
  }

  is(token: Token): boolean {
    return this.token === token;
  }

  /** Moves to the first token from `offset` on. */
  resume(offset: number): void {
    this.end = offset;
    this.next();
  }

  next(): void {
    const { text } = this;
    let at = this.end;
    let opensLine = at === 0;
    let code = 0;
    for (; at < text.length; at++) {
      code = text.charCodeAt(at);
      if (code > 32 && code !== 92) break;
      if (code === 92) at = this.source.lineEnd(at) - 1;
      else if (isLineEnd(code)) opensLine = true;
      else if (!isBlank(code)) break;
    }
    this.opensLine = opensLine;
    this.start = at;
    this.end = at + 1;
    if (at >= text.length) {
      this.token = 'end';
    } else if (code === 43 || code === 45) {
      this.token = 'sign';
      this.direction = 44 - code;
    } else if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(at + 1)))) {
      this.token = 'number';
      this.end = this.numberEnd(at);
    } else if (code > 127 || this.endsName[code] === 0) {
      this.token = 'name';
      this.end = this.nameEnd(at);
    } else if (code >= 60 && code <= 62) {
      this.token = 'relation';
      const second = text.charCodeAt(at + 1);
      const paired = second === 61 || (code === 61 && (second === 60 || second === 62));
      if (paired) this.end++;
      this.direction = 61 - (paired && code === 61 ? second : code);
    } else {
      this.token = 'symbol';
    }
  }

  /** Passes a run of signs, and returns their product. */
  signs(): number {
    let product = 1;
    for (; this.token === 'sign'; this.next()) product *= this.direction;
    return product;
  }

  /** The value of a number token, times a sign. */
  value(sign: number): Exact {
    const value = this.source.number(this.start, this.end);
    return sign < 0 ? negate(value) : value;
  }

  /** If `label:` begins here, the offset of its colon, else -1. Any characters but white space may make a label. */
  colon(): number {
    const { text } = this;
    let at = this.start;
    for (let depth = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code <= 32 || code === 92 || (depth === 0 && code >= 58 && code <= 62 && code !== 59)) break;
      if (code === 91) depth++;
      else if (code === 93) depth--;
    }
    if (at === this.start) return -1;
    while (at < text.length && isBlank(text.charCodeAt(at))) at++;
    return at < text.length && text.charCodeAt(at) === 58 ? at : -1;
  }

  /** Refuses the token, by the name of the feature if it starts one. */
  unexpected(expected: string): never {
    const { source, start, text } = this;
    if (this.token === 'end') source.fail(start, `the file is cut short: it ends where ${expected} should follow`);
    if (/^(?:<?->|>)/.test(text.slice(start, start + 3)) && text.slice(start - 1, start + 3).includes('->')) {
      source.unsupported(start, 'indicator constraints');
    }
    if ('[^*'.includes(text[start])) source.unsupported(start, 'quadratic terms');
    const hint = /^[/,]\d/.test(this.word) ? ': write numbers as decimals, with a point' : '';
    return source.fail(start, `expected ${expected}, but found ${quote(this.word)}${hint}`);
  }

  private numberEnd(start: number): number {
    const { text } = this;
    let at = start;
    let code = text.charCodeAt(at);
    while (isDigit(code) || code === 46) code = text.charCodeAt(++at);
    if (code !== 69 && code !== 101) return at;
    let exponent = at + 1;
    if (text[exponent] === '+' || text[exponent] === '-') exponent++;
    while (isDigit(text.charCodeAt(exponent))) at = ++exponent;
    return at;
  }

  private nameEnd(start: number): number {
    const { text, endsName } = this;
    let at = start + 1;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127 || endsName[code] === 0) continue;
      const close = code === 91 ? this.subscriptEnd(at) : -1;
      if (close < 0) break;
      at = close;
    }
    return at;
  }

  /** Gurobi writes names such as `x[a-b,-1]`. The offset of the bracket that closes the one at `open`, or -1. */
  private subscriptEnd(open: number): number {
    const { text } = this;
    for (let at = open, depth = 0; text.charCodeAt(at) > 32; at++) {
      if (text[at] === '[') depth++;
      else if (text[at] === ']' && --depth === 0) return at;
    }
    return -1;
  }
}

import { quote } from '../errors.js';
import type { Source } from '../text/source.js';

/**
 * A JSON value with its offset. `JSON.parse` would not do: it rounds long numbers, lets a repeated key pass
 * and forgets the lines.
 */
export type Json = { readonly at: number } & (
  | { readonly type: 'object'; readonly value: Map<string, Json> }
  | { readonly type: 'array'; readonly value: Json[] }
  | { readonly type: 'string' | 'number'; readonly value: string }
  | { readonly type: 'boolean'; readonly value: boolean }
  | { readonly type: 'null'; readonly value: null }
);

const DEEPEST = 32;
/** An object takes the memory of about this many plain values. */
const OBJECT_WEIGHT = 4;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

export function parseJson(source: Source): Json {
  const { text } = source;
  let at = 0;

  function peek(): string | undefined {
    while (text.charCodeAt(at) <= 32) at++;
    return text[at];
  }

  function unexpected(expected: string): never {
    if (at >= text.length) source.fail(at, `the file is cut short: it ends where ${expected} should follow`);
    return source.fail(at, `expected ${expected}, but found ${quote(text.slice(at, at + 20).split(/\s/)[0])}`);
  }

  function pass(symbol: string, expected = `"${symbol}"`): void {
    if (peek() !== symbol) unexpected(expected);
    at++;
  }

  function string(): string {
    pass('"', 'a name in double quotes');
    const start = at;
    let plain = true;
    for (let code; (code = text.charCodeAt(at)) !== 34; at += code === 92 ? 2 : 1) {
      if (!(code >= 32)) unexpected('the closing quote');
      if (code === 92) plain = false;
    }
    const raw = text.slice(start, at++);
    try {
      return plain ? raw : (JSON.parse(`"${raw}"`) as string);
    } catch {
      return source.fail(start, `${quote(raw)} has a backslash that is no JSON escape`);
    }
  }

  function items(close: string, item: () => void): void {
    at++;
    for (let first = true; peek() !== close; first = false) {
      if (!first) pass(',', `"," or "${close}"`);
      item();
    }
    at++;
  }

  function value(depth: number): Json {
    const first = peek();
    const start = at;
    source.run.tick(50);
    source.countEntries(at, first === '{' ? OBJECT_WEIGHT : 1);
    if (depth > DEEPEST) source.fail(at, `values are nested more than ${DEEPEST} deep`);
    if (first === '"') return { at: start, type: 'string', value: string() };
    if (first === '[') {
      const list: Json[] = [];
      items(']', () => list.push(value(depth + 1)));
      return { at: start, type: 'array', value: list };
    }
    if (first === '{') {
      const members = new Map<string, Json>();
      items('}', () => {
        const key = string();
        if (members.has(key)) source.fail(at - 1, `the key ${quote(key)} comes twice`);
        pass(':');
        members.set(key, value(depth + 1));
      });
      return { at: start, type: 'object', value: members };
    }
    LITERAL.lastIndex = at;
    const literal = LITERAL.exec(text)?.[0] ?? unexpected('a value');
    at += literal.length;
    if (literal === 'null') return { at: start, type: 'null', value: null };
    if (literal === 'true' || literal === 'false') return { at: start, type: 'boolean', value: literal === 'true' };
    return { at: start, type: 'number', value: literal };
  }

  const root = value(0);
  if (peek() !== undefined) unexpected('the end of the file');
  return root;
}

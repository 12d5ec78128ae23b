import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readModel } from '../src/index.js';
import { outline, refusal } from './support.js';

const stored = readFileSync(new URL('fixtures/model-v1.json', import.meta.url), 'utf8');

describe('JSON', () => {
  it('opens a file of version 1', () => {
    const { model } = readModel(stored);
    expect(model).toMatchObject({ name: 'bakery', objectiveName: 'profit' });
    expect(outline(model)).toEqual({
      objective: 'max 3 1/3 0 -7/2',
      variables: ['rye [0, 40] int', 'wheat [-2, inf] int', 'spare oven [-inf, 100000000000000000001]'],
      constraints: ['flour: 2 rye, 1/2 wheat [-inf, 90]', 'heat: 1 wheat, -1 spare oven [1, 5]'],
    });
  });

  it('keeps every digit of a bare number, and fills in the defaults', () => {
    const text = `{"version": 1, "sense": "min", "variables": [{"name": "__proto__", "cost": 9007199254740993}],
      "constraints": [{"name": "c", "terms": {"__proto__": 0.1}, "upper": 1e2}]}`;
    expect(outline(readModel(text).model)).toEqual({
      objective: 'min 9007199254740993 0',
      variables: ['__proto__ [0, inf]'],
      constraints: ['c: 1/10 __proto__ [-inf, 100]'],
    });
  });

  it.each([
    ['"version": 1', '"version": 2', 3, /version 1, not 2/],
    ['"sense": "max"', '"sense": "up"', 5, /sense/],
    ['"upper": "40"', '"uper": "40"', 9, /no key "uper"/],
    ['"name": "wheat"', '"name": "rye"', 10, /twice/],
    ['"cost": "1/3"', '"cost": "1/0"', 10, /zero/],
    ['"rye": "2"', '"oat": "2"', 14, /"oat"/],
    ['"rye": "2"', '"wheat": "2"', 14, /twice/],
    ['"upper": "5" }', '"upper": "5" },', 16, /value/],
    ['"-7/2"', '['.repeat(100_000), 7, /nested/],
  ])('refuses %s changed', (from, to, line, cause) => {
    expect(refusal(stored.replace(from, to))).toMatchObject({ line, reason: expect.stringMatching(cause) });
  });
});

import { InputError } from '@bimod/control';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  add,
  ceil,
  compare,
  divide,
  exact,
  floor,
  formatExact,
  Fraction,
  gcd,
  multiply,
  parseExact,
  subtract,
} from '../src/index.js';

const nearLimit = fc
  .bigInt(-3n, 3n)
  .chain((offset) => fc.constantFrom(2n ** 53n + offset, offset - 2n ** 53n, 94906266n + offset));
const whole = fc.oneof(fc.bigInt(-9n, 9n), nearLimit, fc.bigInt(-(10n ** 30n), 10n ** 30n));
const fraction = fc
  .tuple(whole, fc.constantFrom(1n, 1n, 2n, 3n, 2n ** 53n))
  .map(([top, bottom]) => new Fraction(top, bottom));

describe('arithmetic', () => {
  it('equals that of fractions, and gives each value in its one form', () => {
    fc.assert(
      fc.property(fraction, fraction, (a, b) => {
        const [x, y] = [exact(a), exact(b)];
        expect(add(x, y)).toEqual(exact(a.add(b)));
        expect(subtract(x, y)).toEqual(exact(a.sub(b)));
        expect(multiply(x, y)).toEqual(exact(a.mul(b)));
        if (y !== 0) expect(divide(x, y)).toEqual(exact(a.div(b)));
        expect(compare(x, y)).toBe(a.compare(b));
        expect([floor(x), ceil(x)]).toEqual([exact(a.floor()), exact(a.ceil())]);
        expect(parseExact(formatExact(x))).toEqual(x);
      }),
      { numRuns: 2000 },
    );
  });

  it('carries infinite bounds through', () => {
    expect(add(Infinity, 10n ** 400n)).toBe(Infinity);
    expect(multiply(exact('-1/2'), Infinity)).toBe(-Infinity);
    expect(compare(exact('1e400'), Infinity)).toBe(-1);
    expect(() => add(Infinity, -Infinity)).toThrow(InputError);
    expect(() => divide(1, 0)).toThrow(InputError);
  });

  it('finds common divisors of either kind of integer', () => {
    expect([gcd(-12, 18), gcd(0, 0), gcd(10n ** 30n, 48)]).toEqual([6, 0, 16]);
  });
});

describe('reading numbers', () => {
  it.each([
    [0.1, '1/10'],
    ['-.25', '-1/4'],
    ['3.', '3'],
    ['+1.5E2', '150'],
    [1e-7, '1/10000000'],
    ['-7/2', '-7/2'],
    ['9007199254740993', '9007199254740993'],
    [-0, '0'],
  ])('reads %s as %s', (value, text) => expect(formatExact(exact(value))).toBe(text));

  it.each(['', '.', '1e', '0x10', '1,5', '1/0', '1e999999999', NaN, Infinity, 2 ** 53, null])('refuses %s', (value) =>
    expect(() => exact(value)).toThrow(InputError),
  );
});

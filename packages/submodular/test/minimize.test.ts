import { CheckError, InputError, TimeLimitError } from '@bimod/control';
import { Random } from '@bimod/testkit/random';
import { SUBMODULAR_KINDS } from '@bimod/testkit/set-functions';
import { describe, expect, it } from 'vitest';
import {
  iwataOrlin,
  type Minimization,
  minimize,
  minimizeCongruent,
  minimizeNonzero,
  minimizeOdd,
  minimizeOverLattice,
  type SetFunction,
} from '../src/index.js';

/** Its only minimiser is {0}. */
const prices: SetFunction = { size: 2, evaluate: (inside) => 3 * inside[1] - 2 * inside[0] };

describe('a replaced minimiser', () => {
  const orders = [{ order: [0, 1], weight: '1/3' }];

  it('is believed when its proof holds', () => {
    expect(minimize(prices, { minimizer: () => ({ set: [0], orders }) })).toMatchObject({ set: [0], value: -2n });
  });

  it.each<[string, Minimization]>([
    ['a set that is not best', { set: [], orders }],
    ['an unknown element', { set: [0, 2], orders }],
    ['no proof', { set: [0], orders: [] }],
    ['a short order', { set: [], orders: [{ order: [1], weight: 1 }] }],
    ['a repeated element', { set: [], orders: [{ order: [1, 1], weight: 1 }] }],
    ['a negative weight', { set: [0], orders: [...orders, { order: [1, 0], weight: '-1/4' }] }],
  ])('is caught giving %s', (_, answer) => {
    expect(() => minimize(prices, { minimizer: () => answer })).toThrow(CheckError);
    expect(() => minimizeOdd(prices, { minimizer: () => answer })).toThrow(CheckError);
  });
});

describe('large values', () => {
  it.each([30, 400])('are proved among ties at %i digits, with a small share of the combinatorial calls', (digits) => {
    const cut = SUBMODULAR_KINDS.cut(24, new Random(digits));
    const scale = 10n ** BigInt(digits) + 1n;
    const result = minimize({ size: 24, evaluate: (inside) => scale * BigInt(cut(inside)) });
    expect(result.value).toBe(0n);
    expect(result.calls).toBeLessThan(minimize({ size: 24, evaluate: cut }, { minimizer: iwataOrlin }).calls / 4);
  });
});

describe('arguments', () => {
  it.each<[string, () => unknown]>([
    ['a negative size', () => minimize({ ...prices, size: -1 })],
    ['a fractional value', () => minimize({ size: 1, evaluate: () => 0.5 })],
    ['a double past 2^53', () => minimize({ size: 1, evaluate: () => 2 ** 60 })],
    ['an infinite value', () => minimize({ size: 1, evaluate: () => Infinity })],
    ['an unknown element', () => minimizeOverLattice(prices, { implications: [[0, 2]] })],
    ['too few weights', () => minimizeOdd(prices, { weights: [1] })],
    ['a modulus of 1', () => minimizeNonzero(prices, 1)],
    ['a composite modulus', () => minimizeCongruent(prices, { modulus: 6, residue: 1 })],
  ])('refuse %s', (_, call) => {
    expect(call).toThrow(InputError);
  });

  it('are safe from a function that overwrites its array', () => {
    const evaluate = (inside: Uint8Array) => [prices.evaluate(inside), inside.fill(1)][0] as number;
    expect(minimize({ size: 2, evaluate }).set).toEqual([0]);
  });
});

describe('a long call', () => {
  const f = { size: 60, evaluate: SUBMODULAR_KINDS.cut(60, new Random(1)) };

  it('keeps a time limit', () => {
    expect(() => minimize(f, { timeLimit: 0 })).toThrow(TimeLimitError);
  });

  it('stops soon after an abort', () => {
    const controller = new AbortController();
    let calls = 0;
    const evaluate = (inside: Uint8Array): number => {
      if (++calls === 100) controller.abort(new RangeError('enough'));
      return f.evaluate(inside);
    };
    expect(() => minimizeOdd({ ...f, evaluate }, { signal: controller.signal })).toThrow(RangeError);
    expect(calls).toBeLessThan(150);
  });
});

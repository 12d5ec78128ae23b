import { type Exact, sign } from '@bimod/rational';
import type { Source } from '../text/source.js';

/** What other programs write where they mean no bound. The last is a range, up to the largest double. */
const STAND_INS = [1e20, 1e30, 1e31, 1e100];
const LARGEST_STAND_INS = 1e308;

export const INFINITY_WORD = /^[+-]?inf(?:inity)?$/i;

/**
 * The meaning of a bound or a side whose digits stand between two offsets. `open` is 1 for an upper one,
 * -1 for a lower one and 0 for an equality. Floating-point solvers take all from 1e20 on as infinite. Here large
 * numbers are real data, so only the customary stand-ins are, and only when written with an exponent.
 */
export function limitOf(source: Source, value: Exact, open: number, start: number, end: number): Exact {
  if (typeof value === 'number') {
    if (Number.isFinite(value) || sign(value) === open) return value;
    source.fail(
      start,
      `${open === 0 ? 'a fixed value' : open > 0 ? 'an upper limit' : 'a lower limit'} cannot be ${value}`,
    );
  }
  if (typeof value !== 'bigint' || sign(value) !== open) return value;
  const written = source.text.slice(start, end);
  const size = Math.abs(Number(value));
  if (size < STAND_INS[0] || !/[de]/i.test(written)) return value;
  if (STAND_INS.includes(size) || (size >= LARGEST_STAND_INS && size < Infinity)) {
    source.warn('stand-in', start, `${written} is read as infinity; write out its digits to mean the number`);
    return open * Infinity;
  }
  source.warn('large limit', start, `${written} is read as that number; most solvers take it as infinity`);
  return value;
}

import { type Exact, formatExact } from '@bimod/rational';

/** The digits of a number, with a point if need be, or `undefined` if they never end, as for 1/3. */
export function toDecimal(value: Exact): string | undefined {
  if (typeof value !== 'object') return String(value);
  // 10^k is a multiple of the denominator for some k exactly if it is for k = the denominator's length in bits.
  const places = value.d.toString(2).length;
  const power = 10n ** BigInt(places);
  if (power % value.d !== 0n) return undefined;
  const digits = String((value.n * power) / value.d).padStart(places + 1, '0');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return `${value.s < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places, end)}`;
}

export const isDecimal = (value: Exact): boolean => typeof value !== 'object' || toDecimal(value) !== undefined;

/** A decimal where there is one, else a fraction. */
export const numberText = (value: Exact): string => toDecimal(value) ?? formatExact(value);

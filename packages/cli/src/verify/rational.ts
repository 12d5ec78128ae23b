// The checks share no arithmetic with the solver, so that one fault cannot both make an answer and pass it.

/** A fraction in lowest terms, with `bottom > 0`. */
export interface Rational {
  readonly top: bigint;
  readonly bottom: bigint;
}

export const ZERO: Rational = { top: 0n, bottom: 1n };

export const magnitude = (a: bigint): bigint => (a < 0n ? -a : a);

export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [magnitude(a), magnitude(b)];
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

export function rational(top: bigint, bottom = 1n): Rational {
  if (bottom === 1n) return { top, bottom };
  const divisor = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
  return { top: top / divisor, bottom: bottom / divisor };
}

export const plus = (a: Rational, b: Rational): Rational =>
  rational(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);
export const times = (a: Rational, b: Rational): Rational => rational(a.top * b.top, a.bottom * b.bottom);
export const over = (a: Rational, b: Rational): Rational => rational(a.top * b.bottom, a.bottom * b.top);
export const opposite = ({ top, bottom }: Rational): Rational => ({ top: -top, bottom });
export const minus = (a: Rational, b: Rational): Rational => plus(a, opposite(b));

export const isBelow = (a: Rational, b: Rational): boolean => a.top * b.bottom < b.top * a.bottom;
export const isEqual = (a: Rational, b: Rational): boolean => a.top === b.top && a.bottom === b.bottom;
export const isWhole = ({ bottom }: Rational): boolean => bottom === 1n;

export const floor = ({ top, bottom }: Rational): Rational =>
  rational((top - (((top % bottom) + bottom) % bottom)) / bottom);

/** The greatest number of which both are integer multiples. */
export const commonMeasure = (a: Rational, b: Rational): Rational =>
  rational(gcd(a.top * b.bottom, b.top * a.bottom), a.bottom * b.bottom);

export const show = ({ top, bottom }: Rational): string => (bottom === 1n ? `${top}` : `${top}/${bottom}`);

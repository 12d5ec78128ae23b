export { isInfinite, ratio, shrink } from './exact.js';
export { commonDenominator, commonDivisor, intArray, isPrime, modulo, quotient } from './integers.js';
export type { IntArray } from './integers.js';
export { MatrixBuilder } from './sparse.js';
export { exactInteger, MAX_DIGITS, named } from './text.js';

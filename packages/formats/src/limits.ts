/** Past these, a file is refused. One number may also have at most 10,000 digits, and an exponent of that size. */
export const LIMITS = {
  /** Bytes of a file, before and after unpacking. */
  bytes: 268_435_456,
  /** Rows or constraints, and columns or variables, each. */
  dimension: 5_000_000,
  /** Coefficients of a model, nonzeros of a matrix, filled cells of CSV or values of JSON. */
  entries: 20_000_000,
  /** Digits that the exponents of one file stand for, in all. */
  expandedDigits: 50_000_000,
} as const;

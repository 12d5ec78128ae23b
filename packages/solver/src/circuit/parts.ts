/** Replacements for steps of the search for a circuit. */
export type CircuitParts = object;

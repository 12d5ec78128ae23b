import fc from 'fast-check';
import { Random } from './random.js';

/** Runs a check on seeded random choices, and returns the distinct labels that it gave, in order. */
export function seenOverSeeds(numRuns: number, check: (random: Random) => string | undefined): string[] {
  const seen = new Set<string | undefined>();
  const seeds = fc.noBias(fc.noShrink(fc.integer()));
  fc.assert(
    fc.property(seeds, (seed) => void seen.add(check(new Random(seed)))),
    { numRuns },
  );
  return [...seen].filter((label) => label !== undefined).sort();
}

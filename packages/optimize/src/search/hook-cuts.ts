import type { GuidedOptimum } from './bounding.js';
import type { GuidedProgram } from './guided-program.js';
import type { Problem } from './problem.js';
import { IntegerRow } from './row.js';

/** A cut that the point breaks by less would not move the guide. */
export const VIOLATION = 1e-5;
/** Of one node. Without a limit, a guide that takes no notice of the cuts would get them for ever. */
const MOST_ROUNDS = 500;
/** The cuts without a multiplier leave once this many have come, or half as many as there were rows if that is more. */
const PURGE = 50;

/** Brings the cuts of an engine's hook into the relaxation, and clears them out again. */
export class HookCuts {
  private added = 0;
  private rounds = 0;
  private lastObjective = NaN;

  constructor(
    private readonly problem: Problem,
    private readonly program: GuidedProgram,
  ) {}

  /** True if the relaxation has changed. */
  separate({ values, duals, objective }: GuidedOptimum, depth: number): boolean {
    const { problem, program } = this;
    const cuts = (problem.hooks.separate?.(values, depth) ?? []).flatMap((cut) => {
      const row = new IntegerRow(cut, problem.domain.integer);
      if (cut.equations) problem.log?.defer(row, cut.equations);
      return row.slack(values) < -VIOLATION ? [row] : [];
    });
    this.rounds = cuts.length > 0 && this.rounds < MOST_ROUNDS ? this.rounds + 1 : 0;
    if (this.rounds === 0) return false;
    // Purging while the objective stands still could bring the same cuts back for ever.
    if (this.added > Math.max(PURGE, problem.rows.length / 2) && objective !== this.lastObjective) {
      program.removeCuts((position) => duals[position] === 0 && program.rows[position].slack(values) > VIOLATION);
      this.added = 0;
    }
    this.lastObjective = objective;
    this.added += cuts.length;
    program.addCuts(cuts);
    return true;
  }
}

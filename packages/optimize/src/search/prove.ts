import { ensure } from '@bimod/control/internal';
import type { Certificate, Model } from '@bimod/model';
import type { Exact } from '@bimod/rational';
import { ProofWriter } from '../prove/writer.js';
import type { Task } from '../task.js';
import type { SearchHooks } from './hooks.js';
import { Problem } from './problem.js';
import { ProofLog } from './proof-log.js';
import { Pseudocosts } from './pseudocosts.js';
import { searchTree, solveRoot } from './root.js';
import { withoutObjective } from './search.js';
import { finish } from './stepwise.js';

/** The steps for each pass of cuts, a few seconds' worth. A cut is one step of the proof, and may save many nodes. */
const CUTTING = 1e9;

/**
 * Proves that no point of the model is better than `optimum` or, without one, that there is no point at all.
 * It is the search with that cut-off, depth first, and it uses the task's guide if that is loaded. The hooks must fix
 * nothing, and each of their cuts must come with its equations.
 */
export function proveBound(
  model: Model,
  optimum: Exact | undefined,
  { run, guide }: Task,
  hooks: SearchHooks = {},
): Certificate {
  const writer = new ProofWriter(model);
  if (optimum !== undefined && model.variables.every(({ cost }) => cost === 0)) {
    writer.close([[writer.goal, 1]]);
    return writer.certificate;
  }
  const log = new ProofLog(writer);
  const problem = new Problem(optimum === undefined ? withoutObjective(model) : model, run, guide, hooks, log);
  if (optimum !== undefined) problem.assumeBetterThan(optimum);
  if (!finish(solveRoot(problem, CUTTING)) && !finish(solveRoot(problem, CUTTING))) {
    finish(searchTree(problem, new Pseudocosts(model.variables.length), CUTTING, () => !problem.incumbent.point));
  }
  ensure(writer.done && !problem.incumbent.point, 'no point is better than the answer');
  return writer.certificate;
}

import type { Certificate, Model } from '@bimod/model';
import type { Exact } from '@bimod/rational';
import { provingHooks } from '../engines/parity/hooks.js';
import { proveBound } from '../search/prove.js';
import type { Task } from '../task.js';
import { embed } from './embed.js';
import type { ProofWriter } from './writer.js';

/** No point of the model is better than `optimum` or, without one, there is no point at all. */
export interface Claim {
  readonly model: Model;
  readonly optimum: Exact | undefined;
}

/** A row that a proof has derived: `form <= side`. */
export interface Lemma {
  readonly row: number;
  readonly form: ReadonlyMap<number, Exact>;
  readonly side: Exact;
}

export async function searchProof({ model, optimum }: Claim, task: Task): Promise<Certificate> {
  await task.loadGuide();
  task.run.phase('prove');
  task.route.add('proof by branch and bound', 'search');
  return proveBound(model, optimum, task, provingHooks(model, task.run));
}

/** Closes the branch at hand by the tree of the search, which takes the lemmas as further constraints. */
export async function closeBySearch(
  { model, optimum }: Claim,
  lemmas: readonly Lemma[],
  writer: ProofWriter,
  task: Task,
): Promise<void> {
  const further = lemmas.map(({ row, form, side }) => {
    return {
      name: `row ${row} of the proof`,
      variables: [...form.keys()],
      coefficients: [...form.values()],
      lower: -Infinity,
      upper: side,
    };
  });
  const certificate = await searchProof(
    { model: { ...model, constraints: [...model.constraints, ...further] }, optimum },
    task,
  );
  const rows = [...model.constraints.keys(), ...lemmas.map(({ row }) => row)];
  embed(certificate, { rows, variables: [...model.variables.keys()], goal: writer.goal }, writer);
}

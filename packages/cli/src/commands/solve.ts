import { solve as solveModel } from '@bimod/c3tu';
import { InputError, TimeLimitError } from '@bimod/control';
import { readModel } from '@bimod/formats';
import { type Model, solveRelaxation } from '@bimod/lp';
import { EXIT } from '../exit.js';
import { nameOf } from '../io/load.js';
import { checkWritable, save } from '../io/save.js';
import { type CommonOptions, Job, resultText } from '../job.js';
import { describeResult, type Result, resultFields } from '../show/result.js';
import { listed } from '../show/text.js';

const NAMES_SHOWN = 5;

interface Options extends CommonOptions {
  readonly allInteger?: boolean;
  readonly relax?: boolean;
  readonly solution?: string;
}

export function solve(path: string, options: Options): Promise<void> {
  const job = new Job(options);
  return job.run(async () => {
    checkWritable(options.solution, path);
    const result = await answer(job, path, options);
    const problem = options.relax ? 'relaxation' : 'integer';
    const json = { format: 'bimod-result', problem, ...resultFields(result) };
    if (options.solution !== undefined && options.solution !== '-') await save(options.solution, resultText(json));
    const { status } = result;
    return {
      json,
      lines: () => (options.solution === '-' ? [resultText(json).trimEnd()] : describeResult(result, problem)),
      exitCode: status === 'time-limit' ? EXIT.timeLimit : status === 'not-bimodular' ? EXIT.outsideClass : undefined,
    };
  });
}

async function answer(job: Job, path: string, { relax, allInteger }: Options): Promise<Result> {
  const spent = (): number => Math.round(job.elapsed * 1e6) / 1e6;
  try {
    const { model } = await job.read(path, readModel);
    const reading = spent();
    if (!relax && !allInteger) refuseContinuous(model, path);
    const result = job.step((limits) =>
      relax ? solveRelaxation(model, limits) : solveModel(model, { ...limits, allInteger }),
    );
    return { ...result, timings: { reading, ...result.timings, total: spent() } };
  } catch (error) {
    if (!(error instanceof TimeLimitError)) throw error;
    return { status: 'time-limit', route: [], timings: { total: spent() } };
  }
}

function refuseContinuous({ variables }: Model, path: string): void {
  const names = variables.filter(({ integer }) => !integer).map(({ name }) => name);
  if (names.length === 0) return;
  throw new InputError(
    `${nameOf(path)}: ${listed(names, NAMES_SHOWN)} ${names.length === 1 ? 'is' : 'are'} continuous, ` +
      'and bimod solves pure integer programs. ' +
      'Add --all-integer to treat all variables as integers, or --relax to solve the linear relaxation.',
  );
}

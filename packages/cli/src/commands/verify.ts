import { InputError } from '@bimod/control';
import { readModel, readText } from '@bimod/formats';
import { EXIT } from '../exit.js';
import { nameOf } from '../io/load.js';
import { type CommonOptions, Job } from '../job.js';
import { printable } from '../show/text.js';
import { check } from '../verify/check.js';
import { Saved } from '../verify/saved.js';

export function verify(modelPath: string, resultPath: string, options: CommonOptions): Promise<void> {
  const job = new Job(options);
  return job.run(async () => {
    if (modelPath === '-' && resultPath === '-') throw new InputError('only one of the files can be standard input');
    const { model } = await job.read(modelPath, readModel);
    const { text } = await job.read(resultPath, readText);
    const found = job.step(() => check(model, parse(text, nameOf(resultPath))));
    const { verdict, claim, fault, checked, unchecked } = found;
    const headline = {
      proved: 'is proved',
      consistent: 'shows no fault, but is not proved',
      wrong: `is wrong: ${fault}`,
    };
    return {
      json: found,
      lines: () =>
        [
          `the result "${claim}" ${headline[verdict]}`,
          ...checked.map((line) => `  checked: ${line}`),
          ...unchecked.map((line) => `  not checked: ${line}`),
        ].map(printable),
      exitCode: verdict === 'wrong' ? EXIT.failed : EXIT.answered,
    };
  });
}

function parse(text: string, file: string): Saved {
  try {
    return new Saved(JSON.parse(text), file);
  } catch (error) {
    throw new InputError(`${file}: this is not JSON, or is cut short (${(error as Error).message})`);
  }
}

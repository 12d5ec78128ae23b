import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { EXIT } from './exit.js';
import { exitNow, printError, printResult } from './io/print.js';
import { printable } from './show/text.js';

/** Set by the bundler. */
declare const BIMOD_VERSION: string;

const MODEL = 'an .lp, .mps or .json file, which may be gzipped, or - for standard input';
const MATRIX = 'a .dense, .sparse, .mtx or .csv file or a model, which may be gzipped, or - for standard input';

function seconds(text: string): number {
  if (/^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number of seconds, such as 60 or 0.5.');
}

const program = new Command('bimod')
  .description('Solves bimodular integer programs exactly, and tests matrices for total unimodularity.')
  .version(BIMOD_VERSION)
  .addHelpText(
    'after',
    '\nExit codes: 0 answered, 1 a check failed, 2 bad input or usage, 3 not bimodular, 4 time limit.',
  )
  .configureOutput({
    writeOut: printResult,
    writeErr: printError,
    outputError: (text, write) => write(text.split('\n').map(printable).join('\n')),
  })
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

function subcommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option('--json', 'print the whole result as JSON')
    .option('--time-limit <seconds>', 'give up after this time', seconds)
    .option('--format <format>', 'the format of the input, where its extension does not tell')
    .option('-q, --quiet', 'print no warnings and no progress');
}

subcommand('solve', 'solve an integer program')
  .argument('<model>', MODEL)
  .option('--all-integer', 'treat continuous variables as integers')
  .option('--relax', 'solve the linear relaxation, whatever the matrix')
  .option('--solution <file>', 'save the result, for "bimod verify"')
  .action(async (path, options) => (await import('./commands/solve.js')).solve(path, options));

subcommand('inspect', 'say what was read, and what structure it has')
  .argument('<model>', MODEL)
  .action(async (path, options) => (await import('./commands/inspect.js')).inspect(path, options));

subcommand('convert', 'rewrite a model or a matrix in another format')
  .argument('<in>', 'a model or a matrix, or - for standard input')
  .argument('<out>', 'a file whose extension gives the format, or - for standard output')
  .option('--to <format>', 'the format of the output, where its extension does not tell')
  .option('--constraints', 'write only the constraint matrix of a model')
  .option('--minimize', 'for MPS: negate an objective that is maximised, for readers without OBJSENSE')
  .action(async (from, to, options) => (await import('./commands/convert.js')).convert(from, to, options));

subcommand('verify', 'check a saved result against its model')
  .argument('<model>', MODEL)
  .argument('<result>', 'what "solve --solution" or "solve --json" wrote')
  .action(async (model, result, options) => (await import('./commands/verify.js')).verify(model, result, options));

subcommand('tu', 'test total unimodularity')
  .argument('<matrix>', MATRIX)
  .action(async (path, options) => (await import('./commands/tu.js')).tu(path, options));

subcommand('network', 'test for a network and a co-network matrix, and give the graph')
  .argument('<matrix>', MATRIX)
  .option('--dot <file>', 'save the graph for Graphviz')
  .action(async (path, options) => (await import('./commands/network.js')).network(path, options));

subcommand('decompose', "give Seymour's decomposition")
  .argument('<matrix>', MATRIX)
  .option('--dot <file>', 'save the tree for Graphviz')
  .option('--svg <file>', 'draw the tree')
  .action(async (path, options) => (await import('./commands/decompose.js')).decompose(path, options));

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.answered : EXIT.badInput;
  } else {
    printError(`bimod: ${String(error)}\n`);
    process.exitCode = EXIT.failed;
  }
}

void program.parseAsync().catch(report).then(exitNow);

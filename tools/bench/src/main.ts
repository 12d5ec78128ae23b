import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { caseKey, isPeer, type Job, jobKey } from './cases.js';
import { FOLDER, writeInput } from './inputs.js';
import { absentPeers, bundleProbes, commandOf, describeSetting } from './programs.js';
import { figure } from './report/format.js';
import { makeReport, printReport, writeReport } from './report/page.js';
import type { Results } from './results.js';
import { measureAll } from './schedule.js';
import { SECTIONS } from './sections/index.js';

const USAGE = `npm run bench -- [SECTION…] [options]

Sections: ${Object.keys(SECTIONS).join(', ')}

  --only PATTERN      only the cases whose name matches, such as 't-cut' or 'cycle-3$'
  --no-peers          leave out HiGHS, CBC and CMR
  --cut-off S         seconds for one process (60)
  --peer-minutes M    start no further peer after this long (13)
  --seed N            seed of the generators (1)
  --update            merge this run into the saved results, and rewrite docs/benchmarks.md
  --redraw            measure nothing, and rewrite docs/benchmarks.md from the saved results

A run with no arguments replaces the saved results and rewrites docs/benchmarks.md. Any other only prints.
CMR_TU=/path/to/cmr-tu adds CMR.`;

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments(): { values: Record<string, string | boolean | undefined>; positionals: string[] } {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const texts = { only: text, 'cut-off': text, 'peer-minutes': text, seed: text };
  const flags = { 'no-peers': flag, update: flag, redraw: flag, help: flag };
  try {
    return parseArgs({ options: { ...texts, ...flags }, allowPositionals: true });
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const { values, positionals } = readArguments();

function positive(name: string, otherwise: number): number {
  const value = Number(values[name] ?? otherwise);
  return value > 0 ? value : refuse(`--${name} needs a positive number.`);
}

function selectJobs(names: readonly string[]): Job[] {
  const absent = absentPeers();
  const only = new RegExp(String(values.only ?? ''));
  const jobs = new Map<string, Job>();
  for (const job of names.flatMap((name) => SECTIONS[name].jobs)) {
    if (!only.test(caseKey(job.item)) || jobs.has(jobKey(job))) continue;
    if (!isPeer(job.program) || !(values['no-peers'] || absent.has(job.program))) jobs.set(jobKey(job), job);
  }
  for (const note of absent.values()) console.error(note);
  return jobs.size > 0 ? [...jobs.values()] : refuse('No case is selected.');
}

async function measure(jobs: readonly Job[], results: Results, file: string): Promise<void> {
  const seed = positive('seed', 1);
  const limits = {
    cutOff: positive('cut-off', 60),
    peerMinutes: positive('peer-minutes', 13),
    lanes: Math.min(2, availableParallelism()),
  };
  results.runs.push(describeSetting(process.argv.slice(2)));
  await bundleProbes();
  for (const [key, item] of new Map(jobs.map(({ item }) => [caseKey(item), item]))) {
    const facts = writeInput(item, seed);
    if (results.facts[key] && !isDeepStrictEqual(facts, results.facts[key])) {
      refuse(`${key} is no longer the input of the saved results: make a full run.`);
    }
    results.facts[key] = facts;
  }
  await measureAll(
    jobs,
    (job) => commandOf(job, results.facts[caseKey(job.item)].seed),
    limits,
    (job, measurement) => {
      const { outcome, seconds, inner } = measurement;
      console.error(`${jobKey(job)}: ${outcome}, ${figure(inner ?? seconds, ' s')}`);
      results.measurements[jobKey(job)] = measurement;
      writeFileSync(file, JSON.stringify(results, null, 1));
    },
  );
}

if (values.help) {
  console.log(USAGE);
  process.exit();
}
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) refuse(`There is no section ${unknown}.`);

const saved = join(FOLDER, 'results.json');
const resumed = Boolean(values.update || values.redraw);
const published = resumed || process.argv.length === 2;
if (resumed && !existsSync(saved)) refuse('There are no saved results: make a full run first.');
if (resumed && values.seed) refuse('The saved results are for the default seed.');
const results: Results = resumed ? JSON.parse(readFileSync(saved, 'utf8')) : { runs: [], facts: {}, measurements: {} };
const names = positionals.length > 0 ? positionals : Object.keys(SECTIONS);

mkdirSync(FOLDER, { recursive: true });
if (!values.redraw) await measure(selectJobs(names), results, published ? saved : join(FOLDER, 'selection.json'));
const report = makeReport(results, Object.fromEntries(names.map((name) => [name, SECTIONS[name]])));
await printReport(report);
if (published) await writeReport(makeReport(results, SECTIONS));
if (!report.sound) process.exitCode = 1;

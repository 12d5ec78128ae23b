import { spawn, spawnSync } from 'node:child_process';
import type { Measurement, Reading } from './results.js';

export interface Command {
  readonly words: readonly string[];
  /** Throws if the output holds no answer. */
  readonly read: (stdout: string, stderr: string) => Reading;
}

/** A run that takes longer than this many seconds is not repeated. */
export const SLOW = 2;

/** Between these counts, runs go on until they add up to `seconds`. */
export const REPEATS = { least: 3, most: 9, seconds: 0.7 };

/** Where this variable is set, each Node process parses certificates as it starts, which only Node programs would pay for. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export const isInstalled = (program: string, ...args: string[]): boolean =>
  spawnSync(program, args, { stdio: 'ignore' }).status === 0;

/** GNU time reports the peak memory; GNU timeout, beneath it, lets it do so for a process that is cut off. */
const gauge = (cutOff: number): string[] => [
  ...['/usr/bin/time', '--format', '\npeak %M'],
  ...['timeout', '--foreground', '--signal', 'KILL', String(cutOff)],
];
const [GAUGE, ...GAUGE_ARGS] = gauge(1);
export const canGaugeMemory = isInstalled(GAUGE, ...GAUGE_ARGS, 'true');

/** The milliseconds of processor time that some work takes in this process. */
export function processorTime(work: () => void): number {
  const began = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(began);
  return (user + system) / 1000;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function execute({ words, read }: Command, cutOff: number, gauged: boolean): Promise<Measurement> {
  const [program, ...args] = gauged ? [...gauge(cutOff), ...words] : words;
  const started = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], env: ENVIRONMENT });
  const timer = gauged ? undefined : setTimeout(() => child.kill('SIGKILL'), cutOff * 1000);
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (chunk) => (stdout += chunk));
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.on('error', (error) => (stderr += error.message));

  return new Promise((resolve) => {
    child.on('close', (code) => {
      clearTimeout(timer);
      const seconds = (performance.now() - started) / 1000;
      const kilobytes = /\npeak (\d+)\s*$/.exec(stderr)?.[1];
      const memory = kilobytes ? { megabytes: Number(kilobytes) / 1024 } : {};
      if (code !== 0 && seconds >= 0.99 * cutOff) {
        return resolve({ outcome: 'cut-off', seconds: cutOff, ...memory });
      }
      try {
        if (code !== 0) throw new Error(`exit code ${code}`);
        resolve({ outcome: 'finished', seconds, ...memory, ...read(stdout, stderr) });
      } catch (error) {
        console.error(`${words.join(' ')}: ${(error as Error).message}\n${stderr.slice(0, 500)}`);
        resolve({ outcome: 'failed', seconds });
      }
    });
  });
}

/** The first run, which gives the peak memory and warms the file cache. */
export function runOnce(command: Command, cutOff: number): Promise<Measurement> {
  return execute(command, cutOff, canGaugeMemory);
}

/** Replaces the times of a quick first run by the medians of it and further runs, which go without the gauge. */
export async function repeat(
  command: Command,
  first: Measurement,
  cutOff: number,
  most = REPEATS.most,
): Promise<Measurement> {
  if (first.outcome !== 'finished' || first.seconds > SLOW) return first;
  const runs = [first];
  let spent = first.seconds;
  while (runs.length < most && (runs.length < REPEATS.least || spent < REPEATS.seconds)) {
    const run = await execute(command, cutOff, false);
    if (run.outcome !== 'finished') return run;
    runs.push(run);
    spent += run.seconds;
  }
  const middle = (figure: 'inner' | 'relaxation'): number | undefined =>
    first[figure] === undefined ? undefined : median(runs.map((run) => run[figure] ?? NaN));
  const seconds = median(runs.map((run) => run.seconds));
  return { ...first, seconds, inner: middle('inner'), relaxation: middle('relaxation') };
}

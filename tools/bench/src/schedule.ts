import { inLanes } from '@bimod/testkit/lanes';
import { isPeer, type Job, jobKey } from './cases.js';
import { type Command, repeat, runOnce } from './measure.js';
import type { Measurement } from './results.js';

export interface Limits {
  /** Seconds for one process. */
  readonly cutOff: number;
  /** Minutes after which no further peer is started. */
  readonly peerMinutes: number;
  /** How many peers may run side by side. */
  readonly lanes: number;
}

/**
 * Our own programs run alone. Then each peer gets its first run, side by side with others to save time, and the quick
 * ones are timed again alone.
 */
export async function measureAll(
  jobs: readonly Job[],
  commandOf: (job: Job) => Command,
  { cutOff, peerMinutes, lanes }: Limits,
  record: (job: Job, measurement: Measurement) => void,
): Promise<void> {
  for (const job of jobs.filter(({ program }) => !isPeer(program))) {
    record(job, await repeat(commandOf(job), await runOnce(commandOf(job), cutOff), cutOff));
  }

  const peers = jobs.filter(({ program }) => isPeer(program));
  const firstRuns = new Map<Job, Measurement>();
  const deadline = performance.now() + peerMinutes * 60_000;
  await inLanes(lanes, [...peers.filter((job) => !job.spare), ...peers.filter((job) => job.spare)], async (job) => {
    if (performance.now() > deadline) return console.error(`${jobKey(job)}: not run, the time for peers is over`);
    const first = await runOnce(commandOf(job), job.spare ? cutOff / 4 : cutOff);
    firstRuns.set(job, first);
    record(job, first);
  });

  for (const [job, first] of firstRuns) {
    const final = await repeat(commandOf(job), first, cutOff);
    if (final !== first) record(job, final);
  }
}

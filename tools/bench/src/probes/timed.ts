import type { Reading } from '../results.js';

/** Times one call, cold, and prints what the benchmark reads back. */
export function printTimed<Result>(call: () => Result, describe: (result: Result) => Reading = () => ({})): void {
  const started = performance.now();
  const result = call();
  const inner = (performance.now() - started) / 1000;
  console.log(JSON.stringify({ ...describe(result), inner }));
}

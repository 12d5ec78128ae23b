import { builtin } from './load.js';

/** Below this many bytes of input, loading `node:v8` costs more than it saves. */
const LARGE_INPUT = 100_000;

/**
 * A large input runs through many loops once each, so much of its time goes on waiting for V8's optimiser.
 * Asking that for smaller code saves about a tenth of the whole process. Most of what a reader makes stays alive, so
 * a larger young generation would only touch more fresh memory; keeping it small saves another twentieth.
 */
export function tuneEngine(inputBytes: number): void {
  if (inputBytes < LARGE_INPUT) return;
  const { setFlagsFromString } = builtin<typeof import('node:v8')>('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  setFlagsFromString('--no-turbo-loop-peeling');
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--no-parallel-scavenge');
}

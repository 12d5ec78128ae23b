import { writeSync } from 'node:fs';
import { EXIT } from '../exit.js';

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Writes straight to a descriptor: setting up `process.stdout` takes longer than solving a small model. */
function writeAll(descriptor: 1 | 2, content: string | Uint8Array): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      // A reader that has left wants no more. One that is slow gets a millisecond.
      if (descriptor === 2 && codeOf(error) !== 'EAGAIN') return;
      if (codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF' || codeOf(error) === 'ECONNRESET') return;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** The console of Windows takes Unicode only through the stream. */
const isWindowsConsole = (stream: 'stdout' | 'stderr'): boolean =>
  process.platform === 'win32' && process[stream].isTTY;

export function printResult(content: string | Uint8Array): void {
  try {
    if (isWindowsConsole('stdout')) process.stdout.write(content);
    else writeAll(1, content);
  } catch (error) {
    printError(`bimod: cannot write to standard output: ${systemReason(error)}\n`);
    process.exit(EXIT.badInput);
  }
}

export function printError(text: string): void {
  if (isWindowsConsole('stderr')) process.stderr.write(text);
  else writeAll(2, text);
}

/** All output has been written by now, except to the console of Windows. Left alone, Node would first tidy its heap. */
export function exitNow(): void {
  if (process.platform !== 'win32') process.exit();
}

/** "no such file or directory", out of "ENOENT: no such file or directory, open 'x'". */
export function systemReason(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]*)/.exec(message)?.[1] ?? message;
}

import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach } from 'vitest';

/** The bundled command, which `npm test` builds first. */
export const COMMAND = fileURLToPath(new URL('../bin/bimod.js', import.meta.url));

/** Three pairs of which no two may be taken together: the relaxation is fractional. */
export const TRIANGLE = `Maximize
 gain: 3 a + 4 b + 5 __proto__ + 0.5
Subject To
 ab: a + b <= 1
 bc: b + __proto__ <= 1
 ca: __proto__ + a <= 1
General
 a b __proto__
End
`;

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs the command in a folder that is new for each test of the calling file. */
export function commandInFolder() {
  let folder = '';
  beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'bimod-cli-'))));
  afterEach(() => rmSync(folder, { recursive: true }));
  const path = (name = '') => join(folder, name);

  function bimod(args: string, input?: string | Uint8Array): Outcome {
    const options = { cwd: folder, input, encoding: 'utf8', timeout: 60_000 } as const;
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [COMMAND, ...args.split(' ').filter(Boolean)],
      options,
    );
    return { code: status, stdout, stderr };
  }

  return {
    path,
    bimod,
    write: (name: string, content: string | Uint8Array) => writeFileSync(path(name), content),
    json: (args: string, input?: string | Uint8Array) => JSON.parse(bimod(`${args} --json`, input).stdout),
    start: (args: string) => spawn(process.execPath, [COMMAND, ...args.split(' ')], { cwd: folder }),
  };
}

/** Waits for a command that was started, and leaves its standard input open. */
export function ended(child: ChildProcessWithoutNullStreams): Promise<Outcome & { signal: string | null }> {
  const text = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (text.stdout += chunk));
  child.stderr.on('data', (chunk) => (text.stderr += chunk));
  return new Promise((resolve) => child.on('close', (code, signal) => resolve({ code, signal, ...text })));
}

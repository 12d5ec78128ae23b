import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { root } from '@bimod/testkit/root';
import { build } from 'esbuild';
import type { Job, Peer } from './cases.js';
import { FOLDER, inputFile } from './inputs.js';
import { type Command, isInstalled } from './measure.js';
import type { Reading } from './results.js';

const NODE = process.execPath;
const BIMOD = join(root, 'packages/cli/bin/bimod.js');
const PROBES = join(root, 'tools/bench/src/probes');
const CMR_TU = process.env.CMR_TU ?? '';

/** The peers that cannot be run here, each with a note for the user. */
export function absentPeers(): Map<Peer, string> {
  const absent = new Map<Peer, string>();
  if (!isInstalled('highs', '--version')) absent.set('highs', 'HiGHS is skipped: there is no highs on the path.');
  if (!isInstalled('cbc', '-quit')) absent.set('cbc', 'CBC is skipped: there is no cbc on the path.');
  if (!existsSync(CMR_TU)) absent.set('cmr', 'CMR is skipped: CMR_TU does not point at cmr-tu.');
  return absent;
}

/** The name and version of a peer, if it is installed. */
function versionOf(name: string, program: string, flag: string): string[] {
  const version = /version:? (\S+)/i.exec(spawnSync(program, [flag], { encoding: 'utf8' }).stdout ?? '')?.[1];
  return version ? [`${name} ${version}`] : [];
}

/** One line on this run: its date, its command, the machine and the versions. */
export function describeSetting(args: readonly string[]): string {
  const absent = absentPeers();
  const command = ['npm run bench', ...(args.length > 0 ? ['--', ...args] : [])].join(' ');
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const versions = [
    `Node ${process.versions.node}`,
    ...versionOf('HiGHS', 'highs', '--version'),
    ...versionOf('CBC', 'cbc', '-quit'),
  ];
  const date = new Date().toISOString().slice(0, 10);
  return [`\`${command}\` on ${date}: ${machine}; ${versions.join(', ')}.`, ...absent.values()].join(' ');
}

/** Probes are bundled like the command, since calls between separately loaded modules are slower. */
export async function bundleProbes(): Promise<void> {
  await build({
    entryPoints: ['read.ts', 'library.ts'].map((name) => join(PROBES, name)),
    outdir: FOLDER,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    platform: 'node',
    format: 'esm',
    external: ['graphology'],
    tsconfig: join(root, 'tsconfig.json'),
  });
}

/** All data are integers, so a peer's objective is one too, but for its rounding errors. */
const rounded = (objective: number): string =>
  String(Math.abs(objective - Math.round(objective)) < 0.01 ? Math.round(objective) : objective);

function readBimod(stdout: string): Reading {
  const { status, objective, polynomial, totallyUnimodular } = JSON.parse(stdout);
  if (totallyUnimodular !== undefined) return { answer: totallyUnimodular ? 'TU' : 'not TU' };
  return { answer: objective ?? status, polynomial };
}

function readHighs(stdout: string): Reading {
  const objective = /^ +Status +Optimal\s+Primal bound +(\S+)/m.exec(stdout)?.[1];
  if (objective) return { answer: rounded(Number(objective)) };
  if (/^ +Status +Infeasible/m.test(stdout)) return { answer: 'infeasible' };
  throw new Error('no result in the output');
}

function readCbc(stdout: string): Reading {
  const objective = /^Result - Optimal solution found\s+Objective value:\s+(\S+)/m.exec(stdout)?.[1];
  if (objective) return { answer: rounded(Number(objective)) };
  if (/^(Result - .*|Problem is |Pre-processing says )infeasible/m.test(stdout)) return { answer: 'infeasible' };
  throw new Error('no result in the output');
}

function readCmr(stdout: string): Reading {
  const verdict = /Matrix IS (NOT )?totally unimodular/.exec(stdout);
  if (!verdict) throw new Error('no verdict in the output');
  return { answer: verdict[1] ? 'not TU' : 'TU' };
}

export function commandOf({ item, program }: Job, seed: number): Command {
  const file = inputFile(item);
  switch (program) {
    case 'bimod':
      return { words: [NODE, BIMOD, item.kind === 'model' ? 'solve' : 'tu', file, '--json'], read: readBimod };
    case 'highs':
      return { words: ['highs', '--options_file', join(PROBES, 'highs.txt'), file], read: readHighs };
    case 'cbc':
      return { words: ['cbc', file, '-ratioGap', '0', '-solve'], read: readCbc };
    case 'cmr':
      return { words: [CMR_TU, file, '-i', 'sparse', '-N', '-'], read: readCmr };
    case 'node':
      return { words: [NODE, '-e', '0'], read: () => ({}) };
    case 'read':
      return { words: [NODE, join(FOLDER, 'read.mjs'), file], read: (stdout) => JSON.parse(stdout) };
    default: {
      const request = JSON.stringify({ probe: program, item, seed });
      return { words: [NODE, join(FOLDER, 'library.mjs'), request], read: (stdout) => JSON.parse(stdout) };
    }
  }
}

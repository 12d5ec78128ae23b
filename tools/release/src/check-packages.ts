// Installs each built package alone from its tarball, and the repository from git, outside the checkout.
// Arguments narrow the check to some packages (`rational`, `cli`, …) or to `git`.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { inLanes } from '@bimod/testkit/lanes';
import { root } from '@bimod/testkit/root';
import { importedPackages } from './imports.js';
import { type Package, publishedPackages } from './packages.js';

const scratch = mkdtempSync(join(tmpdir(), 'bimod-packages-'));
const packages = publishedPackages();
const tarball = ({ short }: Package): string => join(scratch, `${short}.tgz`);
const tool = (name: string): string => join(root, 'tools/release/node_modules/.bin', name);

/** Without what the enclosing npm and pnpm scripts have set, as in a user's own shell. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache|userconfig))|NODE_PATH)/.test(name)),
);

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout;
  } catch (error) {
    const { message, stdout } = error as Error & { stdout?: string };
    throw new Error(`${message}\n${stdout ?? ''}`, { cause: error });
  }
}

async function installInNewProject(name: string, manifest: object): Promise<string> {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module', ...manifest }));
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund');
  return project;
}

/** The installed command solves a model whose relaxation is fractional, and loads Graphviz for a drawing. */
async function checkCommand(project: string): Promise<void> {
  const bimod = join(project, 'node_modules/.bin/bimod');
  const triangle = 'max\n 3 a + 4 b + 5 c\nst\n a + b <= 1\n b + c <= 1\n a + c <= 1\nbinary\n a b c\nend\n';
  writeFileSync(join(project, 'triangle.lp'), triangle);
  assert.equal(JSON.parse(await run(project, bimod, 'solve', 'triangle.lp', '--json')).objective, '5');
  writeFileSync(join(project, 'path.dense'), '2 3\n1 1 0\n0 1 1\n');
  await run(project, bimod, 'decompose', 'path.dense', '--svg', 'path.svg');
  assert.match(readFileSync(join(project, 'path.svg'), 'utf8'), /<svg/);
}

/** Every entry loads in Node, and its declarations compile with nothing but what was installed. */
async function checkEntries(project: string, { manifest }: Package): Promise<void> {
  const entries = Object.keys(manifest.exports ?? {}).map((path) => manifest.name + path.slice(1));
  const code = entries.map((entry, k) => `export * as entry${k} from '${entry}';\n`).join('');
  for (const file of ['use.js', 'use.ts']) writeFileSync(join(project, file), code);
  await run(project, process.execPath, 'use.js');
  await run(project, join(root, 'node_modules/.bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'use.ts');
}

async function checkPackage(item: Package): Promise<void> {
  const { name, bin, exports, dependencies, peerDependencies } = item.manifest;
  const siblings = packages.filter((other) => other !== item);
  const project = await installInNewProject(item.short, {
    dependencies: { [name]: `file:${tarball(item)}` },
    overrides: Object.fromEntries(siblings.map((other) => [other.manifest.name, `file:${tarball(other)}`])),
  });
  const installed = join(project, 'node_modules', name);
  for (const file of ['LICENSE', 'README.md']) assert.ok(existsSync(join(installed, file)), `${file} is not packed`);

  const declared = Object.keys({ ...dependencies, ...peerDependencies }).sort();
  const imported = await importedPackages(installed);
  assert.deepEqual(declared, imported, `it depends on [${declared.join(', ')}] but imports [${imported.join(', ')}]`);

  await run(project, tool('publint'), 'run', tarball(item), '--strict');
  if (exports) {
    await run(project, tool('attw'), tarball(item), '--profile', 'esm-only', '--no-definitely-typed');
    await checkEntries(project, item);
  }
  if (bin) await checkCommand(project);
}

/** npm clones the repository, so this checks the last commit and not the work tree. */
async function checkGitInstall(): Promise<void> {
  const commit = (await run(root, 'git', 'rev-parse', 'HEAD')).trim();
  const bimod = `git+${pathToFileURL(root).href}#${commit}`;
  await checkCommand(await installInNewProject('git', { dependencies: { bimod } }));
}

const wanted = process.argv.slice(2);
const checks = new Map([
  ['git', checkGitInstall],
  ...packages.map((item) => [item.short, (): Promise<void> => checkPackage(item)] as const),
]);

try {
  await inLanes(availableParallelism(), packages, (item) => run(item.folder, 'pnpm', 'pack', '--out', tarball(item)));
  await inLanes(availableParallelism(), wanted.length > 0 ? wanted : [...checks.keys()], async (name) => {
    try {
      await (checks.get(name) ?? assert.fail(`choose from ${[...checks.keys()].join(', ')}`))();
      console.log(`${name}: installs alone and works`);
    } catch (error) {
      console.error(`${name}: FAILED: ${(error as Error).message}`);
      process.exitCode = 1;
    }
  });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

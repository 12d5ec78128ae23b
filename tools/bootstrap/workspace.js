// Runs before anything is installed, so it uses nothing but Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const PNPM_HOME = '.cache/pnpm';

/** What an enclosing `npm install --global` or `--omit=dev` hands down, and must not apply to the workspace. */
const INHERITED = /^(npm_config_(global|location|prefix|local_prefix|omit|production|dry_run)|NODE_ENV)$/i;

const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  PATH: [join(root, PNPM_HOME, 'node_modules/.bin'), process.env.PATH].join(delimiter),
  TURBO_TELEMETRY_DISABLED: '1',
  npm_config_update_notifier: 'false',
};

/** Runs a command in the root with the pinned pnpm on its path, and exits if it fails. */
export function run(command, args, stdio = 'pipe') {
  const options = { cwd: root, env: environment, stdio, shell: process.platform === 'win32', maxBuffer: Infinity };
  const { status, error, stdout, stderr } = spawnSync(command, args, options);
  if (status === 0) return;
  process.stderr.write(`${stdout ?? ''}${stderr ?? ''}${error?.message ?? `${command} ${args.join(' ')} failed`}\n`);
  process.exit(status ?? 1);
}

const read = (file) => (existsSync(join(root, file)) ? readFileSync(join(root, file)) : '');

/** The paths of what a folder holds, or of its files at any depth. */
function list(folder, deep = false) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return deep ? [path] : [];
    if (!deep) return [path];
    return ['node_modules', 'dist', 'test', '.turbo'].includes(entry.name) ? [] : list(path, true);
  });
}

function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(`\0${file}\0`).update(read(file));
  return hash.digest('hex');
}

/** Does the work unless the stamp holds the current state. */
function unlessFresh(stamp, state, message, work) {
  if (String(read(stamp)) === state()) return;
  process.stderr.write(`${message}\n`);
  work();
  mkdirSync(dirname(join(root, stamp)), { recursive: true });
  writeFileSync(join(root, stamp), state());
}

export function installPnpm() {
  const pinned = JSON.parse(read('package.json')).packageManager;
  const quiet = ['--no-save', '--no-audit', '--no-fund', '--ignore-scripts'];
  const work = () => run('npm', ['install', '--prefix', PNPM_HOME, ...quiet, pinned]);
  unlessFresh(`${PNPM_HOME}/stamp`, () => pinned, `Fetching ${pinned} into ${PNPM_HOME}…`, work);
}

export function install() {
  const manifests = ['.', ...list('packages'), ...list('tools')].map((folder) => join(folder, 'package.json'));
  const state = () => fingerprint(['pnpm-lock.yaml', 'pnpm-workspace.yaml', ...manifests]);
  installPnpm();
  unlessFresh('node_modules/.bimod-stamp', state, 'Installing the dependencies…', () => {
    run('pnpm', ['install', '--config.confirm-modules-purge=false']);
  });
}

/** Bundles the command straight from the sources, which is much quicker than building every package. */
export function bundleCommand() {
  const sources = ['pnpm-lock.yaml', 'tsconfig.base.json', 'tsconfig.json', ...list('packages', true)];
  // The bundle counts too, since a build may have replaced it.
  const state = () => fingerprint([...sources, ...list('packages/cli/dist', true)]);
  install();
  unlessFresh('.cache/bundle-stamp', state, 'Building the command…', () => {
    run('pnpm', ['--filter', '@bimod/cli', 'run', 'bundle']);
  });
}

// bimod's matching beside the specialists: npx tsx tools/bench/src/specialists/main.ts [lemon] [growth] [pymatching]
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '@bimod/testkit/root';
import { build } from 'esbuild';

const PARTS = ['lemon', 'growth', 'pymatching'];
const sources = join(root, 'tools/bench/src/specialists');
const folder = join(root, '.cache/specialists');
const asked = process.argv.slice(2);
if (asked.some((part) => !PARTS.includes(part))) {
  console.error(`The parts are ${PARTS.join(', ')}.`);
  process.exit(2);
}

// It is bundled like the command, since calls between separately loaded modules are slower.
const outfile = join(folder, 'compare.mjs');
mkdirSync(folder, { recursive: true });
await build({
  entryPoints: [join(sources, 'compare.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  format: 'esm',
  external: ['graphology'],
  tsconfig: join(root, 'tsconfig.json'),
});
const { compare } = (await import(pathToFileURL(outfile).href)) as typeof import('./compare.js');
compare(sources, folder, asked.length > 0 ? asked : PARTS);

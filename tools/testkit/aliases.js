import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** For Vite: the tests and the playground run on the sources of the packages, so that they need no build. */
export const sourceAliases = [
  { find: /^@bimod\/testkit\/(.+)$/, replacement: `${root}tools/testkit/src/$1.ts` },
  { find: /^@bimod\/([^/]+)\/internal$/, replacement: `${root}packages/$1/src/internal.ts` },
  { find: /^@bimod\/([^/]+)$/, replacement: `${root}packages/$1/src/index.ts` },
];

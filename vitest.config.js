import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  resolve: {
    // Tests run against the sources, so that they need no build.
    alias: [
      { find: /^@bimod\/testkit\/(.+)$/, replacement: `${root}tools/testkit/src/$1.ts` },
      { find: /^@bimod\/([^/]+)\/internal$/, replacement: `${root}packages/$1/src/internal.ts` },
      { find: /^@bimod\/([^/]+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,tools}/*/test/**/*.test.ts'],
    setupFiles: ['tools/testkit/src/seed.ts'],
    testTimeout: 120_000,
    isolate: false,
  },
});

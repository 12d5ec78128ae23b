#!/usr/bin/env node
// eslint-disable-next-line @typescript-eslint/no-require-imports -- the package.json beside this file makes it CommonJS
require('../dist/loader.cjs').load('./main.cjs');

import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { commandInFolder } from './support.js';

const { path } = commandInFolder();

function helpOfCopy(change: (bundle: string) => void) {
  for (const name of ['bin', 'dist/loader.cjs', 'dist/main.cjs', 'dist/main.cjs.code']) {
    cpSync(new URL(`../${name}`, import.meta.url), path(name), { recursive: true });
  }
  change(path('dist/main.cjs'));
  return spawnSync(process.execPath, [path('bin/bimod.js'), '--help'], { encoding: 'utf8' }).stdout;
}

describe('saved bytecode', () => {
  it('is passed over if the bundle has changed, even to the same length', () => {
    const edit = (bundle) => writeFileSync(bundle, readFileSync(bundle, 'utf8').replace('Exit codes', 'Exit kinds'));
    expect(helpOfCopy(edit)).toContain('Exit kinds');
  });

  it('may be missing or cut short', () => {
    expect(helpOfCopy((bundle) => rmSync(`${bundle}.code`))).toContain('Exit codes');
    const cut = (bundle) => truncateSync(`${bundle}.code`, readFileSync(`${bundle}.code`).length - 1000);
    expect(helpOfCopy(cut)).toContain('Exit codes');
  });
});

import { gzipSync } from 'node:zlib';
import { writeMatrix, writeModel } from '@bimod/formats';
import { solve } from '@bimod/solver';
import { generateMatrix } from '@bimod/testkit/matrix-families';
import { generateModel } from '@bimod/testkit/model-families';
import { Random, times } from '@bimod/testkit/random';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { executablePath, finished, type Playground, screenshot, startPlayground } from './browser.js';

if (!executablePath) process.stderr.write('Skipped the playground tests: no Chromium is on the path or in CHROMIUM.\n');

describe.runIf(executablePath)('the playground in Chromium', () => {
  let playground: Playground;
  let page: Page;

  beforeAll(async () => {
    playground = await startPlayground();
    page = await playground.open(1280, 800);
  }, 120_000);
  afterAll(() => playground?.close());

  async function start(text: string): Promise<void> {
    await page.getByRole('textbox').evaluate((area: HTMLTextAreaElement, value) => {
      area.value = value;
      area.dispatchEvent(new Event('input'));
    }, text);
    await page.getByRole('textbox').press('Control+Enter');
  }

  async function run(text: string): Promise<void> {
    await start(text);
    await finished(page);
  }

  const headline = (): Promise<string | null> => page.locator('article h2').first().textContent();

  test('answers every example', async () => {
    const names = (await page.locator('option').allTextContents()).slice(1);
    expect(names.length).toBeGreaterThan(2);
    for (const name of names) {
      await page.getByRole('combobox').selectOption(name);
      await finished(page);
      expect(await page.locator('.answer').count(), name).toBe(1);
      expect(await page.getByRole('alert').count(), name).toBe(0);
      await screenshot(page, name);
    }
  });

  test.each([
    ['odd-cycle', 2, 'The optimal cycle'],
    ['t-cut', 3, 'The optimal cut'],
  ] as const)('draws the optimum of a model: %s', async (family, size, picture) => {
    const { model } = generateModel(family, size, 1);
    const result = solve(model, { explain: true });
    if (result.status !== 'optimal') expect.unreachable();
    await run(writeModel(model, 'lp'));
    expect(await headline()).toBe(`Optimal: ${result.objective}`);
    const marked = await page.getByRole('img', { name: picture }).locator('.arc.marked').count();
    expect(marked).toBeGreaterThan(0);
    expect(marked).toBe(result.block?.arcs.filter((arc) => arc.marked).length);
    await screenshot(page, family);
  });

  test('shows the tree of a sum', async () => {
    await run(writeMatrix({ matrix: generateMatrix('three-sums', 3, 1) }, 'sparse'));
    expect(await headline()).toBe('Totally unimodular');
    expect(await page.locator('.tree li li [data-kind=conetwork]').count()).toBeGreaterThan(0);
    expect(await page.locator('.tree [data-kind="3-sum"]').count()).toBeGreaterThan(0);
    await screenshot(page, 'tree');
  });

  test('marks a violator, and shows names as text', async () => {
    await run(',<img src=x>,__proto__,b,c\n<b>r</b>,1,1,0,0\ns,0,1,1,0\nspare,0,0,0,1\nt,1,0,1,0\n');
    expect(await headline()).toBe('Not totally unimodular');
    expect(await page.locator('th.marked').allTextContents()).toEqual([
      '<img src=x>',
      '__proto__',
      'b',
      '<b>r</b>',
      's',
      't',
    ]);
    expect((await page.locator('mark').allTextContents()).join('')).toBe('110011101');
    expect(await page.locator('article :is(img, b)').count()).toBe(0);
    await screenshot(page, 'violator');
  });

  test('marks the witness of a model that is not bimodular', async () => {
    await run('Maximize\n 5 a + 4 b\nSubject To\n room: 7 a + 5 b <= 9\nBinary\n a b\nEnd\n');
    expect(await headline()).toBe('Not bimodular');
    expect(await page.locator('tbody th.marked').allTextContents()).toEqual(['room']);
  });

  test('points at the line of an error', async () => {
    await run('Minimize\n x\nSubject To\n c: x + y >= >= 2\nEnd\n');
    expect(await page.getByRole('alert').textContent()).toContain('Line 4');
    expect(await page.locator('#faulty-line').isVisible()).toBe(true);
    await screenshot(page, 'error');
    await page.getByRole('button', { name: 'Go to line 4' }).press('Enter');
    const selected = await page.locator('textarea:focus').evaluate((area: HTMLTextAreaElement) => {
      return area.value.slice(area.selectionStart, area.selectionEnd);
    });
    expect(selected).toBe(' c: x + y >= >= 2');
  });

  test('takes a dropped file, gzipped and in UTF-16', async () => {
    const bytes = [...gzipSync(Buffer.from('\ufeff2 2\n1 1\n0 1\n', 'utf16le'))];
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], 'small.dense.gz'));
      return transfer;
    }, bytes);
    await page.dispatchEvent('textarea', 'drop', { dataTransfer });
    await page.getByText('this 2 × 2 matrix').waitFor();
    expect(await page.getByRole('textbox').inputValue()).toBe('2 2\n1 1\n0 1\n');
  });

  test('cancels a long run, and runs again', async () => {
    // The exact relaxation of a dense program with long numbers takes minutes.
    const random = new Random(1);
    const sum = (): string => times(200, (j) => `${random.between(1, 1e12)} x${j}`).join(' + ');
    const rows = times(200, () => ` ${sum()} = ${random.between(1e13, 2e13)}`);
    const names = times(200, (j) => `x${j}`).join(' ');
    const started = page.waitForEvent('worker');
    await start(['Maximize', sum(), 'Subject To', ...rows, 'General', names, 'End'].join('\n'));
    const ended = (await started).waitForEvent('close');
    await page.getByRole('status').filter({ hasText: 'Working' }).waitFor();
    await page.getByRole('button', { name: 'Cancel' }).press('Enter');
    await ended;
    expect(await page.getByRole('status').textContent()).toBe('Cancelled');
    await run('1 1\n1\n');
    expect(await headline()).toBe('Totally unimodular');
  });

  test('fits a narrow screen, and is reached by the Tab key', async () => {
    const narrow = await playground.open(360, 740);
    await finished(narrow);
    expect(await narrow.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await screenshot(narrow, 'narrow');
    for (const id of ['examples', 'open', 'run', 'source']) {
      await narrow.keyboard.press('Tab');
      expect(await narrow.evaluate(() => document.activeElement?.id)).toBe(id);
    }
  });
});

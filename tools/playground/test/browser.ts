import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from '@bimod/testkit/root';
import { chromium, type Page } from 'playwright-core';
import { createServer } from 'vite';

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));

export const executablePath = process.env.CHROMIUM || onPath.find((file) => existsSync(file));

export interface Playground {
  open(width: number, height: number): Promise<Page>;
  close(): Promise<void>;
}

/** Serves the page on loopback as `npm run playground` does, and starts a browser that talks to nothing else. */
export async function startPlayground(): Promise<Playground> {
  const server = await createServer({
    root: join(root, 'tools/playground'),
    server: { host: '127.0.0.1', port: 0, watch: null, hmr: false },
    logLevel: 'error',
  });
  const [address] = (await server.listen()).resolvedUrls?.local ?? [];
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  return {
    async open(width, height) {
      const page = await browser.newPage({ viewport: { width, height } });
      page.setDefaultTimeout(30_000);
      await page.goto(address);
      return page;
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

export async function finished(page: Page): Promise<void> {
  await page.getByRole('status').filter({ hasText: 'Done' }).waitFor();
}

export async function screenshot(page: Page, name: string): Promise<void> {
  await page.screenshot({ path: join(root, '.cache/screenshots', `${name}.png`), fullPage: true });
}

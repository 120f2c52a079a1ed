import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterFile } from './cleanup';

function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error('Install Chromium, or set CHROMIUM to its path.');
  return found;
}

let browser: Promise<Browser> | undefined;

/** A page with cookies of its own. `faults` gathers console errors, crashes and requests that leave loopback. */
export async function openPage(options: BrowserContextOptions = {}) {
  if (!browser) {
    browser = chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
    afterFile(async () => (await browser)?.close());
  }
  const context = await (await browser).newContext({ locale: 'en-US', timezoneId: 'UTC', ...options });
  const faults: string[] = [];
  await context.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => (faults.push(`Request to ${route.request().url()}`), route.abort()),
  );
  // Chromium logs every 4xx as an error, and a refusal is no fault of the page.
  const isRefusal = (text: string) => /Failed to load resource.*status of 4\d\d/.test(text);
  context.on(
    'console',
    (line) => line.type() === 'error' && !isRefusal(line.text()) && faults.push(line.text()),
  );
  context.on('weberror', (crash) => faults.push(crash.error().message));
  return { page: await context.newPage(), faults };
}

export async function seriousAxeFindings(page: Page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 200)).join(' | ')}`);
}

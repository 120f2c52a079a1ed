import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { openPage, seriousAxeFindings } from '../support/browser';
import type { Standing } from '../support/standing';

export const see = (page: Page, text: string | RegExp) =>
  page.getByText(text).filter({ visible: true }).first().waitFor();
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
export const banner = (page: Page) => page.getByRole('region', { name: 'Account status' });
export const headings = (page: Page) => page.getByRole('heading', { level: 2 }).allInnerTexts();
export const longDate = (instant: number | string) =>
  new Date(instant).toLocaleDateString('en-US', { dateStyle: 'long', timeZone: 'UTC' });

/** Resolves once the banner has read the standing now, so that its absence means something. */
export const bannerHasRead = (page: Page) =>
  page.evaluate(
    `customElements.whenDefined('standing-banner').then(() => document.querySelector('standing-banner').refresh())`,
  );

/** Presses a button, and then the one of the same name in the question that it opens. */
export async function confirm(page: Page, name: string, question: string | RegExp) {
  await button(page, name).click();
  await page.getByRole('dialog').getByText(question).waitFor();
  await page.getByRole('dialog').getByRole('button', { name }).click();
}

/** Holds the page to axe and to a phone's width. With `SCREENSHOTS` set to a folder, it leaves pictures there. */
export async function inspect(page: Page, name: string) {
  const folder = process.env.SCREENSHOTS;
  for (const width of [360, 1100]) {
    await page.setViewportSize({ width, height: 720 });
    if (folder)
      await page.screenshot({ path: join(folder, `${name}-${width}.png`), fullPage: true, caret: 'initial' });
    expect([name, await page.evaluate('document.documentElement.scrollWidth')]).toEqual([name, width]);
  }
  expect([name, await seriousAxeFindings(page)]).toEqual([name, []]);
}

const opened: Page[] = [];
// A page that stays open goes on polling, at the cost of the next test.
afterEach(() => Promise.all(opened.splice(0).map((page) => page.context().close())));

/** A new account in its trial, and a browser that is signed in to the example as one of its members. */
export async function customer(service: Standing, role = 'admin', options: BrowserContextOptions = {}) {
  const id = await service.createAccount({
    id: `sample-${randomUUID().slice(0, 8)}`,
    name: 'Harbor Analytics',
  });
  await service.settle();
  const { page, faults } = await openPage({ baseURL: service.url, ...options });
  opened.push(page);
  await page.request.post('/example/sign-in/sample', { form: { accountId: id, role } });
  return { id, page, faults };
}

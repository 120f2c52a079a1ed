import type { BrowserContextOptions, Locator, Page } from 'playwright-core';
import { createAdmin, PASSWORD } from './admins';
import { openPage } from './browser';
import type { Standing } from './standing';

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });
export const row = (within: Page | Locator, text: string) =>
  within.getByRole('row').filter({ hasText: text });
export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const sees = (within: Page | Locator, text: string | RegExp) =>
  within.getByText(text).filter({ visible: true }).first().waitFor();

export async function submitSignIn(page: Page, email: string, password = PASSWORD) {
  await page.getByRole('textbox', { name: 'Email' }).fill(email);
  await page.getByLabel('Password').filter({ visible: true }).fill(password);
  await button(page, 'Sign in').click();
}

/** Opens a dialog by its button, fills in fields by their labels, and presses the confirming button. */
export async function confirm(
  page: Page,
  trigger: Locator,
  confirmation: string,
  fields: Record<string, string> = {},
) {
  await trigger.click();
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields))
    await dialog.getByLabel(new RegExp(`^${label}`)).fill(value);
  await button(dialog, confirmation).click();
  await dialog.waitFor({ state: 'detached' });
}

/** A browser in which a fresh admin has signed in. */
export async function openBackoffice(
  standing: Standing,
  role?: 'admin' | 'viewer',
  options?: BrowserContextOptions,
) {
  const { email } = await createAdmin(standing, role);
  const { page, faults } = await openPage({ viewport: { width: 1360, height: 900 }, ...options });
  const visit = (path: string, filter?: object) =>
    page.goto(
      `${standing.url}/admin#/${path}${filter ? `?filter=${encodeURIComponent(JSON.stringify(filter))}` : ''}`,
    );
  await visit('');
  await submitSignIn(page, email);
  await page.getByRole('heading', { name: 'Dashboard' }).waitFor();
  return { page, faults, email, visit };
}

import type { Page } from 'playwright-core';
import { openPage, seriousAxeFindings } from '../support/browser';
import { ok } from '../support/http';
import { failRenewal, subscribe } from '../support/simulator';
import { type Standing, startStanding } from '../support/standing';

let standing: Standing;
let page: Page;
let faults: string[];

beforeAll(async () => {
  standing = await startStanding();
  ({ page, faults } = await openPage({ viewport: { width: 360, height: 740 } }));
});
afterEach(() => expect(faults).toEqual([]));

const press = (name: string | RegExp) => page.getByRole('button', { name }).click();

/** The page says that it is a sandbox, fits a phone and passes the accessibility rules. */
async function expectSound() {
  expect(await page.getByRole('banner').textContent()).toContain('Sandbox');
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);
  expect(await seriousAxeFindings(page)).toEqual([]);
}

async function standingOf(id: string) {
  await standing.settle();
  return standing.standing(id);
}

test('a customer who is declined, pays and closes the tab early is subscribed', async () => {
  const name = `<img src=x> ${'Wide'.repeat(15)}`;
  const id = await standing.createAccount({ name });
  await page.goto((await ok(standing.api.post(`/v1/accounts/${id}/checkout`, { plan: 'starter' }))).url);
  await press('Decline the card');
  expect(await page.getByRole('alert').textContent()).toContain('declined');
  expect(await page.getByRole('main').textContent()).toContain(name);
  await expectSound();
  await press(/Close the tab early/);
  await page.getByText('This checkout is complete').waitFor();
  expect((await standingOf(id)).state).toBe('subscribed');
});

test('the invoice page approves a payment that waits for the bank', async () => {
  const id = await standing.createAccount();
  await subscribe(standing, id, { outcome: 'await_approval' });
  await page.goto((await ok(standing.api.get(`/v1/accounts/${id}/subscriptions`))).data[0].paymentUrl);
  await expectSound();
  await press('Approve the payment');
  await page.getByText('Paid', { exact: true }).waitFor();
  expect((await standingOf(id)).state).toBe('subscribed');
});

test.each(['stripe', 'chargebee'])(
  "%s's portal mends a failed payment and changes the plan",
  async (provider) => {
    const id = await standing.createAccount();
    await failRenewal(standing, (await subscribe(standing, id, { provider })).subscriptionId);
    await page.goto((await ok(standing.api.post(`/v1/accounts/${id}/portal`))).url);
    await expectSound();
    await press(/Update card/);
    await page.getByLabel('New plan').selectOption({ label: 'Growth, $49.00 a month' });
    await press('Change plan');
    await page.getByRole('heading', { name: 'Growth' }).waitFor();
    await expectSound();
    expect(await standingOf(id)).toMatchObject({ state: 'subscribed', plan: 'growth', notices: [] });
  },
);

test('a PayPal payer consents to a new plan before it applies', async () => {
  const id = await standing.createAccount();
  await subscribe(standing, id, { provider: 'paypal' });
  const { url } = await ok(
    standing.api.post(`/v1/accounts/${id}/subscription/change-plan`, { plan: 'growth' }),
  );
  expect((await standingOf(id)).plan).toBe('starter');
  await page.goto(url);
  await expectSound();
  await press('Approve the change');
  await page.waitForURL((address) => !address.pathname.startsWith('/sandbox/'));
  expect((await standingOf(id)).plan).toBe('growth');
  await page.goto(url);
  await page.getByText('No change is waiting').waitFor();
  await expectSound();
});

import { join } from 'node:path';
import { openPage } from '../support/browser';
import { ok } from '../support/http';
import { subscribe } from '../support/simulator';
import { ROOT, type Standing, startStanding } from '../support/standing';
import { startWire, type Wire } from '../support/wire';
import { button, customer, inspect, link, see } from './customer-steps';

const SECRET = 'a-secret-for-the-customer-pages-0123456789';

let service: Standing;
let wire: Wire;
beforeAll(async () => {
  wire = await startWire();
  service = await startStanding({ env: { ...wire.env, STANDING_SECRET: SECRET } });
});
afterEach(() => wire.reset());

/** Tokens live in real time, which the sandbox's clock does not move. */
function expiredToken(accountId: string) {
  const { Signer } = jest.requireActual(join(ROOT, 'dist/libs/platform/src/signer.js'));
  return `standing_member_${new Signer([SECRET]).issue('member', { accountId, memberId: 'old', role: 'admin', expiresAt: 1 })}`;
}

const latestMail = async (to: string, kind: string) =>
  (await ok(service.admin.get(`/sandbox/mail?to=${to}&kind=${kind}`))).data.at(-1).text as string;

describe('the customer pages, when something is wrong', () => {
  it('refuse a foreign or made-up checkout, and change nothing', async () => {
    const { id, page } = await customer(service);
    const { checkoutId } = await subscribe(service, await service.createAccount());
    await page.goto('/example/billing');
    await see(page, 'You are on a free trial');
    for (const claimed of [checkoutId, 'cs_made_up', 'x'.repeat(300)]) {
      await page.goto(`/billing?session_id=${claimed}`);
      await see(page, 'That checkout does not belong to this account');
    }
    await inspect(page, 'foreign-checkout');
    expect(await service.state(id)).toBe('trial_active');
  });

  it('fetch a new token from the product when one has expired, and still confirm the checkout', async () => {
    const { id, page } = await customer(service);
    const { checkoutId } = await subscribe(service, id);
    await page.goto(`/billing?session_id=${checkoutId}#token=${expiredToken(id)}`, { waitUntil: 'commit' });
    await see(page, 'Thank you');
    expect(page.url()).toBe(`${service.url}/billing`);
  });

  it('stop instead of looping when the product hands out no working token', async () => {
    const { page } = await openPage({ baseURL: service.url });
    const headers = { location: `${service.url}/billing#token=${expiredToken('anyone')}` };
    await page.route('**/example/billing', (route) => route.fulfill({ status: 302, headers }));
    await page.goto('/billing', { waitUntil: 'commit' });
    await see(page, 'This link has expired');
    expect(await link(page, 'Continue to Acme Boards').getAttribute('href')).toBe(
      `${service.url}/example/billing`,
    );
    await inspect(page, 'expired-token');
  });

  it("show a retry during a provider's outage", async () => {
    const [buyer, subscriber] = [await customer(service), await customer(service)];
    await subscribe(service, subscriber.id);
    const mend = wire.answer('stripe', {
      status: 503,
      headers: { 'stripe-should-retry': 'false' },
      body: {},
    });
    await buyer.page.goto('/example/billing');
    await button(buyer.page, 'Subscribe to Starter').click();
    await subscriber.page.goto('/example/billing');
    for (const { page } of [buyer, subscriber]) await see(page, 'The payment provider is not answering');
    await see(subscriber.page, 'Next renewal');
    await inspect(buyer.page, 'outage-billing');
    mend();
    for (const { page } of [buyer, subscriber]) await button(page, 'Try again').click();
    await button(buyer.page, 'Pay $19.00').waitFor();
    await subscriber.page.getByRole('row', { name: /Paid/ }).waitFor();
  });

  it('show a retry when the service does not answer', async () => {
    const { page } = await customer(service);
    await page.route('**/billing/api/overview', (route) => route.abort(), { times: 1 });
    await page.goto('/example/billing');
    await see(page, 'We could not reach the billing service');
    await button(page, 'Try again').click();
    await see(page, 'You are on a free trial');
  });

  it('renew an expired verification link, and take the reader of a week-old mail to a way to pay', async () => {
    const { page } = await openPage({ baseURL: service.url });
    const form = {
      name: 'Quillwork',
      email: 'owner@quillwork.example.com',
      password: 'a long password',
      plan: 'starter',
    };
    const openLink = async () => {
      await service.settle();
      await page.goto(/http\S+verify\S+/.exec(await latestMail(form.email, 'verification'))?.[0] as string);
      await button(page, 'Confirm and start my trial').click();
    };
    await page.goto('/verify?token=altered');
    await button(page, 'Confirm and start my trial').click();
    await see(page, 'This link does not work');
    await page.request.post('/example/sign-up', { form });
    await service.settle();
    await service.advance(2);
    await openLink();
    await button(page, 'Send a new link').click();
    await see(page, 'A new link is on its way');
    await openLink();
    await see(page, 'Your email address is confirmed');

    await service.advance(20.5);
    const reminder = await latestMail(form.email, 'trial_reminder');
    await service.advance(8);
    await page.goto(/http\S+billing\S*/.exec(reminder)?.[0] as string);
    await page.getByLabel('Email').fill(form.email);
    await page.getByLabel('Password').fill(form.password);
    await button(page, 'Sign in').click();
    await see(page, 'Your account is archived');
    await button(page, 'Subscribe to Starter').click();
    await button(page, 'Pay $19.00').waitFor();
  });
});

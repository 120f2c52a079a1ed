import { createServer } from 'node:http';
import type { BrowserContextOptions } from 'playwright-core';
import { openPage } from '../support/browser';
import { afterFile } from '../support/cleanup';
import { ok } from '../support/http';
import { eventually, freePort } from '../support/net';
import { DAY, type Standing, startStanding } from '../support/standing';
import { banner, bannerHasRead, inspect, link, see } from './customer-steps';

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" width="90" height="90"><path d="M1 8 4.5 1 8 8z"/></svg>';

let service: Standing;
let productUrl: string;

/** A product on an origin of its own, with a strict policy. An account's pages are under `/<id>/`. */
beforeAll(async () => {
  const port = await freePort();
  productUrl = `http://127.0.0.1:${port}`;
  const prices = [{ provider: 'stripe', id: 'price_yen', interval: 'month', amount: 2400, currency: 'jpy' }];
  service = await startStanding({
    config: {
      product: { name: 'Kite & <Co>', url: productUrl, logoUrl: `${productUrl}/logo.svg`, color: '#ffe94d' },
      wording: {
        'banner.trial': 'Enjoy {product}!',
        'plans.title': 'Tarif wählen',
        'limit.seats': '{count} Plätze',
      },
      plans: [
        { key: 'yen', name: 'Yen', limits: { seats: 1500 }, prices },
        {
          key: 'euro',
          name: 'Euro',
          prices: [{ ...prices[0], id: 'price_euro', amount: 123_450, currency: 'eur' }],
        },
        {
          key: 'forint',
          name: 'Forint',
          prices: [{ ...prices[0], id: 'price_forint', amount: 990_000, currency: 'huf' }],
        },
      ],
    },
  });
  const product = createServer(async ({ url = '' }, response) => {
    const [, id, route] = url.split('/');
    if (id === 'logo.svg') return response.setHeader('content-type', 'image/svg+xml').end(LOGO);
    if (route === 'token') return response.end(JSON.stringify(await tokenFor(id)));
    response.writeHead(200, {
      'content-type': 'text/html',
      'content-security-policy': `default-src 'self' ${service.url}`,
    });
    response.end(`<!doctype html><html lang="en"><title>Kite</title><script src="${service.url}/billing/banner.js"></script>
      <standing-banner token-url="/${id}/token"></standing-banner><main><button>Work</button></main>`);
  }).listen(port, '127.0.0.1');
  afterFile(() => product.close().closeAllConnections());
});

const tokenFor = (id: string) =>
  ok(service.api.post(`/v1/accounts/${id}/tokens`, { memberId: 'one', role: 'admin' }));

async function visit(options?: BrowserContextOptions) {
  const id = await service.createAccount();
  return { id, ...(await openPage(options)), home: `${productUrl}/${id}/` };
}

describe('the banner, on a page of another origin', () => {
  it("counts on the service's clock, in the team's words and colours", async () => {
    const { page, faults, home } = await visit();
    await service.advance(20.5);
    await page.clock.setSystemTime(Date.now() - 400 * DAY);
    await page.goto(home);
    await see(page, 'Enjoy Kite & <Co>!');
    const first = await page.getByRole('timer').innerText();
    expect(first).toMatch(/^11h 5\dm \d+s left$/);
    await eventually(async () => expect(await page.getByRole('timer').innerText()).not.toBe(first));
    await inspect(page, 'branded-banner');

    await page.evaluate(`document.body.style.setProperty('--standing-color', 'rgb(200, 220, 255)')`);
    expect(await banner(page).evaluate((bar) => getComputedStyle(bar).backgroundColor)).toBe(
      'rgb(200, 220, 255)',
    );
    expect(faults).toEqual([]);
  });

  it('changes at each boundary without a reload, and tells the page', async () => {
    const { id, page, home } = await visit();
    const [grace, archive] = (await service.standing(id)).upcoming.map(({ from }: any) => Date.parse(from));
    await page.goto(home);
    await banner(page).waitFor();
    await page.evaluate(
      `window.seen = []; addEventListener('standing-change', ({ detail }) => seen.push(detail.access))`,
    );
    await service.moveTo(grace - 4000);
    await bannerHasRead(page);
    await see(page, 'Your trial has ended. Your account is read-only.');
    await service.moveTo(archive - 4000);
    await bannerHasRead(page);
    await page.getByRole('dialog').waitFor();
    expect([...new Set(await page.evaluate<string[]>('seen'))]).toEqual(['read_only', 'locked']);

    for (const key of ['Escape', 'Escape']) await page.keyboard.press(key);
    await link(page, 'Upgrade').waitFor();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.waitForURL(`${service.url}/billing`);
    await page.locator('button:focus', { hasText: 'Export your data' }).waitFor();
  });

  it('gets a new token when the service refuses the one it holds', async () => {
    const { id, page, faults, home } = await visit();
    await page.route('**/token', (route) => route.fulfill({ json: { token: 'standing_member_stale' } }), {
      times: 1,
    });
    await Promise.all([page.waitForResponse((response) => response.status() === 401), page.goto(home)]);
    expect(await banner(page).count()).toBe(0);
    await bannerHasRead(page);
    expect(await banner(page).count()).toBe(1);

    await page.evaluate(`{
      const element = document.createElement('standing-banner');
      document.querySelector('standing-banner').replaceWith(element);
      element.getToken = async () => '${(await tokenFor(id)).token}';
    }`);
    await banner(page).waitFor();
    expect(faults).toEqual([]);
  });

  it("leads to a billing page in the product's brand, with dates and money in the reader's locale", async () => {
    const { id, page, faults } = await visit({ locale: 'de-DE', timezoneId: 'Asia/Tokyo' });
    await page.goto((await tokenFor(id)).billingUrl);
    const ends = new Date((await service.standing(id)).until);
    await see(
      page,
      ends.toLocaleString('de-DE', { dateStyle: 'long', timeStyle: 'short', timeZone: 'Asia/Tokyo' }),
    );
    for (const text of ['Kite & <Co>', 'Tarif wählen', '1.500 Plätze', '2.400 ¥', '1.234,50 €', '9.900 HUF'])
      await see(page, text);
    expect(await page.locator('header img').evaluate((logo: HTMLImageElement) => logo.naturalWidth)).toBe(90);
    await inspect(page, 'branded-billing');
    expect(faults).toEqual([]);
  });

  it('shows nothing while the service cannot be reached, and comes back with it', async () => {
    const { page, home } = await visit();
    await service.advance(30);
    await page.goto(home);
    await page.getByRole('dialog').waitFor();
    await service.stop();
    await bannerHasRead(page);
    expect(await page.locator('standing-banner *').count()).toBe(0);
    await page.getByRole('button', { name: 'Work' }).click();
    service = await service.restart();
    await bannerHasRead(page);
    await page.getByRole('dialog').waitFor();
  });
});

import { gzipSync } from 'node:zlib';
import { ok, outcome } from '../support/http';
import { subscribe } from '../support/simulator';
import { type Standing, startStanding, writeConfig } from '../support/standing';

const PRODUCT = 'https://app.example.com';

let service: Standing;
beforeAll(async () => {
  const product = { name: '</title><script>Kite', url: `${PRODUCT}/home` };
  service = await startStanding({ config: { product, wording: { 'paused.text': '{product} is resting.' } } });
});

describe("the customer pages' server", () => {
  it.each(['/billing', '/billing/paused', '/verify?token=abc'])(
    'sends %s with no referrer, a strict policy and text as text',
    async (path) => {
      const { status, headers, body } = await service.anonymous.get(path);
      expect([status, headers.get('referrer-policy')]).toEqual([200, 'no-referrer']);
      expect(headers.get('content-security-policy')).toMatch(
        /^default-src 'self';(?!.*unsafe).*frame-ancestors 'none'/,
      );
      expect(body).toContain('&lt;script&gt;Kite');
      expect(body).not.toContain('<script>Kite');
    },
  );

  it('leads from an address with a trailing slash to its page, and from a made-up one nowhere', async () => {
    const answer = async (path: string) => {
      const { status, headers } = await fetch(service.url + path, { redirect: 'manual' });
      return headers.get('location') ?? status;
    };
    const expected = {
      '/billing/': '/billing',
      '/billing/paused/': '/billing/paused',
      '/verify/?token=abc': '/verify?token=abc',
      '/example/': '/example',
      '/example/sign-up/': '/example/sign-up',
      '/billing/none': 404,
      '/billing//example.com/': 404,
    };
    expect(await Promise.all(Object.keys(expected).map(answer))).toEqual(Object.values(expected));
  });

  it('says nothing about money on the paused page, even in its source', async () => {
    const { body } = await service.anonymous.get('/billing/paused');
    expect(body).toContain('Kite is resting.');
    expect(body.replace('/billing/assets/', '')).not.toMatch(
      /bill|pay|price|plan|subscri|trial|invoice|archiv/i,
    );
  });

  it('serves the banner in under 10 KB gzipped', async () => {
    const script = await ok(service.anonymous.get('/billing/banner.js'));
    expect(script).toContain('standing-banner');
    expect(gzipSync(script).length).toBeLessThan(10_000);
  });

  it('serves only files that the build made', async () => {
    const get = (file: string) => outcome(service.anonymous.get(`/billing/assets/${file}`));
    expect(await Promise.all(['portal.js', 'none.js', 'a%2Fb.js'].map(get))).toEqual([
      '200',
      '404 not_found',
      '400 invalid_request',
    ]);
  });

  it("lets only the product's origin read the banner's standing, refusals included", async () => {
    const member = await service.member(await service.createAccount(), 'member');
    const path = '/billing/api/standing';
    const replies = await Promise.all([
      service.anonymous.with({ origin: PRODUCT }).send('OPTIONS', path),
      member.with({ origin: PRODUCT }).get(path),
      service.anonymous.with({ origin: PRODUCT }).get(path),
      member.with({ origin: 'https://other.example.com' }).get(path),
    ]);
    expect(
      replies.map(({ status, headers }) => [status, headers.get('access-control-allow-origin')]),
    ).toEqual([
      [204, PRODUCT],
      [200, PRODUCT],
      [401, PRODUCT],
      [200, null],
    ]);
    expect(replies[1].headers.get('access-control-expose-headers')).toBe('Standing-Time');
  });

  it('shows subscriptions to admins only', async () => {
    const id = await service.createAccount();
    await subscribe(service, id);
    const overviewFor = async (role: 'admin' | 'member') =>
      ok((await service.member(id, role)).get('/billing/api/overview'));
    expect((await overviewFor('admin')).subscriptions).toHaveLength(1);
    expect(await overviewFor('member')).toMatchObject({
      standing: { state: 'subscribed' },
      subscriptions: [],
    });
  });

  it.each([
    [{ 'banner.trail': 'Hello' }, 'is not in the catalogue'],
    [{ 'banner.timeLeft': '{days} to go' }, 'cannot use {days}, only {product}, {time}'],
  ])('refuses to start with the wording %j', async (wording, message) => {
    const { code, stderr } = await service.command(['routes'], {
      STANDING_CONFIG: writeConfig(service.url, { wording }),
    });
    expect(code).not.toBe(0);
    expect(stderr).toMatch(/standing\.yaml, line \d+: wording/);
    expect(stderr).toContain(message);
  });
});

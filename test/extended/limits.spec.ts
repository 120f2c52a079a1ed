import { request } from 'node:http';
import { type Client, outcome } from '../support/http';
import { scrape } from '../support/metrics';
import { signatureOf } from '../support/simulator';
import { type Standing, startStanding } from '../support/standing';
import { startWire, type Wire } from '../support/wire';

const LIMITED = '429 rate_limited';
let wire: Wire;
/** One trusts this machine as its proxy, and the other trusts none. They share a database. */
let proxied: Standing;
let direct: Standing;

beforeAll(async () => {
  wire = await startWire();
  proxied = await startStanding({
    env: { ...wire.env, STANDING_TRUST_PROXY: '127.0.0.1', PAYPAL_REQUESTS_PER_MINUTE: '600' },
  });
  direct = await proxied.another({ role: 'api', env: { STANDING_TRUST_PROXY: undefined } });
});

const from = (address: string, service = proxied) => service.anonymous.with({ 'x-forwarded-for': address });
const download = (client: Client) => outcome(client.get('/v1/exports/download?token=none'));
const times = <T>(count: number, send: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, index) => send(index)));
const admitted = (outcomes: string[]) => outcomes.filter((answer) => answer !== LIMITED).length;

it.each([
  ['POST', '/admin/api/sign-in', 100],
  ['GET', '/admin/api/sign-in', 600],
  ['POST', '/v1/verifications', 600],
  ['POST', '/v1/verifications/renew', 600],
  ['GET', '/v1/exports/download', 60],
  ['POST', '/example/sign-up', 60],
  ['POST', '/example/sign-in', 60],
  ['POST', '/example/resend', 60],
  ['POST', '/example/api/public/acme/posts/1/votes', 120],
])('%s %s takes %i requests from an address, and then says how long to wait', async (method, path, limit) => {
  const send = (address: string) => from(address).send(method, path);
  await send('192.0.2.1');
  // As if all but one had been made.
  await proxied.sql('UPDATE rate_limits SET used = $1 WHERE used = 1', [limit - 1]);
  const replies = [await send('192.0.2.1'), await send('192.0.2.1'), await send('192.0.2.2')];
  expect(replies.map(({ status }) => status === 429)).toEqual([false, true, false]);
  expect(Number(replies[1].headers.get('retry-after'))).toBeGreaterThan(0);
  await proxied.sql('DELETE FROM rate_limits');
});

it('behind a proxy, only the address that the proxy added counts', async () => {
  expect(admitted(await times(70, (i) => download(from(`10.0.0.${i}, 192.0.2.10`))))).toBe(60);
  for (const same of ['192.0.2.10:4711', '::ffff:192.0.2.10'])
    expect(await download(from(same))).toBe(LIMITED);
  expect(await download(from('192.0.2.10, 192.0.2.11'))).not.toBe(LIMITED);
});

it('an IPv6 client is limited by its /64', async () => {
  expect(admitted(await times(70, (i) => download(from(`2001:db8:0:1::${i}`))))).toBe(60);
  expect(await download(from('[2001:0DB8::1:a:b:c:d]:443'))).toBe(LIMITED);
  expect(await download(from('2001:db8:0:2::1'))).not.toBe(LIMITED);
});

it('with no trusted proxy X-Forwarded-For changes nothing, and processes share the count', async () => {
  expect(admitted(await times(70, (i) => download(from(`198.51.100.${i}`, direct))))).toBe(60);
  expect(await download(proxied.anonymous)).toBe(LIMITED);
});

it.each(['/example/sign-out', '/example/resend'])(
  'past the limit of %s, an Idempotency-Key writes nothing',
  async (path) => {
    const send = (i: number) =>
      from('192.0.2.20')
        .with({ 'idempotency-key': `${path} ${i}` })
        .post(path, { email: 'a@example.com' })
        .then(({ status }) => status);
    expect((await times(61, send)).filter((status) => status === 429)).toHaveLength(1);
    // Without these tables, a request that touched them would fail.
    await proxied.sql('ALTER TABLE idempotency_keys RENAME TO away; ALTER TABLE rate_limits RENAME TO gone');
    const outcomes = await times(5, (i) => send(100 + i));
    await proxied.sql('ALTER TABLE away RENAME TO idempotency_keys; ALTER TABLE gone RENAME TO rate_limits');
    expect(outcomes).toEqual(Array(5).fill(429));
  },
);

it('a body that is announced as too large is refused before it is sent', async () => {
  const headers = { 'content-type': 'application/json', 'content-length': 2 ** 30 };
  for (const path of ['/webhooks/stripe', '/v1/verifications', '/v1/accounts']) {
    const status = await new Promise((resolve, reject) => {
      const sent = request(
        proxied.url + path,
        { method: 'POST', headers },
        ({ statusCode }) => (resolve(statusCode), sent.destroy()),
      );
      sent.on('error', reject).write('{');
    });
    expect(status).toBe(413);
  }
});

describe('webhooks that fail authentication', () => {
  let serial = 0;

  /** Gives functions that send a signed event, and one whose signature is for another body. */
  async function sender(provider: string, address: string) {
    const body = JSON.stringify({ id: `evt_${++serial}`, type: 'ping', event_type: 'PING' });
    const client = from(address).with(await signatureOf(proxied, provider, body));
    const send = (text: string) => () => outcome(client.post(`/webhooks/${provider}`, text));
    return { authentic: send(body), forged: send(body.replace('evt_', 'forged_')) };
  }

  it('never limit an authentic one that can be checked here, even from the same address', async () => {
    const { authentic, forged } = await sender('stripe', '192.0.2.30');
    expect(new Set(await times(60, forged))).toEqual(new Set(['401 not_authentic']));
    expect(new Set(await times(60, authentic))).toEqual(new Set(['200']));
  });

  it("get only what is spare of PayPal's budget, and hold up no other address", async () => {
    const [stranger, paypal] = [await sender('paypal', '192.0.2.31'), await sender('paypal', '192.0.2.32')];
    for (let i = 0; i < 10; i++) expect(await stranger.forged()).toBe('401 not_authentic');
    wire.reset();
    const [flood, genuine] = await Promise.all([times(200, stranger.forged), times(20, paypal.authentic)]);
    expect(genuine).toEqual(Array(20).fill('200'));
    expect(admitted(flood)).toBeLessThan(100);
    expect(wire.sent('verify-webhook-signature')).toHaveLength(20 + admitted(flood));
    expect(await scrape(proxied.admin)).toMatchObject({
      'standing_webhook_checks_total{provider="paypal",result="authentic"}': 20,
      'standing_webhook_checks_total{provider="paypal",result="limited"}': 200 - admitted(flood),
    });
  });
});

describe('a body', () => {
  const nested = (levels: number, core = '0') => '{"a":'.repeat(levels) + core + '}'.repeat(levels);

  it.each([
    ['/v1/accounts', 32, '401 unauthorized'],
    ['/webhooks/stripe', 256, '401 not_authentic'],
  ])('at %s is refused past %i levels, before the caller is looked at', async (path, levels, otherwise) => {
    const post = (body: string) => outcome(direct.anonymous.post(path, body));
    expect(await post(nested(levels))).toBe(otherwise);
    expect(await post(nested(levels, JSON.stringify('\\"[[{{')))).toBe(otherwise);
    expect(await post(nested(levels + 1))).toBe('400 invalid_request');
    expect(await post(`["\\\\",${nested(levels)}]`)).toBe('400 invalid_request');
  });

  it.each([
    ['/v1/accounts', 10_000, '401 unauthorized'],
    ['/webhooks/stripe', 100_000, '401 not_authentic'],
  ])('at %s is refused past %i values', async (path, values, otherwise) => {
    const post = (length: number) =>
      outcome(direct.anonymous.post(path, JSON.stringify(Array(length).fill(0))));
    expect([await post(values), await post(values + 1)]).toEqual([otherwise, '400 invalid_request']);
  });

  it('that is a form is refused past 10,000 values', async () => {
    const form = direct.anonymous.with({ 'content-type': 'application/x-www-form-urlencoded' });
    const post = (length: number) => outcome(form.post('/v1/accounts', Array(length).fill('a=1').join('&')));
    expect([await post(10_000), await post(10_001)]).toEqual(['401 unauthorized', '400 invalid_request']);
  });
});

import { randomBytes } from 'node:crypto';
import express from 'express';
import Fastify from 'fastify';
import { Webhook } from 'standardwebhooks';
import { productHandler, StandingClient } from '../../libs/sdk/src/package';
import { afterFile } from '../support/cleanup';
import { serve } from '../support/guard-server';
import { DELETING } from '../support/guard-table';
import { Client, ok, outcome } from '../support/http';
import { eventually } from '../support/net';
import { API_KEY, type Standing, startStanding } from '../support/standing';

const newSecret = () => `whsec_${randomBytes(32).toString('base64')}`;
const SECRET = newSecret();

const done: [call: string, given: any][] = [];
const handler = productHandler({
  secret: `${newSecret()}, ${SECRET}`,
  provision: (account) => done.push(['provision', account]),
  export: async (id) => ({ boards: [`Ideas of ${id}`] }),
  erase: (id) =>
    id === 'stubborn' ? Promise.reject(new Error('password=hunter2')) : done.push(['erase', id]),
  onError: () => undefined,
});
beforeEach(() => void done.splice(0));

describe('the service', () => {
  let standing: Standing;
  let productPort: { url: string };
  /** When set, it answers in the handler's place. */
  let fault: ((response: any) => void) | undefined;
  const received: { headers: any; body: Buffer }[] = [];

  beforeAll(async () => {
    const app = express().use(express.raw({ type: '*/*' }), (request, response) => {
      received.push(request);
      return fault ? fault(response) : handler(request, response);
    });
    productPort = { url: `${await serve(app)}/standing` };
    const env = { STANDING_PRODUCT_SECRET: `${newSecret()},${SECRET}` };
    standing = await startStanding({ config: { ...DELETING, productPort }, env });
  });

  it('provisions a verified account once, with a call that a Standard Webhooks library accepts', async () => {
    const account = { id: 'acme', name: 'Café "Acme" 株式会社', email: 'owner@example.com', plan: 'growth' };
    await standing.createAccount(account);
    await standing.settle();
    expect(done).toEqual([['provision', account]]);
    const [{ body, headers }] = received;
    expect(new Webhook(SECRET).verify(body.toString(), headers)).toMatchObject({
      type: 'provision',
      data: account,
    });
  });

  it("puts the product's data into an export", async () => {
    const { id } = await ok(standing.api.post('/v1/accounts/acme/exports'));
    await standing.settle();
    const { downloadUrl } = await ok(standing.api.get(`/v1/accounts/acme/exports/${id}`));
    expect(JSON.stringify(await ok(standing.anonymous.get(downloadUrl)))).toContain(
      '{"boards":["Ideas of acme"]}',
    );
  });

  it('asks for an erasure until the product confirms it, and a client hears of the deletion', async () => {
    const client = new StandingClient({ url: standing.url, apiKey: API_KEY, checkTimeout: 30_000 });
    afterFile(() => client.close());
    await client.check('acme');
    await standing.advance(52);
    await standing.advance(6.9);
    for (const answer of [
      (response: any) => response.send('<html>Welcome</html>'),
      (response: any) => response.redirect(307, '/elsewhere'),
      (response: any) => response.destroy(),
    ]) {
      fault = answer;
      received.splice(0);
      await standing.advance(0.3);
      expect(JSON.parse(String(received[0]?.body))).toMatchObject({ type: 'erase', data: { id: 'acme' } });
    }
    fault = undefined;
    await standing.advance(1);
    expect(done).toEqual([['erase', 'acme']]);
    await eventually(() =>
      expect(client.check('acme')).toMatchObject({ accountId: 'acme', state: 'deleted' }),
    );
    expect(standing.output.stderr).not.toContain(SECRET.slice('whsec_'.length));
  });

  it('refuses to start with a port and no secret', async () => {
    await expect(startStanding({ config: { productPort } })).rejects.toThrow(
      /STANDING_PRODUCT_SECRET is required.*whsec_/,
    );
  });

  it('refuses to start with a policy that deletes and no product to erase', async () => {
    const env = {
      STANDING_SANDBOX: 'false',
      STANDING_SECRET: SECRET,
      SMTP_URL: 'smtp://127.0.0.1:1',
      MAIL_FROM: 'billing@example.com',
    };
    await expect(startStanding({ config: { policy: { preset: 'delete' } }, env })).rejects.toThrow(
      /standing\.yaml, line \d+: policy deletes accounts.*productPort\.url/,
    );
  });
});

describe.each<[string, () => Promise<string>]>([
  ['node:http', () => serve(handler)],
  ['Express, after its JSON parser', () => serve(express().use(express.json(), handler))],
  [
    'Fastify',
    () => {
      const app = Fastify().post('/', handler);
      afterFile(() => app.close());
      return app.listen({ port: 0, host: '127.0.0.1' });
    },
  ],
])('the handler in %s', (_, start) => {
  let url: string;
  beforeAll(async () => void (url = await start()));

  function call(type: string, id: string, { secret = SECRET, age = 0, alter = (body: string) => body } = {}) {
    const [body, at] = [JSON.stringify({ type, data: { id } }), new Date(Date.now() - age)];
    return new Client(url, {
      'webhook-id': 'call_1',
      'webhook-timestamp': String(Math.floor(at.getTime() / 1000)),
      'webhook-signature': new Webhook(secret).sign('call_1', at, body),
    }).post('/', alter(body));
  }

  it('answers signed calls', async () => {
    expect(await ok(call('export', 'café\u2028'))).toEqual({ boards: ['Ideas of café\u2028'] });
    expect(await outcome(call('erase', 'acme'))).toBe('204');
    expect(await outcome(call('constructor', 'acme'))).toBe('400 unknown_call');
    expect(done).toEqual([['erase', 'acme']]);
  });

  it('erases nothing for an unsigned, forged, stale or altered call', async () => {
    const replies = [
      new Client(url).post('/', { type: 'erase', data: { id: 'acme' } }),
      call('erase', 'acme', { secret: newSecret() }),
      call('erase', 'acme', { age: 360_000 }),
      call('erase', 'acme', { age: -360_000 }),
      call('erase', 'acme', { alter: (body) => body.replace('acme', 'other') }),
    ];
    expect(await Promise.all(replies.map(outcome))).toEqual(replies.map(() => '401 invalid_signature'));
    expect(done).toEqual([]);
  });

  it('does not confirm what the product failed to do, and keeps its error to itself', async () => {
    expect((await call('erase', 'stubborn')).body).toEqual({ status: 500, code: 'product_failed' });
  });
});

import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { tempFolder } from '../support/cleanup';
import { ok, outcome } from '../support/http';
import { eventually } from '../support/net';
import { startReceiver } from '../support/receiver';
import { act, subscribe } from '../support/simulator';
import { type Standing, startStanding } from '../support/standing';

const newSecret = () => `whsec_${randomBytes(32).toString('base64')}`;
const [SECRET, OLD_SECRET, CRM_SECRET] = [newSecret(), newSecret(), newSecret()];

let standing: Standing;
let receiver: Awaited<ReturnType<typeof startReceiver>>;

beforeAll(async () => {
  receiver = await startReceiver();
  const endpoints = [
    { name: 'app', url: `${receiver.url}/app`, timeoutSeconds: 30 },
    {
      name: 'crm',
      url: `${receiver.url}/crm`,
      secretEnv: 'CRM_SECRET',
      events: ['account.*'],
      timeoutSeconds: 30,
    },
    { name: 'hasty', url: `${receiver.url}/hasty`, events: ['account.updated'], timeoutSeconds: 1 },
  ];
  standing = await startStanding({
    env: { STANDING_WEBHOOK_SECRET: `${SECRET}, ${OLD_SECRET}`, CRM_SECRET },
    config: { webhooks: { endpoints }, policy: { preset: 'archive', deleteAfterDays: 30 } },
  });
});

afterEach(() => {
  for (const path of Object.keys(receiver.answers)) receiver.answers[path] = undefined;
  receiver.release();
});

async function newAccount() {
  const id = await standing.createAccount();
  await standing.settle();
  return id;
}

const eventsOf = (id: string, type: string) =>
  receiver
    .at('/app', id)
    .map(({ event }) => event)
    .filter((event) => event.type === type)
    .sort((a, b) => a.data.version - b.data.version);
const typesAt = (path: string, id: string) =>
  receiver
    .at(path, id)
    .map(({ event }) => event.type)
    .sort();
const log = async (query: string): Promise<any[]> =>
  (await ok(standing.admin.get(`/admin/api/deliveries?${query}`))).data;
const rename = (id: string) => ok(standing.api.patch(`/v1/accounts/${id}`, { name: 'Café “Renamed”' }));
const renaming = async (id: string, endpoint = 'crm') =>
  (await log(`accountId=${id}&endpoint=${endpoint}`))[0];

it('tells each endpoint the events that it asked for, with the version and the standing', async () => {
  const id = await newAccount();
  expect(typesAt('/app', id)).toEqual([
    'account.created',
    'account.verified',
    'standing.changed',
    'trial.started',
  ]);
  expect(typesAt('/crm', id)).toEqual(['account.created', 'account.verified']);
  expect(eventsOf(id, 'standing.changed')).toEqual([
    {
      type: 'standing.changed',
      timestamp: expect.stringMatching(/Z$/),
      data: { accountId: id, version: 1, previous: null, standing: await standing.standing(id) },
    },
  ]);
});

it("signs so that standardwebhooks verifies with either of the endpoint's secrets, whatever the sandbox's clock", async () => {
  await standing.advance(1);
  const id = await newAccount();
  await rename(id);
  await standing.settle();
  const { body, headers } = receiver.at('/app', id).at(-1)!;
  for (const secret of [SECRET, OLD_SECRET]) {
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({
      data: { account: { name: 'Café “Renamed”' } },
    });
  }
  expect(() => new Webhook(CRM_SECRET).verify(body, headers)).toThrow('No matching signature');
  const toCrm = receiver.at('/crm', id).at(-1)!;
  expect(new Webhook(CRM_SECRET).verify(toCrm.body, toCrm.headers)).toMatchObject({
    type: 'account.updated',
  });
});

it('announces the changes that only time made', async () => {
  const id = await newAccount();
  await standing.advance(21);
  await standing.advance(7);
  const changes = eventsOf(id, 'standing.changed').map(({ data }) => [
    data.version,
    data.previous?.state,
    data.standing.state,
  ]);
  expect(changes).toEqual([
    [1, undefined, 'trial_active'],
    [2, 'trial_active', 'trial_grace'],
    [3, 'trial_grace', 'archived'],
  ]);
  expect(eventsOf(id, 'trial.ended')).toMatchObject([{ data: { version: 2 } }]);
});

it('announces an extension, and Forever Trial', async () => {
  const id = await newAccount();
  await ok(
    standing.admin.post(`/admin/api/accounts/${id}/extensions`, { days: 7, reason: 'Asked for time' }),
  );
  for (const granted of [true, false])
    await ok(standing.admin.put(`/admin/api/accounts/${id}/comp`, { granted }));
  await standing.settle();
  const { trialEndsAt } = await ok(standing.api.get(`/v1/accounts/${id}`));
  expect(eventsOf(id, 'trial.extended')).toMatchObject([{ data: { version: 2, trialEndsAt } }]);
  expect(eventsOf(id, 'comp.granted')).toMatchObject([
    { data: { version: 3, standing: { state: 'complimentary' } } },
  ]);
  expect(eventsOf(id, 'comp.revoked')).toMatchObject([{ data: { version: 4 } }]);
  expect(eventsOf(id, 'trial.ended')).toHaveLength(1);
});

it('announces a subscription, and the end of the trial that it brings', async () => {
  const id = await newAccount();
  const { subscriptionId } = await subscribe(standing, id, { plan: 'growth' });
  await act(standing, subscriptionId, 'cancel', { atOnce: true });
  expect(eventsOf(id, 'subscription.changed').map(({ data }) => data.subscription)).toMatchObject([
    {
      provider: 'stripe',
      id: subscriptionId,
      previousStatus: null,
      status: 'active',
      plan: 'growth',
      endsAt: null,
    },
    { previousStatus: 'active', status: 'expired', endsAt: expect.any(String) },
  ]);
  expect(eventsOf(id, 'trial.ended')).toMatchObject([{ data: { standing: { state: 'subscribed' } } }]);
});

it('retries with growing waits and the same id, and stops once the event has arrived', async () => {
  const id = await newAccount();
  receiver.answers['/crm'] = 503;
  await rename(id);
  await standing.settle();
  const wait = ({ nextAttemptAt, lastAttemptAt }: any) =>
    Math.round((Date.parse(nextAttemptAt) - Date.parse(lastAttemptAt)) / 1000);
  const first = await renaming(id);
  expect(first).toMatchObject({
    status: 'pending',
    attempts: 1,
    responseStatus: 503,
    lastError: 'The endpoint answered 503.',
  });
  await standing.advance(30 / 86_400);
  expect([wait(first), wait(await renaming(id))]).toEqual([20, 60]);

  receiver.answers['/crm'] = 200;
  await standing.advance(1);
  await standing.advance(1);
  expect(await renaming(id)).toMatchObject({ status: 'delivered', attempts: 3, nextAttemptAt: null });
  const sent = receiver.at('/crm', id).filter(({ event }) => event.type === 'account.updated');
  expect(sent.map(({ headers }) => headers['webhook-id'])).toEqual(Array(3).fill(first.eventId));
});

it('spreads out the retries of deliveries that failed together', async () => {
  const ids = await Promise.all(Array.from({ length: 6 }, newAccount));
  receiver.answers['/crm'] = 500;
  for (const id of ids) await rename(id);
  for (const days of [0, 0.01, 0.01]) await standing.advance(days);
  const waits = await Promise.all(
    ids.map(async (id) => {
      const { nextAttemptAt, lastAttemptAt } = await renaming(id);
      return (Date.parse(nextAttemptAt) - Date.parse(lastAttemptAt)) / 1000;
    }),
  );
  expect(waits.filter((wait) => wait < 162 || wait > 180)).toEqual([]);
  expect(new Set(waits).size).toBeGreaterThan(3);
  receiver.answers['/crm'] = 200;
  await standing.advance(1);
});

it('sends nothing to an endpoint until its Retry-After has passed', async () => {
  const ids = [await newAccount(), await newAccount()];
  receiver.answers['/crm'] = 429;
  receiver.headers['retry-after'] = '3600';
  await rename(ids[0]);
  await standing.settle();
  receiver.answers['/crm'] = 200;
  delete receiver.headers['retry-after'];
  await rename(ids[1]);
  const both = () => Promise.all(ids.map((id) => renaming(id)));
  await standing.advance(59 / 1440);
  expect(await both()).toMatchObject([1, 0].map((attempts) => ({ status: 'pending', attempts })));
  expect(await renaming(ids[1], 'app')).toMatchObject({ status: 'delivered' });
  await standing.advance(2 / 1440);
  expect(await both()).toMatchObject([2, 1].map((attempts) => ({ status: 'delivered', attempts })));
});

it('stops sending to an endpoint that answers 410, and says so, until a replay', async () => {
  const ids = [await newAccount(), await newAccount()];
  receiver.answers['/crm'] = 410;
  for (const id of ids) await rename(id).then(standing.settle);
  receiver.answers['/crm'] = 200;
  await standing.advance(1);
  const both = () => Promise.all(ids.map((id) => renaming(id)));
  expect(await both()).toMatchObject([1, 0].map((attempts) => ({ status: 'failed', attempts })));
  expect(await standing.alerts('kind=delivery_failed')).toMatchObject([
    { message: expect.stringContaining('410 Gone') },
  ]);
  await ok(standing.admin.post('/admin/api/deliveries/replay'));
  await standing.settle();
  expect(await both()).toMatchObject([{ status: 'delivered' }, { status: 'delivered' }]);
  expect(await standing.alerts('kind=delivery_failed')).toEqual([]);
});

it('counts a redirect and a silence as failures, and follows no redirect', async () => {
  const id = await newAccount();
  Object.assign(receiver.answers, { '/crm': 307, '/hasty': 'hang' });
  await rename(id);
  await standing.settle();
  expect(await renaming(id)).toMatchObject({
    status: 'pending',
    lastError: expect.stringContaining('not followed'),
  });
  expect(await renaming(id, 'hasty')).toMatchObject({
    status: 'pending',
    lastError: 'The endpoint did not answer within 1 s.',
  });
  expect(receiver.received.map(({ path }) => path)).not.toContain('/elsewhere');
});

it('lets a dead endpoint delay no other', async () => {
  receiver.answers['/crm'] = 'hang';
  const ids = await Promise.all(Array.from({ length: 10 }, () => standing.createAccount()));
  await eventually(() => expect(ids.map((id) => receiver.at('/app', id).length)).toEqual(Array(10).fill(4)));
  const waiting = (await log('endpoint=crm&limit=20')).map(({ status, attempts }) => [status, attempts]);
  expect(waiting).toEqual(Array(20).fill(['pending', 0]));
});

it('raises one alert when out of retries, and an audited replay delivers and clears it', async () => {
  await standing.advance(1);
  const ids = [await newAccount(), await newAccount()];
  receiver.answers['/crm'] = 500;
  for (const id of ids) await rename(id);
  await standing.settle();
  for (let retry = 0; retry < 18; retry++) await standing.advance(0.26);
  const failed = await log('status=failed');
  expect(failed).toMatchObject([
    { attempts: 19, accountId: ids[1] },
    { attempts: 19, accountId: ids[0] },
  ]);
  const alerts = () =>
    standing.sql(`SELECT count FROM alerts WHERE kind = 'delivery_failed' AND resolved_at IS NULL`);
  expect(await alerts()).toEqual([{ count: 2 }]);

  const replays = () =>
    standing.sql(`SELECT details FROM audit_entries WHERE action = 'delivery.replayed' ORDER BY number`);
  const earlier = (await replays()).length;
  receiver.answers['/crm'] = 200;
  await ok(standing.admin.post(`/admin/api/deliveries/${failed[0].id}/replay`));
  await standing.settle();
  expect(await ok(standing.admin.get(`/admin/api/deliveries/${failed[0].id}`))).toMatchObject({
    status: 'delivered',
    attempts: 20,
    payload: receiver.at('/crm', ids[1]).at(-1)!.body,
  });
  expect(await alerts()).toHaveLength(1);
  expect(await ok(standing.admin.post('/admin/api/deliveries/replay'))).toEqual({ replayed: 1 });
  await standing.settle();
  expect(await alerts()).toEqual([]);
  expect((await replays()).slice(earlier)).toEqual([
    { details: { delivery: failed[0].id, endpoint: 'crm' } },
    { details: { count: 1 } },
  ]);
});

it('shows the log to SystemAdmins only, and refuses what it cannot find', async () => {
  expect(await outcome(standing.anonymous.get('/admin/api/deliveries'))).toBe('401 unauthorized');
  expect(await outcome(standing.admin.get('/admin/api/deliveries?status=lost'))).toBe('400 invalid_request');
  expect(await outcome(standing.admin.post('/admin/api/deliveries/999999/replay'))).toBe(
    '404 delivery_not_found',
  );
});

it('prunes deliveries after 30 days', async () => {
  const id = await newAccount();
  const ofCreation = async () => (await log(`accountId=${id}`)).filter(({ version }) => version === 1);
  await standing.advance(29);
  expect(await ofCreation()).toHaveLength(6);
  await standing.advance(2);
  expect(await ofCreation()).toEqual([]);
});

it('tells of a deletion even after the erasure, then forgets the id, which no import brings back', async () => {
  const id = await newAccount();
  await standing.advance(52);
  receiver.answers['/crm'] = 503;
  await standing.advance(8);
  expect(await standing.state(id)).toBe('deleted');
  const [waiting] = await log(`accountId=${id}&status=pending`);
  expect(waiting).toMatchObject({ type: 'account.deleted', endpoint: 'crm', accountId: null });

  receiver.answers['/crm'] = 200;
  await standing.advance(1);
  expect(receiver.at('/crm', id).at(-1)!.event).toMatchObject({
    type: 'account.deleted',
    data: { standing: { state: 'deleted' } },
  });
  expect(await ok(standing.admin.get(`/admin/api/deliveries/${waiting.id}`))).toMatchObject({
    status: 'delivered',
    payload: null,
  });
  expect(await outcome(standing.admin.post(`/admin/api/deliveries/${waiting.id}/replay`))).toBe(
    '410 deleted',
  );

  const file = join(tempFolder(), 'accounts.csv');
  writeFileSync(file, `id,name,email\n${id},Back,owner@example.com\nimported,Imported,owner@example.com`);
  const { stdout } = await standing.command(['import', file, '--json']);
  expect(JSON.parse(stdout).rows).toMatchObject([{ action: 'keep', state: 'deleted' }, { action: 'create' }]);
  await standing.advance(1);
  expect(typesAt('/app', 'imported')).toEqual([]);
  expect(JSON.stringify(await standing.sql('SELECT * FROM deliveries'))).not.toContain(id);
});

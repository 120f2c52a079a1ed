import { createHmac, randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import {
  ADMIN_KEY,
  call,
  interleaved,
  median,
  print,
  printRate,
  residentMb,
  SECONDS,
  until,
  WEBHOOK_SECRET,
  wrk,
} from './harness.mjs';
import { seed } from './seed.mjs';

const SUBSCRIPTIONS = 1000;
/** About 3 KB, and as hard to compress as a real event: repeated keys around values that differ. */
const FIELDS = Object.fromEntries(
  Array.from({ length: 80 }, (_, n) => [
    `subscription_field_${n}`,
    n % 2 ? null : randomBytes(8).toString('hex'),
  ]),
);
const TEMPLATE = JSON.stringify({
  id: '%s',
  type: 'customer.subscription.updated',
  data: { object: { id: '%s', customer: '%s', ...FIELDS } },
});
let serial = 0;

export const stripeEnv = ({ url }) => ({
  STRIPE_SECRET_KEY: 'sk_test_bench',
  STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET,
  STRIPE_API_BASE: url,
  STRIPE_REQUESTS_PER_MINUTE: '10000000',
});

/** A new event about the next of the seed's subscribers. */
export function nextEvent() {
  const turn = ++serial % SUBSCRIPTIONS;
  const account = 10 + 10 * Math.floor(turn / 3) + (turn % 3);
  const ids = [`evt_${randomBytes(12).toString('hex')}`, `sub_${account}`, `cus_${account}`];
  const body = format(TEMPLATE, ...ids);
  const stamp = Math.floor(Date.now() / 1000);
  return {
    ids,
    body,
    signature: `t=${stamp},v1=${createHmac('sha256', WEBHOOK_SECRET).update(`${stamp}.${body}`).digest('hex')}`,
  };
}

export async function post({ url }, { body, signature }) {
  const headers = { 'content-type': 'application/json', 'stripe-signature': signature };
  const reply = await fetch(`${url}/webhooks/stripe`, { method: 'POST', headers, body });
  if ((await reply.text()) !== '{"received":true}') throw new Error(`A webhook got ${reply.status}`);
}

export const drained = ({ sql }) =>
  until(async () => (await sql(`SELECT FROM webhook_events WHERE status = 'pending' LIMIT 1`)).length === 0);

export async function webhooks(bench) {
  const stub = await bench.launch('stripe-stub.mjs', [], {});
  const databases = [await bench.database(), await bench.database(), await bench.database()];
  for (const database of databases) await seed(database, 1, 4000);
  const baselines = await bench.launch('baselines.mjs', [], databases[0].env);
  const serve = async (database, role, env) => ({
    ...database,
    ...(await database.serve(role, { ...stripeEnv(stub), ...env })),
  });
  const intake = await serve(databases[0], 'api', { REDIS_URL: await bench.redis() });
  const onRedis = await serve(databases[1], 'all', { REDIS_URL: await bench.redis() });
  const onPostgres = await serve(databases[2], 'all');
  const file = join(bench.folder, 'events');
  const reads = async () => (await call(`${stub.url}/reads`)).reads;
  const shares = new Map([onRedis, onPostgres].map((service) => [service, []]));
  const acknowledged = new Map();

  async function flood({ url }) {
    const lines = Array.from({ length: 30_000 * SECONDS }, nextEvent).map(
      ({ ids, signature }) => `${ids.join(' ')} ${signature}`,
    );
    writeFileSync(file, [TEMPLATE, ...lines].join('\n'));
    const start = performance.now();
    const result = await wrk(url, 'webhook.lua', [file]);
    acknowledged.set(url, (acknowledged.get(url) ?? 0) + result.replies);
    return { start, ...result };
  }

  async function applied(service, send) {
    const before = await reads();
    const { start, replies } = await send(service);
    await drained(service);
    const rate = replies / ((performance.now() - start) / 1000);
    if (send === flood) shares.get(service).push(replies / ((await reads()) - before));
    return rate;
  }

  async function oneEach(service) {
    const events = Array.from({ length: SUBSCRIPTIONS }, nextEvent);
    const start = performance.now();
    await Promise.all(
      Array.from({ length: 32 }, async () => {
        while (events.length > 0) await post(service, events.pop());
      }),
    );
    acknowledged.set(service.url, acknowledged.get(service.url) + SUBSCRIPTIONS);
    return { start, replies: SUBSCRIPTIONS };
  }

  const rates = await interleaved({
    floor: async () => (await flood(baselines)).rate,
    stored: async () => (await flood(intake)).rate,
    applied: () => applied(onRedis, flood),
    unshared: () => applied(onRedis, oneEach),
    appliedOnPostgres: () => applied(onPostgres, flood),
    unsharedOnPostgres: () => applied(onPostgres, oneEach),
  });
  for (const { sql, url } of [onRedis, onPostgres]) {
    const [{ count }] = await sql(`SELECT count(*)::int FROM webhook_events WHERE status <> 'applied'`);
    if (count > 0) throw new Error(`${count} events were not applied`);
    const metrics = await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${ADMIN_KEY}` } });
    if (/^standing_jobs_run_directly_total/m.test(await metrics.text()))
      throw new Error('Jobs went round BullMQ');
  }
  for (const { sql, url } of [intake, onRedis, onPostgres]) {
    const [{ count }] = await sql(`SELECT count(*)::int FROM webhook_events WHERE payload IS NOT NULL`);
    if (count < acknowledged.get(url))
      throw new Error(`${acknowledged.get(url)} events were acknowledged, and ${count} stored`);
  }

  const floor = (target) => ['the floor', rates.floor, target];
  printRate('The intake floor', rates.floor);
  printRate('Webhooks stored and acknowledged', rates.stored, floor(1));
  for (const [name, service, flooded, unshared, targets] of [
    ['Redis', onRedis, rates.applied, rates.unshared, [0.4, 0.25]],
    ['PostgreSQL', onPostgres, rates.appliedOnPostgres, rates.unsharedOnPostgres, [0.25]],
  ]) {
    printRate(`Applied on ${name}, a flood over 1,000 subscriptions`, flooded, floor(targets[0]));
    print('  events served by each read', median(shares.get(service)).toFixed(1));
    printRate(`Applied on ${name}, one for each subscription`, unshared, floor(targets[1]));
    print('  memory afterwards', `${residentMb(service)} MB`);
  }
}

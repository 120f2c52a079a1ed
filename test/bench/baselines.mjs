// What the service is compared with: a bare route, one indexed SELECT, and the intake floor.
import { createHmac, timingSafeEqual } from 'node:crypto';
import Fastify from 'fastify';
import pg from 'pg';
import { WEBHOOK_SECRET } from './harness.mjs';

/** By the last digit of an account's number, as in the seed. */
const STATES = [...Array(3).fill('subscribed'), 'trial_active', ...Array(6).fill('archived')];

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 16 });
await pool.query(`
  CREATE TABLE IF NOT EXISTS baseline_accounts (id text PRIMARY KEY, state text NOT NULL);
  INSERT INTO baseline_accounts SELECT 'account-' || n, ('{${STATES}}'::text[])[n % 10 + 1] FROM generate_series(1, 100000) n ON CONFLICT DO NOTHING;
  CREATE TABLE IF NOT EXISTS baseline_events (id text PRIMARY KEY, payload bytea NOT NULL);
  ANALYZE baseline_accounts`);

const app = Fastify();
app.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_request, body, done) =>
  done(null, body),
);
app.get('/health/ready', async () => ({}));
app.get('/bare/:id', async ({ params }) => ({ accountId: params.id, state: STATES[params.id.at(-1)] }));
app.get('/select/:id', async ({ params }) => {
  const { rows } = await pool.query('SELECT state FROM baseline_accounts WHERE id = $1', [params.id]);
  return { accountId: params.id, state: rows[0].state };
});
app.post('/webhooks/stripe', async ({ headers, body }, reply) => {
  const [, stamp, signature] = /t=(\d+),v1=(\w+)/.exec(headers['stripe-signature']);
  const expected = createHmac('sha256', WEBHOOK_SECRET).update(`${stamp}.`).update(body).digest();
  if (!timingSafeEqual(expected, Buffer.from(signature, 'hex'))) return reply.status(401).send();
  await pool.query('INSERT INTO baseline_events VALUES ($1, $2) ON CONFLICT DO NOTHING', [
    JSON.parse(body).id,
    body,
  ]);
  return { received: true };
});
await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });

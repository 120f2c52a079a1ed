import { Client as Postgres } from 'pg';
import { ok } from '../support/http';
import { eventually } from '../support/net';
import { act, configure, resetSimulator, sellInDashboard, subscribe } from '../support/simulator';
import { type Standing, startStanding } from '../support/standing';
import { startWire, type Wire } from '../support/wire';

let wire: Wire;
let standing: Standing;

beforeAll(async () => {
  wire = await startWire();
  standing = await startStanding({ env: { ...wire.env, STRIPE_REQUESTS_PER_MINUTE: '60000' } });
});
afterEach(async () => {
  wire.reset();
  await resetSimulator(standing);
});

const subscribers = (length = 6) =>
  Promise.all(
    Array.from({ length }, async () => {
      const id = await standing.createAccount();
      return { id, ...(await subscribe(standing, id)) };
    }),
  );

/** Cancels the subscriptions, and lets all their reads end at the same moment. `meanwhile` runs just before. */
async function cancelTogether(all: { subscriptionId: string }[], meanwhile = async () => {}) {
  await configure(standing, { webhooks: 'hold' });
  for (const { subscriptionId } of all) await act(standing, subscriptionId, 'cancel');
  const replies = all.map(({ subscriptionId }) => wire.hold(`/subscriptions/${subscriptionId}`, 'reply'));
  await ok(standing.admin.put('/sandbox/simulator/settings', { webhooks: 'deliver' }));
  await Promise.all(replies.map(({ arrived }) => arrived));
  await meanwhile();
  for (const { release } of replies) release();
}

const areEnding = (all: { id: string }[]) =>
  Promise.all(
    all.map(async ({ id }) => (await standing.standing(id)).notices.includes('cancellation_pending')),
  );

it('applies reads that end together in shared commits, each with one audit entry and one mail', async () => {
  const all = await subscribers();
  await cancelTogether(all);
  await standing.settle();

  expect(await areEnding(all)).toEqual(all.map(() => true));
  const ids = all.map(({ id }) => id);
  const commits = await standing.sql(
    `SELECT DISTINCT xid FROM accounts JOIN revisions ON (account_number, revisions.version) = (number, accounts.version) WHERE id = ANY ($1)`,
    [ids],
  );
  expect(commits.length).toBeLessThan(all.length);
  for (const id of ids) {
    const { data: entries } = await ok(standing.admin.get(`/admin/api/audit?accountId=${id}`));
    expect(entries.filter(({ details }: any) => details.after?.status === 'cancelled')).toHaveLength(1);
    const { data: mails } = await ok(standing.admin.get(`/sandbox/mail?to=owner@${id}.example.com`));
    expect(mails.filter(({ kind }: any) => kind === 'cancellation_scheduled')).toHaveLength(1);
  }
  expect((await standing.command(['audit', 'verify'])).code).toBe(0);
});

it('lets no account that is locked hold up the others', async () => {
  const all = await subscribers();
  const [locked, ...others] = all;
  const holder = new Postgres(standing.env.DATABASE_URL);
  await holder.connect();
  try {
    await cancelTogether(all, async () => {
      await holder.query('BEGIN');
      await holder.query('SELECT FROM accounts WHERE id = $1 FOR NO KEY UPDATE', [locked.id]);
    });
    await eventually(async () => expect(await areEnding(others)).toEqual(others.map(() => true)));
    expect(await areEnding([locked])).toEqual([false]);
  } finally {
    await holder.end();
  }
  await standing.settle();
  expect(await areEnding([locked])).toEqual([true]);
});

it('leaves the API its connections while more accounts are locked than the pool has', async () => {
  const [free, ...locked] = await subscribers(21);
  const holder = new Postgres(standing.env.DATABASE_URL);
  await holder.connect();
  try {
    await cancelTogether([...locked, free], async () => {
      await holder.query('BEGIN');
      await holder.query('SELECT FROM accounts WHERE id = ANY ($1) FOR NO KEY UPDATE', [
        locked.map(({ id }) => id),
      ]);
    });
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await eventually(async () => expect(await areEnding([free])).toEqual([true]));
    await eventually(async () => expect((await standing.sql(waiting)).length).toBeGreaterThanOrEqual(8));
    await standing.createAccount();
    expect(await standing.sql(waiting)).toHaveLength(8);
  } finally {
    await holder.end();
  }
  await standing.settle();
  expect(await areEnding(locked)).toEqual(locked.map(() => true));
});

it('lets no account that cannot be saved fail the others', async () => {
  const all = await subscribers();
  const broken = all[3];
  await cancelTogether(all, async () => {
    await standing.sql(`ALTER TABLE accounts ADD CONSTRAINT broken CHECK (id <> '${broken.id}') NOT VALID`);
  });
  await standing.settle();
  expect(await areEnding(all)).toEqual(all.map((one) => one !== broken));
  const retried = await standing.sql(
    'SELECT DISTINCT subject FROM webhook_events WHERE last_error IS NOT NULL',
  );
  expect(retried).toEqual([{ subject: `subscription:${broken.subscriptionId}` }]);

  await standing.sql('ALTER TABLE accounts DROP CONSTRAINT broken');
  await standing.advance(0.01);
  expect(await areEnding([broken])).toEqual([true]);
});

it('applies both of two reads that end together for one account', async () => {
  const all = await subscribers();
  const { id, customerId } = all[5];
  const second = await sellInDashboard(standing, { provider: 'stripe', customerId });
  await cancelTogether([...all, { subscriptionId: second.id }]);
  await standing.settle();
  const { data } = await ok(standing.api.get(`/v1/accounts/${id}/subscriptions`));
  expect(data.map(({ status }: any) => status)).toEqual(['cancelled', 'cancelled']);
});

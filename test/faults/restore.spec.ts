import { writeFileSync } from 'node:fs';
import { ok, outcome } from '../support/http';
import { eventually } from '../support/net';
import { startStanding } from '../support/standing';
import { startSystemPostgres } from './support/postgres';
import { LIVE, startWorld } from './support/world';

it('an old dump, restored on a new server and reconciled, gives the standings that the providers imply', async () => {
  const [world, old, fresh] = await Promise.all([startWorld(), startSystemPostgres(), startSystemPostgres()]);
  const before = await startStanding({ config: {}, env: { ...world.env, ...LIVE, DATABASE_URL: old.url } });
  const [stays, leaves, cancels] = [
    await world.subscriber(before),
    await world.subscriber(before),
    await world.subscriber(before, 'chargebee'),
  ];
  const [buys, tries] = [await before.createAccount(), await before.createAccount()];
  const dump = `${old.folder}/standing.dump`;
  await old.run('pg_dump', '--format=custom', `--file=${dump}`, old.url);

  // The dump knows none of this, not even the buyer's customer.
  await ok((await leaves.change('cancel', { atOnce: true }))(before));
  await ok((await cancels.change('cancel'))(before));
  const { checkoutId } = await ok(
    before.api.post(`/v1/accounts/${buys}/checkout`, { plan: 'growth', provider: 'stripe' }),
  );
  await ok(world.simulator.admin.post(`/sandbox/simulator/checkouts/${checkoutId}`, { outcome: 'pay' }));
  await ok(before.api.post(`/v1/accounts/${buys}/checkout/confirm`, { checkoutId }));
  const [{ id: customerId }] = await before.sql('SELECT id FROM customers ORDER BY account_number DESC');
  const late = await before.createAccount();

  const ids = [stays.id, leaves.id, cancels.id, buys, tries];
  const standingsAt = (service: typeof before) =>
    Promise.all(ids.map(async (id) => ({ ...(await service.standing(id)), version: undefined })));
  const expected = await eventually(async () => {
    const standings = await standingsAt(before);
    expect(standings).toMatchObject([
      { state: 'subscribed' },
      { state: 'past_due_grace' },
      { notices: ['cancellation_pending'] },
      { state: 'subscribed', plan: 'growth' },
      { state: 'trial_active' },
    ]);
    return standings;
  });
  const { cursor } = await ok(before.api.get('/v1/changes'));
  await before.stop('SIGKILL');

  await fresh.run('pg_restore', '--no-owner', '--single-transaction', `--dbname=${fresh.url}`, dump);
  const after = await before.restart({ role: 'api', env: { DATABASE_URL: fresh.url } });
  expect([await after.state(leaves.id), await after.state(buys)]).toEqual(['subscribed', 'trial_active']);
  expect(await after.command(['reconcile'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('2 repaired'),
  });

  // Metadata alone never proves who owns a subscription, so a first purchase since the dump is linked by an import.
  expect(await after.state(buys)).toBe('trial_active');
  const file = `${fresh.folder}/buyers.csv`;
  writeFileSync(
    file,
    `id,name,email,provider,customer_id\n${buys},Buyer,owner@example.com,stripe,${customerId}\n`,
  );
  expect(await after.command(['import', file])).toMatchObject({ code: 0 });

  await eventually(async () => expect(await standingsAt(after)).toEqual(expected));
  expect(await ok(after.api.get(`/v1/changes?after=${encodeURIComponent(cursor)}`))).toMatchObject({
    reset: true,
  });
  expect(await outcome(after.api.get(`/v1/accounts/${late}`))).toBe('404 account_not_found');
  expect(await after.command(['audit', 'verify'])).toMatchObject({ code: 0 });
  expect((await ok(after.admin.get('/admin/api/stats'))).paying).toBe(3);
});

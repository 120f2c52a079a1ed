import { ok, outcome } from '../support/http';
import { kindsOf, mailbox, ownerOf } from '../support/mail';
import { startReceiver } from '../support/receiver';
import { type Standing, startStanding } from '../support/standing';

const HOUR = 1 / 24;
let product: Awaited<ReturnType<typeof startReceiver>>;
let standing: Standing;
let second: Standing;
let old: string[];

const accounts = (count: number) =>
  Promise.all(Array.from({ length: count }, () => standing.createAccount()));
const states = (ids: string[]) => Promise.all(ids.map((id) => standing.state(id)));
const calls = (type: string, id: string) =>
  product.received.filter(({ event }) => event.type === type && event.data.id === id);
const brake = () => ok(standing.admin.get('/admin/api/deletions'));
const release = () => standing.admin.post('/admin/api/deletions/release', { reason: 'Checked the list' });

// A database that has archived its accounts for a year, and then gets a policy that deletes, and a second node.
beforeAll(async () => {
  product = await startReceiver();
  const productPort = { url: `${product.url}/port` };
  const env = { STANDING_PRODUCT_SECRET: `whsec_${Buffer.alloc(32, 7).toString('base64')}` };
  standing = await startStanding({ env, config: { productPort } });
  old = await accounts(6);
  await standing.settle();
  await standing.advance(365);
  const config = { productPort, policy: { preset: 'delete' }, retention: { maxDeletionsPerRun: 3 } };
  standing = await standing.restart({ config });
  second = await standing.another();
  await standing.settle();
});

afterEach(() => delete product.answers['/port']);

it('warns the accounts of an old database, stops before deleting any, and goes on once released', async () => {
  const all = (state: string) => Array(6).fill(state);
  for (const id of old) {
    expect(kindsOf(await mailbox(standing, ownerOf(id)))).toEqual([
      'welcome',
      'archived',
      'deletion_warning',
    ]);
  }
  await standing.advance(6.99);
  expect([await states(old), (await brake()).stoppedAt]).toEqual([all('archived'), null]);
  expect(await outcome(release())).toBe('409 brake_not_on');

  await standing.advance(0.02);
  await standing.advance(5);
  expect(await states(old)).toEqual(all('archived'));
  expect(await standing.alerts()).toMatchObject([
    { kind: 'deletion_brake', message: expect.stringContaining('6 accounts') },
  ]);
  expect(await brake()).toMatchObject({ stoppedAt: expect.any(String), limit: 3, total: 6 });

  expect(await ok(release())).toEqual({ released: 6 });
  await standing.settle();
  expect(await states(old)).toEqual(all('deleted'));
  expect(old.map((id) => calls('erase', id).length)).toEqual(Array(6).fill(1));
  expect(await standing.alerts()).toEqual([]);
});

it('stops a run that comes due over hours before its first account, and stays stopped for a later one', async () => {
  const ids: string[] = [];
  const each = async (step: () => Promise<unknown>) => {
    for (let count = 0; count < 4; count++) await step().then(() => standing.advance(2 * HOUR));
  };
  await each(async () => ids.push(await standing.createAccount()));
  await standing.advance(44 - 8 * HOUR);
  await each(async () => undefined);
  await standing.advance(7 - 7 * HOUR);
  expect(await brake()).toMatchObject({ stoppedAt: expect.any(String), total: 4 });

  await ok(standing.admin.put(`/admin/api/accounts/${ids[0]}/hold`, { held: true, reason: 'A dispute' }));
  await standing.advance(3);
  expect(await states(ids)).toEqual(Array(4).fill('archived'));
  await ok(release());
  await standing.settle();
  expect(await states(ids)).toEqual(['archived', 'deleted', 'deleted', 'deleted']);
});

it('lets a run of the limit through, and asks the product to erase until it confirms', async () => {
  const ids = await accounts(3);
  await standing.settle();
  await standing.advance(60);
  product.answers['/port'] = 500;
  await standing.advance(7);
  expect(await states(ids)).toEqual(Array(3).fill('deleted'));
  await standing.advance(HOUR);
  await standing.advance(HOUR);
  expect(await standing.alerts('kind=erasure_failed')).toHaveLength(3);
  expect(kindsOf(await mailbox(standing, ownerOf(ids[0])))).not.toContain('deleted');

  delete product.answers['/port'];
  await standing.advance(HOUR);
  expect(calls('erase', ids[0])).toHaveLength(4);
  expect(kindsOf(await mailbox(standing, ownerOf(ids[0]))).at(-1)).toBe('deleted');
  expect(await standing.alerts('kind=erasure_failed')).toEqual([]);
});

it('retries provisioning, and gives an export up with an alert, while the product is down', async () => {
  product.answers['/port'] = 500;
  const id = await standing.createAccount();
  const path = `/v1/accounts/${id}/exports`;
  const asked = await ok(standing.api.post(path));
  expect(await ok(second.api.post(path))).toMatchObject({ id: asked.id, status: 'pending' });
  await standing.settle();
  for (let round = 0; round < 6; round++) await standing.advance(2 * HOUR);
  expect((await ok(standing.api.get(`${path}/${asked.id}`))).status).toBe('failed');
  expect((await standing.alerts(`accountId=${id}`)).map(({ kind }) => kind)).toEqual([
    'export_failed',
    'provision_failed',
  ]);

  delete product.answers['/port'];
  await standing.advance(6 * HOUR);
  await standing.advance(6 * HOUR);
  expect(calls('provision', id)).toHaveLength(8);
  expect(await standing.alerts('kind=provision_failed')).toEqual([]);
});

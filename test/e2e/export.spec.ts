import { ok, outcome } from '../support/http';
import { auditOf, mailbox, ownerOf } from '../support/mail';
import { subscribe } from '../support/simulator';
import { type Standing, startStanding } from '../support/standing';

let standing: Standing;

beforeAll(async () => {
  standing = await startStanding();
});

async function exported(path: string, client = standing.api) {
  const { id } = await ok(client.post(path));
  await standing.settle();
  return ok(client.get(`${path}/${id}`));
}

it("gives an account's admin the product's data and ours, and mails a link with no token", async () => {
  const [id, other] = [await standing.createAccount(), await standing.createAccount()];
  const { subscriptionId } = await subscribe(standing, id);
  const { status, downloadUrl } = await exported(`/v1/accounts/${id}/exports`, await standing.member(id));
  expect(status).toBe('ready');

  const { body, headers } = await standing.anonymous.get(downloadUrl);
  expect(headers.get('content-disposition')).toMatch(/^attachment; filename="export-/);
  expect(body).toMatchObject({
    account: { id, email: ownerOf(id) },
    history: [{ state: 'trial_active' }, { state: 'subscribed' }],
    billing: { subscriptions: [{ id: subscriptionId }] },
    mail: [{ kind: 'welcome' }, { kind: 'subscribed' }],
    product: { boards: [{ name: 'Demo board' }] },
  });
  expect(JSON.stringify(body)).not.toContain(other);
  const mail = (await mailbox(standing, ownerOf(id))).at(-1);
  expect(mail).toMatchObject({ kind: 'export_ready', text: expect.stringContaining('/example/billing') });
  expect(mail?.text).not.toContain('token');
  expect(await auditOf(standing, id, 'export.requested')).toHaveLength(1);
});

it("is closed to plain members and to another account's admin", async () => {
  const [id, other] = [await standing.createAccount(), await standing.createAccount()];
  const path = `/v1/accounts/${id}/exports`;
  const made = await exported(path);
  const stranger = await standing.member(other);
  expect(await outcome((await standing.member(id, 'member')).post(path))).toBe('403 forbidden');
  expect(await outcome(stranger.get(`${path}/${made.id}`))).toBe('403 forbidden');
  expect(await outcome(stranger.get(`/v1/accounts/${other}/exports/${made.id}`))).toBe(
    '404 export_not_found',
  );
  expect(await outcome(standing.api.get(`${path}/not-an-id`))).toBe('404 export_not_found');
  expect(await outcome(standing.api.post(`/admin/api/accounts/${id}/exports`))).toBe('403 forbidden');
  expect(await outcome(standing.anonymous.get(`${made.downloadUrl}x`))).toBe('400 link_invalid');
});

it('works in grace and in the archive, for a SystemAdmin too, and never before verification', async () => {
  const [id, pending] = [await standing.createAccount(), await standing.createAccount({ verified: false })];
  for (const [days, state] of [
    [21, 'trial_grace'],
    [7, 'archived'],
  ] as const) {
    await standing.advance(days);
    expect(await standing.state(id)).toBe(state);
    expect((await exported(`/v1/accounts/${id}/exports`, await standing.member(id))).status).toBe('ready');
  }
  expect((await exported(`/admin/api/accounts/${id}/exports`, standing.admin)).status).toBe('ready');
  expect(await outcome(standing.admin.post(`/admin/api/accounts/${pending}/exports`))).toBe(
    '403 pending_verification',
  );
});

it('ends a link after 24 hours, and removes the file after 7 days', async () => {
  const path = `/v1/accounts/${await standing.createAccount()}/exports`;
  const { id, downloadUrl } = await exported(path);
  await standing.advance(1);
  expect(await outcome(standing.anonymous.get(downloadUrl))).toBe('410 link_expired');
  expect(
    await outcome(standing.anonymous.get((await ok(standing.api.get(`${path}/${id}`))).downloadUrl)),
  ).toBe('200');
  await standing.advance(6);
  expect((await ok(standing.api.get(path))).data).toMatchObject([
    { id, status: 'expired', downloadUrl: null },
  ]);
  expect(await standing.sql('SELECT content FROM exports WHERE id = $1', [id])).toEqual([{ content: null }]);
});

it('is made by a worker, and downloaded from any node', async () => {
  const other = await standing.another({ role: 'api' });
  const id = await standing.createAccount();
  const { downloadUrl } = await exported(`/v1/accounts/${id}/exports`, other.api);
  for (const { url, anonymous } of [standing, other]) {
    expect((await ok(anonymous.get(downloadUrl.replace(standing.url, url)))).account.id).toBe(id);
  }
  await other.stop();
});

it('makes ten an hour at most', async () => {
  const path = `/v1/accounts/${await standing.createAccount()}/exports`;
  for (let count = 0; count < 10; count++) await exported(path);
  expect(await outcome(standing.api.post(path))).toBe('429 rate_limited');
});

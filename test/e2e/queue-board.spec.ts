import { auditOf, createAdmin, signIn } from '../support/admins';
import { ok, outcome } from '../support/http';
import { BOARD, queueOf } from '../support/queues';
import { type Standing, startStanding } from '../support/standing';

const MAIL = `${BOARD}/standing.mail`;
let standing: Standing;

beforeAll(async () => {
  standing = await startStanding();
});

it('is for SystemAdmins only, and sends a browser to the sign-in', async () => {
  const member = await standing.member(await standing.createAccount());
  for (const path of ['/admin/queues', '/admin/queues/', BOARD, '/admin/queues/static/favicon-32x32.png']) {
    const replies = [standing.anonymous, standing.api, member, standing.admin].map((client) =>
      outcome(client.get(path)),
    );
    expect(await Promise.all(replies)).toEqual(['401 unauthorized', '403 forbidden', '403 forbidden', '200']);
  }
  const { headers } = await standing.anonymous.with({ accept: 'text/html' }).get('/admin/queues');
  expect(headers.get('location')).toBe('/admin');
});

it("lets neither a viewer nor another site's request change anything", async () => {
  const viewer = await signIn(standing, (await createAdmin(standing, 'viewer')).email);
  const admin = await signIn(standing, (await createAdmin(standing)).email);
  const readOnly = async ({ client }) => (await ok(client.get(BOARD))).queues[0].readOnlyMode;
  expect([await readOnly(viewer), await readOnly(admin)]).toEqual([true, false]);
  expect(await outcome(viewer.client.put(`${MAIL}/pause`))).toBe('403 viewer');
  expect(await outcome(admin.cookieOnly.put(`${MAIL}/pause`))).toBe('403 csrf');
  expect((await queueOf(standing, 'standing.mail')).isPaused).toBe(false);
});

it('refuses to add or edit a job, and audits only what it passes on', async () => {
  const { admin } = standing;
  const refused = [
    admin.post(`${MAIL}/add`, { name: 'account.erase', data: { key: '1' } }),
    admin.patch(`${MAIL}/1/update-data`, { jobData: {} }),
    admin.put(`${MAIL}/job-schedulers/x/run`),
  ];
  expect(await Promise.all(refused.map(outcome))).toEqual(refused.map(() => '403 queue_change_refused'));
  expect(await outcome(admin.put(`${BOARD}/unknown/pause`))).toBe('404 queue_not_found');
  await ok(admin.put(`${MAIL}/concurrency`, { concurrency: 2 }));
  await ok(admin.put(`${BOARD}/resume`));
  expect((await auditOf(standing, { action: 'queue.changed' })).map(({ details }) => details)).toEqual([
    { queue: null, change: 'resume' },
    { queue: 'standing.mail', change: 'concurrency', concurrency: 2 },
  ]);
});

it('follows the audit entry of a change that BullMQ refuses with one that says so', async () => {
  expect((await standing.admin.put(`${MAIL}/999999/retry`)).status).toBe(404);
  for (const action of ['queue.changed', 'queue.change_failed'])
    expect((await auditOf(standing, { action }))[0]).toMatchObject({ details: { change: '999999/retry' } });
});

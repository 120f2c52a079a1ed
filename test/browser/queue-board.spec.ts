import { auditOf } from '../support/admins';
import { openBackoffice, sees } from '../support/backoffice';
import { ok } from '../support/http';
import { eventually } from '../support/net';
import { queueOf, STRIPE_QUEUE } from '../support/queues';
import { finishCheckout } from '../support/simulator';
import { startStanding } from '../support/standing';

it('the backoffice links to Bull Board, which shows a payment as a completed job and pauses a queue', async () => {
  const standing = await startStanding();
  const id = await standing.createAccount();
  const { checkoutId } = await ok(standing.api.post(`/v1/accounts/${id}/checkout`, { plan: 'starter' }));
  const { subscriptionId } = await finishCheckout(standing, checkoutId);
  const { page, faults, email } = await openBackoffice(standing);
  await page.getByRole('link', { name: 'Queues' }).click();
  await sees(page, STRIPE_QUEUE);
  await page.goto(`${standing.url}/admin/queues/queue/${STRIPE_QUEUE}?status=completed`);
  await sees(page, `subscription:${subscriptionId}`);

  await page.locator('main [aria-haspopup=menu]').click();
  await page.getByRole('menuitem', { name: 'Pause' }).click();
  await page.getByRole('button', { name: 'Confirm' }).click();
  await eventually(async () => expect((await queueOf(standing, STRIPE_QUEUE)).isPaused).toBe(true));
  expect(await auditOf(standing, { action: 'queue.changed' })).toMatchObject([{ actor: `admin:${email}` }]);
  expect(faults).toEqual([]);

  await page.locator('main [aria-haspopup=menu]').click();
  await page.getByRole('menuitem', { name: 'Add job' }).click();
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await sees(page, 'Jobs cannot be added or edited here');
});

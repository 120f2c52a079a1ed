import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { auditOf } from '../support/admins';
import { button, confirm, openBackoffice, region, row, sees } from '../support/backoffice';
import { seriousAxeFindings } from '../support/browser';
import { ok } from '../support/http';
import { eventually } from '../support/net';
import { act, configure, resetSimulator, subscribe } from '../support/simulator';
import { DAY, type Standing, startStanding } from '../support/standing';

const MARKUP = '<img src=x onerror=alert(1)> %{name} <b>Bold</b>';

let standing: Standing;
let browser: Awaited<ReturnType<typeof openBackoffice>>;
let page: Page;

beforeAll(async () => {
  standing = await startStanding();
  browser = await openBackoffice(standing);
  page = browser.page;
});

afterEach(() => expect(browser.faults.splice(0)).toEqual([]));

const dialog = () => page.getByRole('dialog');
const rowCount = (count: number) =>
  eventually(async () => expect(await page.locator('tbody tr').count()).toBe(count));
const shown = (instant: number) =>
  new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeZone: 'UTC' }).format(instant);

it("a search by a provider's id leads to the account, and the filters survive a reload", async () => {
  const id = await standing.createAccount({ name: 'Harbor Search' });
  await standing.createAccount({ name: 'Harbor Trial' });
  await standing.createAccount({ name: 'Elsewhere' });
  const { subscriptionId } = await subscribe(standing, id);
  const search = page.getByLabel('Search by name, email, id or provider id');
  await search.fill('harbor');
  await search.press('Enter');
  await rowCount(2);
  await page.getByRole('combobox', { name: 'State' }).click();
  await page.getByRole('option', { name: 'Trial', exact: true }).click();
  await rowCount(1);
  await page.reload();
  await sees(row(page, 'Harbor Trial'), 'Trial grace');
  expect([await search.inputValue(), await page.locator('tbody tr').count()]).toEqual(['harbor', 1]);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Export CSV' }).click(),
  ]);
  expect((await readFile(await download.path(), 'utf8')).match(/Harbor \w+|Elsewhere/g)).toEqual([
    'Harbor Trial',
  ]);

  await button(page, 'Clear filters').click();
  await rowCount(3);
  await search.fill(subscriptionId);
  await rowCount(1);
  await page.getByRole('link', { name: 'Harbor Search' }).click();
  await sees(region(page, 'Standing'), 'The account has full access because a subscription serves it.');
  await sees(region(page, 'Invoices'), '$19.00');
  await sees(region(page, 'Subscriptions'), 'It is not paused.');
  await confirm(page, button(page, 'Cancel'), 'Cancel subscription');
  await sees(region(page, 'Standing'), 'The subscription is set to end.');
});

it('a trial is extended up to the refusal, which appears beside the action and keeps what was typed', async () => {
  const id = await standing.createAccount({ name: 'Long Pilot' });
  const endOf = async () => Date.parse((await ok(standing.api.get(`/v1/accounts/${id}`))).trialEndsAt);
  const end = await endOf();
  await browser.visit('trials', { q: id });
  const extend = button(row(page, 'Long Pilot'), 'Extend trial');

  await extend.dblclick();
  await dialog().getByLabel('Days').fill('10');
  await sees(dialog().getByRole('status'), shown(end + 10 * DAY));
  await button(dialog(), 'Extend').click();
  await sees(dialog(), 'Say why.');
  await dialog().getByLabel('Reason').fill('Security review');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await button(dialog(), 'Extend').dblclick();
  await sees(page, '1 of 3 extensions used');
  await dialog().waitFor({ state: 'detached' });
  expect(await endOf()).toBe(end + 10 * DAY);

  await confirm(page, extend, 'Extend', { Reason: 'Still reviewing' });
  await sees(row(page, 'Long Pilot'), '2 of 3 extensions used');
  await extend.click();
  await dialog().getByLabel('Reason').fill('One more');
  await ok(
    standing.admin.post(`/admin/api/accounts/${id}/extensions`, {
      days: 1,
      reason: 'A colleague was quicker',
    }),
  );
  await button(dialog(), 'Extend').click();
  await sees(dialog().getByRole('alert'), 'all of its 3 extensions');
  expect(await dialog().getByLabel('Reason').inputValue()).toBe('One more');
  await button(dialog(), 'Close').click();
  await sees(row(page, 'Long Pilot'), 'all of its 3 extensions');
  expect(await extend.isDisabled()).toBe(true);
  expect(await endOf()).toBe(end + 18 * DAY);
});

it('Forever Trial is granted and revoked in the row, loses to a subscription, and is hidden for staff', async () => {
  const id = await standing.createAccount({ name: 'Gift Shop' });
  await standing.createAccount({ name: 'Gift Staff', email: browser.email });
  await subscribe(standing, await standing.createAccount({ name: 'Gift Payer' }));
  await browser.visit('accounts', { q: 'gift' });
  const [shop, payer] = [row(page, 'Gift Shop'), row(page, 'Gift Payer')];
  const colourOf = (element: Element) => getComputedStyle(element).color;
  expect(await shop.getByTitle('Grant Forever Trial').locator('svg').evaluate(colourOf)).toBe(
    'rgb(67, 56, 202)',
  );
  expect(await row(page, 'Gift Staff').getByRole('button').count()).toBe(0);

  await confirm(page, shop.getByTitle('Grant Forever Trial'), 'Grant');
  await sees(page.getByRole('alert'), 'Forever Trial granted to Gift Shop.');
  expect(await shop.getByText('Forever Trial').evaluate(colourOf)).toBe('rgb(67, 56, 202)');
  expect(await standing.state(id)).toBe('complimentary');
  await confirm(page, shop.getByTitle('Revoke Forever Trial'), 'Revoke', { Reason: 'A mistake' });
  await sees(page.getByRole('alert'), 'Forever Trial revoked from Gift Shop.');
  await shop.getByText('Trial', { exact: true }).waitFor();
  expect(await standing.state(id)).toBe('trial_active');

  await confirm(page, payer.getByTitle('Grant Forever Trial'), 'Grant');
  await payer.getByTitle('Revoke Forever Trial').waitFor();
  expect(await payer.innerText()).toMatch(/Subscribed/);
  expect(await payer.innerText()).not.toMatch(/Forever Trial/);
});

it('a failed webhook shows its error and payload, and a replay repairs the account', async () => {
  const id = await standing.createAccount({ name: 'Missed News' });
  const { subscriptionId } = await subscribe(standing, id);
  await configure(standing, { webhooks: 'drop' });
  await act(standing, subscriptionId, 'cancel', { atOnce: true });
  await resetSimulator(standing);
  const [event] = (await ok(standing.admin.get(`/admin/api/webhook-events?accountId=${id}&status=applied`)))
    .data;
  const fail = () =>
    standing.sql(
      `UPDATE webhook_events SET status = 'failed', attempts = 10, last_error = 'The provider answered 500' WHERE number = $1`,
      [event.id],
    );
  await fail();

  await browser.visit('');
  await page.getByRole('link', { name: /Webhook backlog.*1 failed/ }).click();
  await sees(row(page, 'Missed News'), '10 attempts');
  await button(page, 'Payload').click();
  await sees(dialog(), 'The provider answered 500');
  await sees(dialog(), `"id": "${event.eventId}"`);
  await button(dialog(), 'Close').click();
  await button(page, 'Replay').dblclick();
  await sees(page, 'Nothing matches');
  await standing.settle();
  expect(await standing.state(id)).toBe('past_due_grace');
  expect(await auditOf(standing, { action: 'webhook.replayed' })).toHaveLength(1);

  await fail();
  await confirm(page, button(page, 'Replay all failed'), 'Replay');
  await sees(page, '1 webhook queued again.');
});

it('a reconciliation shows what it repaired, and its alert is resolved with a note', async () => {
  const id = await standing.createAccount({ name: 'Drifted' });
  const { subscriptionId } = await subscribe(standing, id);
  await configure(standing, { webhooks: 'drop' });
  await act(standing, subscriptionId, 'cancel');
  await resetSimulator(standing);
  await browser.visit('reconciliation');
  await button(page, 'Reconcile now').click();
  await sees(region(page, 'Latest run'), 'Finished');
  await sees(region(page, 'Repaired'), subscriptionId);
  await browser.visit('alerts');
  await confirm(page, button(row(page, 'Drifted'), 'Resolve'), 'Resolve', { Note: 'The endpoint was down' });
  await browser.visit('alerts', { status: 'resolved' });
  await sees(row(page, 'Drifted'), 'The endpoint was down');
});

it("the account page verifies, holds and exports, answers as of any date, and shows a customer's markup as text", async () => {
  const id = await standing.createAccount({ id: 'org:a@b.c', name: MARKUP, verified: false });
  await browser.visit(`accounts/${encodeURIComponent(id)}/show`);
  await page.getByRole('heading', { name: MARKUP }).waitFor();
  await sees(region(page, 'Actions'), 'Only a running trial can be extended');
  await confirm(page, button(page, 'Verify by hand'), 'Verify');
  await sees(page.getByRole('alert'), `${MARKUP} is verified.`);
  await sees(region(page, 'Standing'), 'its trial is running');
  await confirm(page, button(page, 'Place a legal hold'), 'Place the hold', { Reason: MARKUP });
  await sees(region(page, 'Details'), MARKUP);
  await confirm(page, button(page, 'Export its data'), 'Export');
  await region(page, 'Exports').getByRole('link', { name: 'Download' }).waitFor();
  await page.getByLabel('As of').fill(new Date((await standing.now()) + 24 * DAY).toISOString().slice(0, 10));
  await sees(
    region(page, 'Timeline').getByRole('status'),
    'The account is read-only because its trial ended',
  );
  await sees(region(page, 'Audit trail'), MARKUP);
  expect(await page.locator('main img, main b').count()).toBe(0);
});

it('the audit log shows who changed what, and its button names an entry that was tampered with', async () => {
  const id = await standing.createAccount();
  await browser.visit(`accounts/${id}/show`);
  await confirm(page, button(page, 'Extend trial'), 'Extend', { Days: '3', Reason: 'Holidays' });
  await page.getByRole('link', { name: 'Open in the audit log' }).click();
  await page.getByRole('combobox', { name: 'Action' }).click();
  await page.getByRole('option', { name: 'Trial extended' }).click();
  await rowCount(1);
  const [entry] = await auditOf(standing, { accountId: id, action: 'trial.extended' });
  const [was, is] = [entry.details.before, entry.details.after].map(({ trialEndsAt }) =>
    shown(Date.parse(trialEndsAt)),
  );
  expect(await row(page, 'Trial extended').innerText()).toMatch(
    new RegExp(`by admin:${browser.email}.*${was}.* → ${is}.*Reason: Holidays`, 's'),
  );
  await page.getByLabel('To', { exact: true }).fill('2020-01-01');
  await sees(page, 'Nothing matches');

  await button(page, 'Verify the log').click();
  await sees(page, 'The audit log is intact');
  await standing.sql(`UPDATE audit_personal SET data = '{"reason": "Other"}' WHERE entry_number = $1`, [
    entry.id,
  ]);
  await button(page, 'Verify the log').click();
  await sees(page, `The personal data of entry ${entry.id} of account ${id} was changed.`);
});

it('the sandbox bar moves the clock, and the page follows', async () => {
  const id = await standing.createAccount();
  const before = await standing.now();
  await browser.visit(`accounts/${id}/show`);
  await button(page, '+30 days').dblclick();
  await sees(region(page, 'Standing'), 'The account is locked');
  expect(Math.round(((await standing.now()) - before) / DAY)).toBe(30);
  await sees(page.getByRole('complementary', { name: 'Sandbox' }), shown(await standing.now()));
});

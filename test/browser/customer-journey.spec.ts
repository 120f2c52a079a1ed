import { readFile } from 'node:fs/promises';
import { openPage } from '../support/browser';
import { ok } from '../support/http';
import { startStanding } from '../support/standing';
import { banner, bannerHasRead, button, confirm, headings, inspect, link, see } from './customer-steps';

it('takes a customer from sign-up through read-only and the archive to a subscription, with their data intact', async () => {
  const service = await startStanding({ env: { LOG_LEVEL: 'debug' } });
  const { page, faults } = await openPage({ baseURL: service.url });
  const visitor = await openPage({ baseURL: service.url });
  const referrers = new Set<string>();
  page.on('request', (request) => referrers.add(request.headers().referer ?? ''));
  const email = 'owner@lantern.example.com';
  const signIn = async () => {
    await page.getByLabel('Email').fill(email);
    await page.getByLabel('Password').fill('a long password');
    await page.keyboard.press('Enter');
  };

  await page.goto('/example');
  await inspect(page, 'sign-in');
  await link(page, 'Start a free trial').click();
  await page.getByLabel('Company').fill('Lantern <Labs>');
  await page.getByLabel('Growth').check();
  await inspect(page, 'sign-up');
  await signIn();
  await see(page, 'Check your mail');
  await service.settle();

  // Pending verification: no sign-in, and a new link on request.
  await page.goto('/example');
  await signIn();
  await button(page, 'Resend the link').click();
  await see(page, 'We sent a new link');
  await inspect(page, 'check-mail');
  await service.settle();
  const mails = (await ok(service.admin.get(`/sandbox/mail?to=${email}&kind=verification`))).data;
  expect(mails).toHaveLength(2);
  const verifyUrl: string = mails[1].text.match(/http\S+verify\S+/)[0];
  await page.goto(verifyUrl);
  await button(page, 'Confirm and start my trial').waitFor();
  await inspect(page, 'verify');
  await button(page, 'Confirm and start my trial').click();
  await link(page, 'Continue to Acme Boards').click();
  await service.settle();

  // The trial.
  await signIn();
  await see(page, /20d 23h 5\dm left/);
  await see(page, 'Get started');
  await page.getByLabel('New post').fill('Offline mode');
  await button(page, 'Add post').click();
  await see(page, 'Offline mode');
  await banner(page).waitFor();
  await inspect(page, 'trial-app');
  const publicBoard = (await page
    .getByRole('link', { name: 'Share your public board' })
    .getAttribute('href')) as string;
  await link(page, 'Insights').click();
  await see(page, 'Most wanted');
  await banner(page).getByRole('timer').waitFor();
  await inspect(page, 'insights');
  await link(page, 'Settings').click();
  await banner(page).getByRole('timer').waitFor();
  await inspect(page, 'settings');
  await link(page, 'Open billing').click();
  await see(page, 'Your trial of Growth ends on');
  await inspect(page, 'trial-billing');
  await link(page, 'Back to Acme Boards').click();
  await banner(page).waitFor();

  // Read-only: the server refuses a write from the page that is still open, and visitors go on voting.
  await service.advance(21);
  await page.getByLabel('New post').fill('Too late');
  await button(page, 'Add post').click();
  await page.getByRole('alert').getByText('read-only').waitFor();
  await see(page, /Archived in 6d 23h/);
  expect(await button(page, 'Add post').isDisabled()).toBe(true);
  await page.reload();
  await banner(page).waitFor();
  await see(page, 'Editing is off because your account is read-only');
  await inspect(page, 'grace-app');
  await visitor.page.goto(publicBoard);
  await button(visitor.page, '0 Vote for Offline mode').click();
  await button(visitor.page, '1 Vote for Offline mode').waitFor();
  await inspect(visitor.page, 'public-board');
  await link(visitor.page, 'Changelog').click();
  await see(visitor.page, 'Search across boards');
  await inspect(visitor.page, 'public-changelog');
  await link(page, 'Choose a plan').click();
  await see(page, 'Your account is read-only');
  expect(await headings(page)).toEqual([
    'Your account is read-only',
    'Choose a plan',
    'Take your data with you',
  ]);
  await inspect(page, 'grace-billing');

  // Archived: one overlay for members, and the paused page for visitors.
  await service.advance(7);
  await visitor.page.goto(publicBoard);
  await see(visitor.page, 'This page is paused');
  await inspect(visitor.page, 'paused-page');
  await page.goto('/example');
  const overlay = page.getByRole('dialog', { name: 'Your account is archived' });
  await overlay.waitFor();
  expect(await overlay.getByRole('link').allInnerTexts()).toEqual([
    'Upgrade',
    'Contact sales',
    'Export your data',
  ]);
  expect(await page.content()).not.toContain('Offline mode');
  await inspect(page, 'archived-app');
  await link(page, 'Export your data').click();
  await button(page, 'Export your data').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    link(page, 'Download your export').click(),
  ]);
  expect(await readFile(await download.path(), 'utf8')).toContain('Offline mode');
  expect(await headings(page)).toEqual([
    'Your account is archived',
    'Choose a plan',
    'Take your data with you',
  ]);
  await inspect(page, 'archived-billing');

  // Paying brings everything back.
  await button(page, 'Subscribe to Growth').click();
  await button(page, 'Pay $49.00').click();
  await see(page, 'Thank you. Your subscription has begun.');
  await see(page, 'Next renewal');
  await page.getByRole('row', { name: /\$49 Paid/ }).waitFor();
  expect(page.url()).toBe(`${service.url}/billing`);
  await inspect(page, 'subscribed-billing');
  await link(page, 'Back to Acme Boards').click();
  await see(page, 'Offline mode');
  await see(page, 'See vote insights');
  await bannerHasRead(page);
  expect(await banner(page).count()).toBe(0);
  await inspect(page, 'subscribed-app');

  await page.goto('/example/billing');
  await confirm(page, 'Cancel subscription', 'You can reactivate it until it ends.');
  await see(page, 'Your subscription is set to end');
  await see(page, 'Ends on');
  await inspect(page, 'cancelling-billing');
  await page.goto('/example');
  await bannerHasRead(page);
  expect([await banner(page).count(), await button(page, 'Add post').isEnabled()]).toEqual([0, true]);
  await page.goto('/example/billing');
  await button(page, 'Reactivate').click();
  await see(page, 'You are subscribed');

  expect([...faults, ...visitor.faults]).toEqual([]);
  const exposed = [...referrers, service.output.stderr, service.output.stdout].join('\n');
  expect(exposed).not.toContain('standing_member_');
  expect(exposed).not.toContain(new URL(verifyUrl).searchParams.get('token'));
}, 240_000);

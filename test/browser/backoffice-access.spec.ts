import { TOTP } from 'otpauth';
import { createAdmin, PASSWORD } from '../support/admins';
import { button, confirm, openBackoffice, region, row, sees, submitSignIn } from '../support/backoffice';
import { openPage, seriousAxeFindings } from '../support/browser';
import { outcome } from '../support/http';
import { type Standing, startStanding } from '../support/standing';

let standing: Standing;

beforeAll(async () => {
  standing = await startStanding({ env: { STANDING_SAMPLE_DATA: 'true' } });
  await standing.settle();
});

it('a link leads through the sign-in to its page, and signing out leaves nothing behind', async () => {
  const [{ email }, { page, faults }] = [await createAdmin(standing), await openPage()];
  await page.goto(`${standing.url}/admin#/accounts/sample-archived/show`);
  await submitSignIn(page, email, 'not the password');
  await sees(page.getByRole('alert'), 'The email address or the password is wrong.');
  expect(await page.getByLabel('Email').inputValue()).toBe(email);
  expect(await seriousAxeFindings(page)).toEqual([]);
  await submitSignIn(page, email);
  await sees(page, 'The account is locked');
  await button(page, 'Sign out').click();
  await button(page, 'Sign in').waitFor();
  expect([
    await page.context().cookies(),
    await page.getByText('The account is locked').count(),
    faults,
  ]).toEqual([[], 0, []]);
});

it('an expired sign-in returns to the same page, with what was typed', async () => {
  const { page, faults, email, visit } = await openBackoffice(standing);
  const id = await standing.createAccount({ name: 'Interrupted' });
  await visit('trials', { q: id });
  await button(row(page, 'Interrupted'), 'Extend trial').click();
  await page.getByLabel('Reason').fill('Half a thought');
  const address = page.url();
  await standing.sql('UPDATE sign_ins SET expires_at = now()');
  await button(page, 'Extend').click();
  await sees(page, 'Your sign-in has ended.');
  expect(await page.getByText('Interrupted').filter({ visible: true }).count()).toBe(0);
  await submitSignIn(page, email);
  await page.getByRole('dialog').waitFor();
  expect([page.url(), await page.getByLabel('Reason').inputValue()]).toEqual([address, 'Half a thought']);
  await button(page, 'Extend').click();
  await sees(row(page, 'Interrupted'), '1 of 3 extensions used');
  expect(faults).toEqual([]);
});

it('a viewer is told why nothing can be changed, and can still turn on one-time codes', async () => {
  const { page, faults, email, visit } = await openBackoffice(standing, 'viewer');
  await visit('accounts/sample-trial/show');
  await sees(region(page, 'Actions'), 'A viewer can change nothing.');
  expect(await region(page, 'Actions').getByRole('button', { disabled: false }).count()).toBe(0);

  await visit('profile');
  await button(page, 'Turn on').click();
  const totp = new TOTP({ secret: await page.getByRole('dialog').locator('code').innerText() });
  await page.getByLabel('Code from the app').fill(totp.generate());
  await page.getByLabel('Current password').fill(PASSWORD);
  await button(page.getByRole('dialog'), 'Turn on').click();
  await sees(page, 'One-time codes are on.');
  await button(page, 'Sign out').click();
  await submitSignIn(page, email);
  await page.getByLabel('One-time code').fill(totp.generate({ timestamp: Date.now() + 30_000 }));
  await button(page, 'Sign in').click();
  await page.getByRole('heading', { name: 'Dashboard' }).waitFor();
  expect(faults).toEqual([]);
});

it('an admin adds and removes a viewer, and makes a key that is shown once', async () => {
  const { page, faults, visit } = await openBackoffice(standing);
  await visit('admins');
  await confirm(page, button(page, 'Add an admin'), 'Add', {
    Email: 'finance@example.com',
    Password: PASSWORD,
  });
  const added = row(page, 'finance@example.com');
  await button(added, 'Edit').click();
  await page.getByLabel(/^Viewer/).check();
  await button(page, 'Save').click();
  await sees(added, 'Viewer');
  await confirm(page, button(added, 'Remove'), 'Remove');
  await added.waitFor({ state: 'detached' });

  await visit('keys');
  await confirm(page, button(page, 'Create a key'), 'Create', { Name: 'Web app' });
  const key = await page.getByText(/^standing_api_/).innerText();
  const plans = () => outcome(standing.anonymous.bearer(key).get('/v1/plans'));
  expect(await plans()).toBe('200');
  await page.reload();
  await confirm(page, button(row(page, 'Web app'), 'Revoke'), 'Revoke');
  expect([await plans(), await page.getByText(key).count(), faults]).toEqual(['401 unauthorized', 0, []]);
});

const PAGES = {
  '': 'First payments',
  accounts: 'Forever Trial',
  'accounts/sample-past-due-grace/show': 'Entry',
  'accounts/nobody/show': 'No account has this id',
  trials: 'extensions used',
  alerts: 'No open alerts',
  'webhook-events': 'Webhook inbox',
  deliveries: 'Nothing has been sent',
  mail: 'attempt',
  reconciliation: 'Nobody has asked',
  audit: 'Entry',
  admins: 'This browser',
  keys: 'Active',
  profile: 'One-time codes',
  'accounts/sample-unverified/show': 'Send a new link',
};

it.each(['light', 'dark'] as const)(
  'no page has a serious axe finding, a console error or a foreign request in the %s theme',
  async (colorScheme) => {
    const { page, faults, visit } = await openBackoffice(standing, 'admin', { colorScheme });
    const findings = [];
    for (const [path, text] of Object.entries(PAGES)) {
      await visit(path);
      await sees(page.getByRole('main'), text);
      await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
      findings.push(...(await seriousAxeFindings(page)).map((finding) => `/${path} ${finding}`));
    }
    expect([findings, faults]).toEqual([[], []]);
  },
  240_000,
);

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '../support/cleanup';
import { ok, outcome } from '../support/http';
import { kindsOf, mailLog, ownerOf, startSmtp, storyOf, tokenIn } from '../support/mail';
import { eventually, freePort } from '../support/net';
import { failRenewal, subscribe } from '../support/simulator';
import { type Standing, startStanding, writeConfig } from '../support/standing';

const MINUTE = 1 / 1440;
let smtp: Awaited<ReturnType<typeof startSmtp>>;
let standing: Standing;

function folderWith(files: Record<string, string>) {
  const folder = tempFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

beforeAll(async () => {
  smtp = await startSmtp();
  const templates = folderWith({
    'subscribed.liquid': '\uFEFFsubject: Merci, {{ account.name }}\r\n---\r\nVotre offre : {{ plan }}\r\n',
    'subscribed.html.liquid': '<h1>{{ subject }}</h1>',
  });
  standing = await startStanding({
    env: { SMTP_URL: smtp.url, MAIL_FROM: '"Acme, Billing" <billing@example.com>' },
    config: {
      policy: { preset: 'strict' },
      mail: { templates, disabled: ['trial_extended'], replyTo: 'help@example.com' },
    },
  });
});

afterEach(() => {
  smtp.down = false;
  smtp.beforeReply = undefined;
});

const mail = async (id: string) => (await standing.settle(), smtp.to(ownerOf(id)));

it('takes an account from sign-up to the archive under the strict preset, over SMTP', async () => {
  const id = await standing.createAccount({ verified: false });
  const { look, day } = storyOf(standing, id, () => mail(id));
  expect(await look()).toEqual(['pending_verification', 'verification']);
  await ok(standing.anonymous.post('/v1/verifications', { token: tokenIn((await mail(id))[0]) }));
  expect(await look()).toEqual(['trial_active', 'welcome']);
  for (const mark of [14, 18, 20]) expect(await day(mark)).toEqual(['trial_active', 'trial_reminder']);
  expect(await day(21)).toEqual(['archived', 'trial_ended']);
  const { subscriptionId } = await subscribe(standing, id);
  expect(await look()).toEqual(['subscribed', 'subscribed']);
  await failRenewal(standing, subscriptionId);
  expect(await look()).toEqual(['archived', 'payment_failed']);
  expect((await mail(id)).at(-1)?.text).toMatch(/locked until it is paid[^]*\/example\/billing/);
  expect((await mailLog(standing, id)).map(({ messageId }) => messageId)).toEqual(
    (await mail(id)).map(({ messageId }) => messageId),
  );
  expect(await day(200)).toEqual(['archived']);
});

it("keeps a customer's name as text in headers and bodies, in a team's own templates too", async () => {
  const name = '<b>R&D</b> {{ link }} =?utf-8?q?x?= "Bcc: other@example.com"';
  const id = await standing.createAccount({ name });
  await subscribe(standing, id);
  const [welcome, subscribed] = await mail(id);
  expect(welcome.text).toContain(name);
  expect(welcome.html).toContain('&lt;b&gt;R&amp;D&lt;/b&gt; {{ link }}');
  expect(welcome.html).not.toContain('<b>');
  expect(subscribed).toMatchObject({ subject: `Merci, ${name}`, recipients: [ownerOf(id)] });
  expect(subscribed.text).toContain('Votre offre : Starter');
  expect(subscribed.html).toMatch(/^<h1>Merci, &lt;b&gt;/);
  expect(subscribed.parsed.from.value).toEqual([{ name: 'Acme, Billing', address: 'billing@example.com' }]);
  expect(subscribed.parsed.replyTo.text).toBe('help@example.com');
});

it('does not send a kind that is turned off', async () => {
  const id = await standing.createAccount();
  await ok(standing.admin.post(`/admin/api/accounts/${id}/extensions`, { days: 1, reason: 'Asked' }));
  expect(kindsOf(await mail(id))).toEqual(['welcome']);
});

it('signs up while SMTP is down, raises an alert, and then sends a link with its full 24 hours', async () => {
  smtp.down = true;
  const id = await standing.createAccount({ verified: false });
  await standing.settle();
  expect(await mailLog(standing, id)).toMatchObject([
    { status: 'pending', lastError: expect.stringContaining('421') },
  ]);
  for (let round = 0; round < 3; round++) await standing.advance(0.5);
  expect(await standing.alerts('kind=mail_delayed')).toHaveLength(1);
  smtp.down = false;
  await standing.advance(15 * MINUTE);
  expect(await mailLog(standing, id)).toMatchObject([{ status: 'sent', lastError: null }]);
  expect(await standing.alerts('kind=mail_delayed')).toEqual([]);
  await standing.advance(0.99);
  expect(
    await outcome(standing.anonymous.post('/v1/verifications', { token: tokenIn((await mail(id))[0]) })),
  ).toBe('200');
});

it('skips a waiting reminder once the account has paid, or a later mark has come', async () => {
  const [paying, late] = [await standing.createAccount(), await standing.createAccount()];
  await standing.settle();
  smtp.down = true;
  await standing.advance(14);
  await subscribe(standing, paying);
  await standing.advance(4);
  smtp.down = false;
  await standing.advance(15 * MINUTE);
  expect(kindsOf(await mail(paying))).toEqual(['welcome', 'subscribed']);
  expect((await mail(late)).map(({ subject }) => subject)).toEqual([
    expect.stringContaining('Welcome'),
    expect.stringContaining('3 days'),
  ]);
  expect((await mailLog(standing, late)).map(({ status }) => status)).toEqual(['sent', 'skipped', 'sent']);
});

it('shows a permanent rejection, and tries again only when a SystemAdmin asks', async () => {
  smtp.refuse.set(ownerOf('gone'), 550);
  const id = await standing.createAccount({ id: 'gone', email: ownerOf('gone') });
  await standing.settle();
  smtp.refuse.clear();
  await standing.advance(1);
  const { data } = await ok(standing.admin.get('/admin/api/mail?status=failed'));
  expect(data).toMatchObject([{ accountId: id, attempts: 1, lastError: expect.stringContaining('550') }]);
  expect(await standing.alerts(`accountId=${id}`)).toMatchObject([{ kind: 'mail_failed' }]);
  expect(await mail(id)).toEqual([]);
  expect(standing.output.stderr).not.toContain(ownerOf(id));

  await ok(standing.admin.post(`/admin/api/mail/${data[0].id}/retry`));
  expect(await mail(id)).toMatchObject([{ kind: 'welcome', messageId: data[0].messageId }]);
  expect(await outcome(standing.admin.post(`/admin/api/mail/${data[0].id}/retry`))).toBe(
    '409 mail_not_failed',
  );
});

it.each([
  ['a busy mailbox', ownerOf('busy'), 450, 'busy'],
  ['a refusal of our own sender', 'billing@example.com', 553, 'sender'],
])('retries within a minute after %s', async (_case, address, code, id) => {
  smtp.refuse.set(address, code);
  await standing.createAccount({ id, email: ownerOf(id) });
  expect(await mail(id)).toEqual([]);
  smtp.refuse.clear();
  await standing.advance(MINUTE);
  expect(kindsOf(await mail(id))).toEqual(['welcome']);
});

it.each([
  ['DATA', 554, 'Message rejected: Email address is not verified: billing@example.com', 'sent'],
  ['RCPT', 553, '5.7.1 <billing@example.com>: Sender address rejected: not owned by user', 'sent'],
  ['RCPT', 554, '5.7.1 Relay access denied', 'sent'],
  ['RCPT', 550, '<sender@example.com>: no such user', 'failed'],
  ['DATA', 550, '5.1.1 The mailbox does not exist', 'failed'],
] as const)(
  'only a refused recipient is final: %s answered with %i "%s" ends as %s',
  async (to, code, text, status) => {
    smtp.reply = { to, code, text };
    const id = await standing.createAccount();
    await standing.settle();
    smtp.reply = undefined;
    await standing.advance(MINUTE);
    expect(await mailLog(standing, id)).toMatchObject([{ status }]);
  },
);

it('warns at the start and in doctor when the password would be sent unencrypted, and only then', async () => {
  const onAuth = (_auth: unknown, _session: unknown, done: (error: null, user: object) => void) =>
    done(null, { user: 1 });
  const urlOf = async (disabledCommands: string[]) =>
    (await startSmtp({ disabledCommands, allowInsecureAuth: true, onAuth })).url.replace(
      '//',
      '//user:secret@',
    ) + '?tls.rejectUnauthorized=false';
  const [plain, encrypted] = [await urlOf(['STARTTLS']), await urlOf([])];
  const doctor = async (SMTP_URL: string) =>
    /^.*SMTP:.*$/m.exec((await standing.command(['doctor'], { SMTP_URL })).stdout)?.[0];
  expect(await doctor(plain)).toMatch(/^warn .*offers no STARTTLS/);
  expect(await doctor(encrypted)).toMatch(/^ok /);
  const other = await startStanding({ env: { SMTP_URL: plain } });
  await eventually(() => expect(other.output.stderr).toContain('offers no STARTTLS'));
  expect(standing.output.stderr).not.toContain('STARTTLS');
  await other.stop();
});

it('forgets mail after 90 days', async () => {
  const id = await standing.createAccount({ verified: false });
  await standing.settle();
  await standing.advance(89);
  expect(await mailLog(standing, id)).toHaveLength(1);
  await standing.advance(1.1);
  expect(await mailLog(standing, id)).toEqual([]);
});

it('sends each mail once with two workers, and repeats the Message-ID after a crash before the record', async () => {
  const worker = await standing.another({ role: 'worker' });
  const ids = await Promise.all(Array.from({ length: 12 }, () => standing.createAccount()));
  await standing.settle();
  await standing.advance(14);
  for (const id of ids) expect(kindsOf(smtp.to(ownerOf(id)))).toEqual(['welcome', 'trial_reminder']);

  await worker.stop();
  const crashed = new Promise((resolve) => (smtp.beforeReply = () => standing.stop('SIGKILL').then(resolve)));
  const id = await standing.createAccount();
  await crashed;
  smtp.beforeReply = undefined;
  standing = await standing.restart();
  await standing.advance(5 * MINUTE);
  const [first, ...repeats] = await mail(id);
  expect(repeats).toMatchObject([{ messageId: first.messageId }]);
});

it.each([
  [
    'does not parse',
    { templates: { 'welcome.liquid': '{% if %}' } },
    /welcome\.liquid: the mail template does not parse/,
  ],
  [
    'misspells a variable',
    { templates: { 'welcome.liquid': 'subject: {{ acount.name }}\n---\nHi' } },
    /welcome\.liquid.*acount/,
  ],
  ['turns the warning off', { disabled: ['deletion_warning'] }, /mail\.disabled\[0\] cannot be turned off/],
])(
  'does not start on mail settings or a template that %s',
  async (_case, { templates, ...rest }: any, message) => {
    const STANDING_CONFIG = writeConfig(standing.url, {
      mail: { ...rest, templates: templates && folderWith(templates) },
    });
    const { code, stderr } = await standing.command(['serve'], {
      STANDING_CONFIG,
      PORT: String(await freePort()),
    });
    expect(stderr).toMatch(message);
    expect(code).toBe(1);
  },
);

it('keeps mail waiting outside the sandbox while SMTP_URL is unset, and says so once', async () => {
  const env = { STANDING_SANDBOX: 'false', STANDING_SECRET: 'test-secret-0123456789-0123456789' };
  const live = await startStanding({ env, config: {} });
  const id = await live.createAccount({ verified: false });
  expect(await mailLog(live, id)).toMatchObject([{ kind: 'verification', status: 'pending', attempts: 0 }]);
  expect(live.output.stderr.match(/SMTP_URL is not set/g)).toHaveLength(1);
  await live.restart({ env: { SMTP_URL: smtp.url } });
  await eventually(() => expect(kindsOf(smtp.to(ownerOf(id)))).toEqual(['verification']));
});

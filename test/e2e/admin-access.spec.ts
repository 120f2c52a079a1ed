import { TOTP } from 'otpauth';
import { attempt, auditOf, createAdmin, PASSWORD, signIn } from '../support/admins';
import { type Client, ok, outcome } from '../support/http';
import { eventually } from '../support/net';
import { type Standing, startStanding } from '../support/standing';

const SAMPLE = { email: 'sandbox@standing.test', password: 'sandbox-on-loopback-only' };

let standing: Standing;
/** A second node on the same database, whose environment names an admin and an HTTPS address. */
let second: Standing;

beforeAll(async () => {
  standing = await startStanding();
  const env = {
    STANDING_ADMIN_EMAIL: 'First@Example.com',
    STANDING_ADMIN_PASSWORD: PASSWORD,
    PUBLIC_URL: 'https://standing.example.com',
  };
  second = await standing.another({ role: 'api', env });
});

const signedIn = async (role: 'admin' | 'viewer' = 'admin') =>
  signIn(standing, (await createAdmin(standing, role)).email);
const reads = (client: Client) => outcome(client.get('/admin/api/stats'));
const actionsBy = async (email: string) =>
  (await auditOf(standing, { actor: `admin:${email}` })).map(({ action }) => action).reverse();

describe('every admin route', () => {
  let routes: { method: string; path: string; allow: string[] }[];
  let accountId: string;
  const isRead = ({ method }: { method: string }) => method === 'GET' || method === 'HEAD';

  beforeAll(async () => {
    const all: typeof routes = JSON.parse((await standing.command(['routes', '--json'])).stdout);
    const isAdmin = ({ path, allow }: (typeof all)[number]) =>
      path.startsWith('/admin/api/') || allow.join() === 'system_admin';
    routes = all.filter((route) => isAdmin(route) && route.path !== '/admin/api/sign-in');
    accountId = await standing.createAccount();
    // This route shares its handler with an admin route, which must not take on its audience.
    await ok(standing.api.get(`/v1/accounts/${accountId}/exports`));
  });

  /** The routes that answer anything but `expected`. */
  async function exceptions(client: Client, expected: number, among = routes) {
    const found = [];
    for (const { method, path } of among) {
      const url = path.replace(':accountId', accountId).replace(/:\w+/g, '1');
      const { status } = await client.send(method, url, isRead({ method }) ? undefined : {});
      if (status !== expected) found.push(`${method} ${path}: ${status}`);
    }
    return found;
  }

  it('gives nothing to nobody, to a product key or to a member token', async () => {
    expect(routes.map(({ path }) => path)).toEqual(
      expect.arrayContaining(['/admin/api/accounts/:accountId/comp', '/admin/api/keys', '/sandbox/clock']),
    );
    expect(await exceptions(standing.anonymous, 401)).toEqual([]);
    expect(await exceptions(standing.anonymous.with({ cookie: 'standing_admin=guess' }), 401)).toEqual([]);
    expect(await exceptions(standing.api, 403)).toEqual([]);
    expect(await exceptions(await standing.member(accountId), 403)).toEqual([]);
    expect(await ok(standing.anonymous.get('/admin/api/sign-in'))).toEqual({ me: null });
  });

  it('lets a viewer read, and change nothing but their own sign-in', async () => {
    const { client } = await signedIn('viewer');
    const [newest] = await auditOf(standing, {});
    const changes = routes.filter((route) => !isRead(route) && !route.path.startsWith('/admin/api/me/'));
    expect(await exceptions(client, 403, changes)).toEqual([]);
    expect((await auditOf(standing, {}))[0]).toEqual(newest);
    // A made-up id is not found, and a missing parameter is invalid.
    expect(
      (await exceptions(client, 200, routes.filter(isRead))).filter((line) => !/: 40[04]$/.test(line)),
    ).toEqual([]);
  });

  it("refuses a change that has the cookie, but not that sign-in's CSRF token", async () => {
    const [{ cookieOnly }, other] = [await signedIn(), await signedIn()];
    const changes = routes.filter((route) => !isRead(route));
    expect(await exceptions(cookieOnly, 403, changes)).toEqual([]);
    expect(
      await outcome(
        cookieOnly.with({ 'x-csrf-token': other.me.csrfToken }).post('/admin/api/keys', { name: 'x' }),
      ),
    ).toBe('403 csrf');
  });

  it("is all that the cookie opens: the product's routes ignore it", async () => {
    expect(await outcome((await signedIn()).client.get(`/v1/accounts/${accountId}`))).toBe(
      '401 unauthorized',
    );
  });
});

describe('signing in', () => {
  it('sets an HttpOnly, SameSite cookie, and stores only hashes of it and of the password', async () => {
    const { email } = await createAdmin(standing);
    const { setCookie, headers, client } = await signIn(standing, email.toUpperCase());
    expect(setCookie).toMatch(/HttpOnly.*SameSite=Strict/);
    expect(await reads(client)).toBe('200');
    const rows = await standing.sql(
      'SELECT a.password_hash, a::text, s::text FROM system_admins a JOIN sign_ins s ON admin_number = a.number WHERE email = $1',
      [email],
    );
    expect(rows[0].password_hash).toMatch(/^\$argon2id\$/);
    for (const secret of [PASSWORD, headers.cookie.split('=')[1]])
      expect(JSON.stringify([rows, standing.output])).not.toContain(secret);
  });

  it('works for the admin that the environment names, with a Secure cookie behind HTTPS', async () => {
    expect((await signIn(second, 'first@example.com')).setCookie).toMatch(/^__Host-standing_admin=.*Secure/);
  });

  it('takes the printed sample password only where the environment gives none', async () => {
    await eventually(() => expect(standing.output.stdout).toContain(SAMPLE.password));
    expect(await outcome(attempt(standing, SAMPLE.email, SAMPLE))).toBe('200');
    expect(await outcome(attempt(second, SAMPLE.email, SAMPLE))).toBe('401 wrong_credentials');
    expect(second.output.stdout).not.toContain(PASSWORD);
  });

  it('answers a wrong password and an unknown address alike, and audits both without what was typed', async () => {
    const { email } = await createAdmin(standing);
    const [wrong, unknown] = [
      await attempt(standing, email, { password: 'wrong' }),
      await attempt(standing, 'my-secret@example.com'),
    ];
    expect([wrong.status, wrong.body]).toEqual([401, { ...unknown.body, requestId: expect.any(String) }]);
    const entries = await auditOf(standing, { action: 'admin.sign_in_failed', limit: '2' });
    expect(entries.map(({ details }) => details)).toEqual([
      { cause: 'wrong_credentials' },
      { cause: 'wrong_credentials', admin: email },
    ]);
  });

  it('stops after ten failures on all nodes together, even with the right password, and for that address only', async () => {
    const [{ email }, other] = [await createAdmin(standing), await createAdmin(standing)];
    for (let n = 0; n < 10; n++)
      expect((await attempt(n % 2 ? standing : second, email, { password: 'wrong' })).status).toBe(401);
    expect(await outcome(attempt(standing, email))).toBe('429 rate_limited');
    expect(await outcome(attempt(standing, other.email))).toBe('200');
  });

  it('cannot be done by a form on another site', async () => {
    const form = standing.anonymous.with({ 'content-type': 'application/x-www-form-urlencoded' });
    expect(await outcome(form.post('/admin/api/sign-in', new URLSearchParams(SAMPLE).toString()))).toBe(
      '415 unsupported_media_type',
    );
  });

  it('needs a fresh code once one-time codes are on, until another admin turns them off', async () => {
    const { client, me } = await signedIn('viewer');
    const { secret } = await ok(client.get('/admin/api/me/totp/offer'));
    const code = (ahead: number) => new TOTP({ secret }).generate({ timestamp: Date.now() + ahead });
    const enable = (fields: object) =>
      outcome(
        client.post('/admin/api/me/totp/enable', { secret, password: PASSWORD, code: code(0), ...fields }),
      );
    expect(await enable({ password: 'wrong' })).toBe('403 wrong_password');
    expect(await enable({ code: code(600_000) })).toBe('403 wrong_code');
    expect(await enable({})).toBe('204');

    const next = code(30_000);
    expect(await outcome(attempt(standing, me.email))).toBe('401 code_required');
    expect(await outcome(attempt(standing, me.email, { code: 'éééééé' }))).toBe('401 wrong_code');
    expect(await outcome(attempt(standing, me.email, { code: next, password: 'wrong' }))).toBe(
      '401 wrong_credentials',
    );
    expect(await outcome(attempt(standing, me.email, { code: next }))).toBe('200');
    expect(await outcome(attempt(standing, me.email, { code: next }))).toBe('401 wrong_code');
    await ok(standing.admin.patch(`/admin/api/admins/${me.id}`, { totp: false }));
    expect(await outcome(attempt(standing, me.email))).toBe('200');
  });
});

describe('a sign-in', () => {
  const age = (signIn: number, by: string) =>
    standing.sql(
      'UPDATE sign_ins SET created_at = created_at - $2::interval, last_seen_at = last_seen_at - $2::interval, expires_at = expires_at - $2::interval WHERE number = $1',
      [signIn, by],
    );

  it('ends after 2 idle hours, and after 12 however much it is used', async () => {
    const [idle, busy] = [await signedIn(), await signedIn()];
    await age(idle.me.signIn, '121 minutes');
    expect(await reads(idle.client)).toBe('401 unauthorized');
    const outcomes = [];
    for (let step = 0; step < 7; step++)
      outcomes.push(await age(busy.me.signIn, '110 minutes').then(() => reads(busy.client)));
    expect(outcomes).toEqual([...Array(6).fill('200'), '401 unauthorized']);
  });

  it('ends on the server when a viewer signs out, and both ends are audited', async () => {
    const { client, me } = await signedIn('viewer');
    await ok(client.post('/admin/api/me/sign-out'));
    expect(await reads(client)).toBe('401 unauthorized');
    expect(await actionsBy(me.email)).toEqual(['admin.signed_in', 'admin.signed_out']);
  });

  it('ends when it is revoked, when its admin is removed, and when the password changes elsewhere', async () => {
    const [revoked, removed, changer] = [await signedIn(), await signedIn(), await signedIn('viewer')];
    const elsewhere = await signIn(standing, changer.me.email);
    await ok(second.admin.delete(`/admin/api/sign-ins/${revoked.me.signIn}`));
    await ok(second.admin.delete(`/admin/api/admins/${removed.me.id}`));
    await ok(
      changer.client.put('/admin/api/me/password', {
        password: PASSWORD,
        newPassword: 'another long password',
      }),
    );
    for (const { client } of [revoked, removed, elsewhere])
      expect(await reads(client)).toBe('401 unauthorized');
    expect(await reads(changer.client)).toBe('200');
    for (const { me } of [removed, changer])
      expect(await outcome(attempt(standing, me.email))).toBe('401 wrong_credentials');
  });

  it('loses its rights at once when its admin becomes a viewer', async () => {
    const { client, me } = await signedIn();
    await ok(standing.admin.patch(`/admin/api/admins/${me.id}`, { role: 'viewer' }));
    expect(await outcome(client.post('/admin/api/keys', { name: 'late' }))).toBe('403 viewer');
  });
});

describe('keys and commands', () => {
  it('a key is shown once, works on every node, and stops on every node once revoked', async () => {
    const { client, me } = await signedIn();
    const { id, key } = await ok(client.post('/admin/api/keys', { name: 'Web app' }));
    const plans = (node: Standing) => outcome(node.anonymous.bearer(key).get('/v1/plans'));
    await eventually(async () => expect(await plans(second)).toBe('200'));
    expect(
      JSON.stringify([await ok(client.get('/admin/api/keys')), await auditOf(standing, {})]),
    ).not.toContain(key);
    await Promise.all([1, 2].map(() => ok(client.delete(`/admin/api/keys/${id}`))));
    expect(await plans(standing)).toBe('401 unauthorized');
    await eventually(async () => expect(await plans(second)).toBe('401 unauthorized'));
    expect(await actionsBy(me.email)).toEqual(['admin.signed_in', 'key.created', 'key.revoked']);
  });

  it('`key create` prints a key that works', async () => {
    const { stdout } = await standing.command(['key', 'create', 'Scripts', '--admin']);
    await eventually(async () => expect(await reads(standing.anonymous.bearer(stdout.trim()))).toBe('200'));
  });

  it('`admin create` and `admin reset` print passwords that sign in', async () => {
    const email = 'support@example.com';
    const passwordFrom = async (...args: string[]) => ({
      password: (await standing.command(['admin', ...args])).stdout.trim().split('\n').at(-1),
    });
    const first = await passwordFrom('create', email, '--viewer');
    expect((await signIn(standing, email, first)).me.role).toBe('viewer');
    const next = await passwordFrom('reset', email);
    expect([
      await outcome(attempt(standing, email, first)),
      await outcome(attempt(standing, email, next)),
    ]).toEqual(['401 wrong_credentials', '200']);
    expect(await standing.command(['admin', 'create', 'support'])).toMatchObject({
      code: 1,
      stderr: 'The address must be an email address.\n',
    });
  });
});

it('an admin needs a new address and a long password, and can remove neither themselves nor the last admin', async () => {
  const { client, me } = await signedIn();
  const add = (email: string, password: string) =>
    outcome(client.post('/admin/api/admins', { email, password, role: 'admin' }));
  expect(await add(me.email.toUpperCase(), PASSWORD)).toBe('409 admin_exists');
  expect(await add('new@example.com', 'too short')).toBe('400 invalid_request');
  expect(await outcome(client.delete(`/admin/api/admins/${me.id}`))).toBe('409 own_access');
  for (const { id } of (await ok(client.get('/admin/api/admins'))).data)
    if (id !== me.id) await ok(client.delete(`/admin/api/admins/${id}`));
  expect(await outcome(standing.admin.delete(`/admin/api/admins/${me.id}`))).toBe('409 last_admin');
  expect(await outcome(standing.admin.patch(`/admin/api/admins/${me.id}`, { role: 'viewer' }))).toBe(
    '409 last_admin',
  );
});

it('the app is served under a policy that allows no other host and no inline script, with a new nonce each time', async () => {
  const [page, again] = [await standing.anonymous.get('/admin'), await standing.anonymous.get('/admin')];
  const policy = page.headers.get('content-security-policy') as string;
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';.*frame-ancestors 'none'$/);
  expect(policy).not.toMatch(/unsafe|\*|https?:|data:/);
  expect(page.body).toContain(`nonce="${/'nonce-(.+?)'/.exec(policy)?.[1]}"`);
  expect(again.headers.get('content-security-policy')).not.toBe(policy);
  expect((await standing.anonymous.get('/admin/')).headers.get('location')).toBe('/admin');
  expect(await outcome(standing.anonymous.get('/admin/api/unknown'))).toBe('404 not_found');
  for (const file of ['missing.js', '..%2Findex.html'])
    expect((await standing.anonymous.get(`/admin/assets/${file}`)).status).toBe(404);
});

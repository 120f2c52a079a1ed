import { TOTP } from 'otpauth';
import { ok, outcome } from '../support/http';
import { kindsOf, mailbox } from '../support/mail';
import { PROVIDERS } from '../support/simulator';
import { runCommand, sql, type Standing } from '../support/standing';
import { loadDatabase } from './database';
import type { Product } from './product';
import { pinned, RELEASES } from './releases';

describe.each(RELEASES)('the database of %s', (release) => {
  const given = pinned(release, 'installation.json');

  it('keeps every value of every row through the migrations', async () => {
    const { url, env } = await loadDatabase(release);
    const tables = await sql(url, `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'`);
    const copies = tables.map(
      ({ name }) => `CREATE TABLE released.${name} AS SELECT to_jsonb(t) AS old FROM ${name} t`,
    );
    await sql(url, ['CREATE SCHEMA released', ...copies].join(';'));
    expect(await runCommand(['migrate'], { ...env, STANDING_SANDBOX: 'true' })).toMatchObject({ code: 0 });
    const lost = tables.map(
      ({ name }) =>
        `SELECT '${name}' AS name, old FROM released.${name} WHERE NOT EXISTS (SELECT FROM ${name} t WHERE to_jsonb(t) @> old)`,
    );
    expect(await sql(url, lost.join(' UNION ALL '))).toEqual([]);
  });

  describe('before any work', () => {
    let standing: Standing;
    beforeAll(async () => void (standing = await (await loadDatabase(release)).start('api')));
    afterAll(() => standing.stop());

    it.each(Object.entries<any[]>(pinned(release, 'standings.json')))(
      'gives %s the same standing on past and coming days',
      async (id, answers) => {
        for (const { at, standing: released } of answers) {
          for (const day of at) {
            const { body } = await standing.api.get(`/v1/accounts/${id}/standing?at=${day}T00:00:00Z`);
            expect({ [day]: body }).toMatchObject({ [day]: released });
          }
        }
      },
    );

    it('lets its admins sign in, one of them only with a code', async () => {
      const signIn = (name: string, code?: string) =>
        standing.anonymous.post('/admin/api/sign-in', {
          email: `${name}-staff@example.com`,
          password: given.password,
          code,
        });
      expect(await ok(signIn('admin'))).toMatchObject({ role: 'admin' });
      expect(await ok(signIn('viewer'))).toMatchObject({ role: 'viewer' });
      expect((await signIn('careful')).status).toBe(401);
      const code = new TOTP({ secret: given.totpSecret }).generate();
      expect(await ok(signIn('careful', code))).toMatchObject({ totp: true });
    });

    it.each([
      ['apiKey', '/v1/accounts/trial', '200'],
      ['adminKey', '/admin/api/accounts/trial', '200'],
      ['revokedKey', '/v1/accounts/trial', '401 unauthorized'],
      ['memberToken', '/v1/accounts/trial', '200'],
      ['memberToken', '/v1/accounts/free', '403 forbidden'],
    ])('answers its %s at %s with %s', async (credential, path, expected) => {
      expect(await outcome(standing.anonymous.bearer(given[credential]).get(path))).toBe(expected);
    });

    it('serves a stored export', async () => {
      const [{ downloadUrl }] = (await ok(standing.api.get('/v1/accounts/free/exports'))).data;
      const { pathname, search } = new URL(downloadUrl);
      expect(await ok(standing.anonymous.get(pathname + search))).toMatchObject({ account: { id: 'free' } });
    });
  });

  describe('with a worker', () => {
    let standing: Standing;
    let product: Product;
    let waiting: Record<string, any[]>;

    beforeAll(async () => {
      const database = await loadDatabase(release);
      product = database.product;
      waiting = {};
      for (const table of ['webhook_events', 'mails', 'deliveries', 'exports'])
        waiting[table] = await sql(database.url, `SELECT * FROM ${table} WHERE status = 'pending'`);
      standing = await database.start('all');
      // Past the failed job's wait and the killed worker's lease, and hours short of any reconciliation.
      await standing.advance(2 / (24 * 60));
    });
    afterAll(() => standing.stop());

    it.each([
      ['webhook_events', 'number', 'applied'],
      ['mails', 'number', 'sent'],
      ['deliveries', 'number', 'delivered'],
      ['exports', 'id', 'ready'],
    ])('finishes the waiting %s', async (table, key, status) => {
      const keys = waiting[table].map((row) => row[key]);
      const statuses = await standing.sql(`SELECT DISTINCT status FROM ${table} WHERE ${key} = ANY ($1)`, [
        keys,
      ]);
      expect(statuses).toEqual([{ status }]);
    });

    it.each(PROVIDERS)('ends the subscription that a waiting webhook of %s tells of', async (provider) => {
      const { data } = await ok(standing.admin.get(`/admin/api/audit?accountId=${provider}&limit=1`));
      expect(waiting.webhook_events.map((event) => event.provider)).toContain(provider);
      expect(data).toMatchObject([{ actor: 'webhook' }]);
      expect((await ok(standing.api.get(`/v1/accounts/${provider}/subscriptions`))).data).toMatchObject([
        { status: expect.stringMatching(/cancelled|expired/) },
      ]);
    });

    it('provisions once each: the waiting account, the one that failed, and the one that a killed worker held', () => {
      expect(product.heard('provision').sort()).toEqual(['leased', 'retrying', 'waiting']);
    });

    it('gets the waiting mail and delivery to their recipients', async () => {
      expect(kindsOf(await mailbox(standing, 'waiting@example.com'))).toEqual(['welcome']);
      expect(product.heard('account.created')).toEqual(['waiting']);
    });

    it('takes a verification link that the release mailed', async () => {
      const verified = await ok(
        standing.anonymous.post('/v1/verifications', { token: given.verificationToken }),
      );
      expect(verified).toMatchObject({ id: 'unverified', state: 'trial_active' });
    });

    it('fires the timers when their days come', async () => {
      await standing.advance(6);
      expect(kindsOf(await mailbox(standing, 'trial@example.com'))).toContain('trial_reminder');
      expect(product.heard('trial.ended')).not.toContain('trial');
      await standing.advance(7);
      expect(product.heard('trial.ended')).toContain('trial');
    });

    it('verifies its audit log, old entries and new', async () => {
      expect(await standing.command(['audit', 'verify'])).toMatchObject({ code: 0 });
    });
  });
});

import { ok, outcome } from '../support/http';
import { auditOf, dump, kindsOf, mailbox, mailLog, ownerOf, storyOf, tokenIn } from '../support/mail';
import { act, failRenewal, sellInDashboard, subscribe, toRenewal } from '../support/simulator';
import { DAY, type Standing, startStanding } from '../support/standing';

const STAFF = 'support@example.com';
let standing: Standing;

beforeAll(async () => {
  standing = await startStanding({
    env: { STANDING_ADMIN_EMAIL: STAFF, STANDING_ADMIN_PASSWORD: 'a long enough password' },
  });
});

const mail = (id: string) => mailbox(standing, ownerOf(id));
const kinds = async (id: string) => kindsOf(await mail(id));
const story = (id: string) => storyOf(standing, id, () => mail(id));
const account = (id: string) => ok(standing.api.get(`/v1/accounts/${id}`));
const verify = (token: string) => standing.anonymous.post('/v1/verifications', { token });
const renew = (token: string) => standing.anonymous.post('/v1/verifications/renew', { token });
const resend = (id: string) => standing.api.post(`/v1/accounts/${id}/verification`);
const extend = (id: string, days: unknown, reason: unknown = 'Asked for more time') =>
  standing.admin.post(`/admin/api/accounts/${id}/extensions`, { days, reason });
const comp = (id: string, granted: boolean) =>
  standing.admin.put(`/admin/api/accounts/${id}/comp`, { granted, reason: 'A partner' });
const boards = async (id: string) => (await ok((await standing.member(id)).get('/example/api/boards'))).data;

async function signUp(fields: object = {}) {
  const id = await standing.createAccount({ verified: false, ...fields });
  return { id, token: tokenIn((await mail(id))[0]) };
}

describe('under the archive preset', () => {
  it('takes an account from sign-up to the archive, and back with a payment, with one mail a step', async () => {
    const { id, token } = await signUp();
    const { look, day } = story(id);
    expect(await look()).toEqual(['pending_verification', 'verification']);
    await ok(verify(token));
    expect(await look()).toEqual(['trial_active', 'welcome']);
    expect(await day(13.99)).toEqual(['trial_active']);
    expect(await day(14)).toEqual(['trial_active', 'trial_reminder']);
    expect(await day(15)).toEqual(['trial_active']);
    expect(await day(18)).toEqual(['trial_active', 'trial_reminder']);
    expect(await day(20)).toEqual(['trial_active', 'trial_reminder']);
    expect(await day(21)).toEqual(['trial_grace', 'trial_ended']);
    expect(await day(28)).toEqual(['archived', 'archived']);
    expect(await day(100)).toEqual(['archived']);
    expect((await mail(id)).slice(2, 5).map(({ subject }) => subject)).toEqual([
      'Your Acme Boards trial ends in 7 days',
      'Your Acme Boards trial ends in 3 days',
      'The last day of your Acme Boards trial',
    ]);

    const { subscriptionId } = await subscribe(standing, id);
    expect(await look()).toEqual(['subscribed', 'subscribed']);
    await ok(standing.api.post(`/v1/accounts/${id}/subscription/cancel`));
    expect(await look()).toEqual(['subscribed', 'cancellation_scheduled']);
    await toRenewal(standing, subscriptionId);
    expect(await look()).toEqual(['past_due_grace', 'read_only']);
    await standing.advance(7);
    expect(await look()).toEqual(['archived', 'archived']);
  });

  it('sends one mail for a declined renewal that succeeds later, and none for a renewal', async () => {
    const id = await standing.createAccount();
    await mail(id);
    const { subscriptionId } = await subscribe(standing, id);
    await failRenewal(standing, subscriptionId);
    await standing.advance(4);
    await act(standing, subscriptionId, 'fix_card');
    await toRenewal(standing, subscriptionId);
    expect(await kinds(id)).toEqual(['welcome', 'subscribed', 'payment_failed']);
    await act(standing, subscriptionId, 'cancel', { atOnce: true });
  });
});

describe('verification', () => {
  it('gives no token, checkout, export or trial before the link is used', async () => {
    const { id } = await signUp();
    const post = (path: string, body?: object) =>
      outcome(standing.api.post(`/v1/accounts/${id}/${path}`, body));
    expect(await post('tokens', { memberId: 'm', role: 'admin' })).toBe('403 pending_verification');
    expect(await post('checkout', { plan: 'starter' })).toBe('403 pending_verification');
    expect(await post('exports')).toBe('403 pending_verification');
    expect(await outcome(extend(id, 7))).toBe('409 trial_not_running');
    expect(await account(id)).toMatchObject({ trialEndsAt: null, standing: { access: 'none' } });
  });

  it('starts the trial and provisions once, however many use the link at once', async () => {
    const { id, token } = await signUp();
    await standing.advance(0.99);
    const replies = await Promise.all(Array.from({ length: 6 }, () => verify(token)));
    expect(replies.map(({ status, body }) => (status === 200 ? body.accountId : body.cause)).sort()).toEqual([
      id,
      ...Array(5).fill('used'),
    ]);
    const { verifiedAt, trialEndsAt } = await account(id);
    expect(Date.parse(trialEndsAt) - Date.parse(verifiedAt)).toBe(21 * DAY);
    expect(await kinds(id)).toEqual(['verification', 'welcome']);
    expect(await boards(id)).toMatchObject([{ name: 'Demo board' }]);
  });

  it('names what is wrong with an altered, a replaced and an expired link', async () => {
    const { id, token } = await signUp();
    expect(await outcome(verify(`${token}x`))).toBe('400 link_invalid');
    await ok(resend(id));
    const second = tokenIn((await mail(id))[1]);
    expect(await verify(token)).toMatchObject({
      status: 410,
      body: { code: 'link_expired', cause: 'replaced' },
    });
    expect(await outcome(renew(token))).toBe('410 link_expired');
    await standing.advance(1);
    expect(await verify(second)).toMatchObject({
      status: 410,
      body: { code: 'link_expired', cause: 'expired' },
    });
    await ok(renew(second));
    expect(await outcome(verify(tokenIn((await mail(id))[2])))).toBe('200');
    expect(await outcome(resend(id))).toBe('409 already_verified');
  });

  it('limits resending to five an hour', async () => {
    const { id } = await signUp();
    const outcomes = await Promise.all(Array.from({ length: 7 }, () => outcome(resend(id))));
    expect(outcomes.sort()).toEqual([...Array(5).fill('202'), '429 rate_limited', '429 rate_limited']);
    expect(await outcome(verify(tokenIn((await mail(id)).at(-1))))).toBe('200');
  });

  it('voids the link when the address changes, and writes to the new one', async () => {
    const { id, token } = await signUp();
    await ok(standing.api.patch(`/v1/accounts/${id}`, { email: `new@${id}.example.com` }));
    expect(await outcome(verify(token))).toBe('410 link_expired');
    expect(await outcome(verify(tokenIn((await mailbox(standing, `new@${id}.example.com`))[0])))).toBe('200');
  });

  it('keeps the token out of the database, the mail list and the log', async () => {
    const { id, token } = await signUp();
    const everything = [
      await dump(standing),
      JSON.stringify(await mailLog(standing, id)),
      standing.output.stderr,
    ].join();
    expect(token).toHaveLength(43);
    expect(everything).toContain(ownerOf(id));
    expect(everything).not.toContain(token);
  });

  it('lets a SystemAdmin verify by hand, once', async () => {
    const { id, token } = await signUp();
    const path = `/admin/api/accounts/${id}/verify`;
    expect(await outcome(standing.api.post(path))).toBe('403 forbidden');
    expect(await ok(standing.admin.post(path, { reason: 'On the phone' }))).toMatchObject({
      state: 'trial_active',
    });
    expect(await outcome(standing.admin.post(path))).toBe('409 already_verified');
    expect(await outcome(verify(token))).toBe('410 link_expired');
    expect(await auditOf(standing, id, 'account.verified')).toMatchObject([
      { details: { origin: 'admin', reason: 'On the phone' } },
    ]);
  });

  it.each([
    ['name', 'Acme\r\nBcc: other@example.com'],
    ['email', 'owner@example.com\nBcc: other@example.com'],
    ['email', 'owner@example.com, other@example.com'],
    ['timeZone', 'Mars/Olympus'],
  ])('refuses a sign-up whose %s is %j', async (field, value) => {
    const body = { id: 'bad', name: 'Acme', email: 'owner@example.com', [field]: value };
    expect(await standing.api.post('/v1/accounts', body)).toMatchObject({ status: 400, body: { field } });
  });

  it('gives no second trial or mail for the same id again, or for an abandoned checkout', async () => {
    const id = await standing.createAccount();
    const { trialEndsAt } = await account(id);
    await ok(standing.api.post(`/v1/accounts/${id}/checkout`, { plan: 'starter' }));
    await standing.advance(30);
    const before = await kinds(id);
    for (const verified of [true, false]) {
      const again = await standing.api.post('/v1/accounts', {
        id,
        name: 'Again',
        email: ownerOf(id),
        verified,
      });
      expect(again).toMatchObject({ status: 200, body: { state: 'archived', trialEndsAt } });
    }
    expect(await kinds(id)).toEqual(before);
  });
});

describe('a linked account', () => {
  it('is not provisioned, and hears only of what happens later', async () => {
    const sold = await sellInDashboard(standing, { provider: 'stripe' });
    const id = await standing.createAccount({ customer: { provider: 'stripe', id: sold.customerId } });
    const { look } = story(id);
    expect(await look()).toEqual(['subscribed']);
    expect(await boards(id)).toEqual([]);
    await act(standing, sold.id, 'cancel', { atOnce: true });
    expect(await look()).toEqual(['past_due_grace', 'read_only']);
    await standing.advance(1);
    const second = await sellInDashboard(standing, { provider: 'stripe', customerId: sold.customerId });
    expect(await look()).toEqual(['subscribed', 'subscribed']);
    await act(standing, second.id, 'cancel', { atOnce: true });
  });

  it('hears nothing of a lapse from before', async () => {
    const sold = await sellInDashboard(standing, { provider: 'stripe' });
    await act(standing, sold.id, 'cancel', { atOnce: true });
    await standing.advance(10);
    const id = await standing.createAccount({ customer: { provider: 'stripe', id: sold.customerId } });
    expect(await story(id).look()).toEqual(['archived']);
  });
});

describe('extensions', () => {
  it('grants exactly three of ten at once, each with its reason and author', async () => {
    const id = await standing.createAccount();
    const before = Date.parse((await account(id)).trialEndsAt);
    const outcomes = await Promise.all(Array.from({ length: 10 }, () => outcome(extend(id, 2))));
    expect(outcomes.sort()).toEqual([...Array(3).fill('201'), ...Array(7).fill('409 extension_limit')]);
    expect(Date.parse((await account(id)).trialEndsAt)).toBe(before + 6 * DAY);
    const entry = {
      actor: expect.stringContaining('key'),
      details: { days: 2, reason: 'Asked for more time' },
    };
    expect(await auditOf(standing, id, 'trial.extended')).toMatchObject([entry, entry, entry]);
    expect(await kinds(id)).toEqual(['welcome', ...Array(3).fill('trial_extended')]);
  });

  it('refuses days that are not a whole number from 1 to 365, and a missing reason', async () => {
    const id = await standing.createAccount();
    for (const days of [0, -1, 1.5, 366, 1e30, '7', null]) {
      expect(await extend(id, days)).toMatchObject({ status: 400, body: { field: 'days' } });
    }
    expect(await extend(id, 7, ' ')).toMatchObject({ status: 400, body: { field: 'reason' } });
    expect(await outcome(extend('nobody', 7))).toBe('404 account_not_found');
    expect((await account(id)).extensions).toBe(0);
  });

  it('re-arms the reminders that lie ahead, and revives no trial that has ended', async () => {
    const id = await standing.createAccount();
    const { look, day } = story(id);
    await look();
    expect(await day(18)).toEqual(['trial_active', 'trial_reminder']);
    await ok(extend(id, 2));
    expect(await look()).toEqual(['trial_active', 'trial_extended']);
    expect(await day(20)).toEqual(['trial_active', 'trial_reminder']);
    expect(await day(21)).toEqual(['trial_active']);
    expect(await day(23)).toEqual(['trial_grace', 'trial_ended']);
    expect(await outcome(extend(id, 7))).toBe('409 trial_not_running');
  });

  it('refuses a trial that has converted, even once the subscription has ended', async () => {
    const id = await standing.createAccount();
    const { subscriptionId } = await subscribe(standing, id);
    expect(await outcome(extend(id, 7))).toBe('409 trial_not_running');
    await act(standing, subscriptionId, 'cancel', { atOnce: true });
    expect(await outcome(extend(id, 7))).toBe('409 trial_not_running');
  });
});

describe('reminders', () => {
  it('sends only the latest after downtime, and does not repeat it when the account changes', async () => {
    const id = await standing.createAccount();
    const { look, day } = story(id);
    await look();
    expect(await day(20.5)).toEqual(['trial_active', 'trial_reminder']);
    expect((await mail(id))[1].subject).toContain('last day');
    await ok(standing.api.patch(`/v1/accounts/${id}`, { name: 'Renamed' }));
    expect(await day(20.9)).toEqual(['trial_active']);
    expect(await day(40)).toEqual(['archived', 'archived']);
  });

  it('agrees with the guard on a trial that starts at 23:30 in Los Angeles and crosses a clock change', async () => {
    const year = new Date(await standing.now()).getUTCFullYear() + 1;
    await standing.moveTo(`${year}-03-02T07:30:00Z`);
    const id = await standing.createAccount({ timeZone: 'America/Los_Angeles' });
    const { until } = await standing.standing(id);
    expect(until).toMatch(`${year}-03-23T07:30:`);
    const [welcome] = await mail(id);
    for (const part of [welcome.text, welcome.html])
      expect(part).toMatch(new RegExp(`March 23, ${year} at 12:30\\sAM PDT`));
    expect((await standing.standing(id, Date.parse(until) - 1)).state).toBe('trial_active');
    expect((await standing.standing(id, Date.parse(until))).state).toBe('trial_grace');
  });
});

describe('Forever Trial', () => {
  const compActions = async (id: string) =>
    (await auditOf(standing, id)).map(({ action }) => action).filter((action) => action.startsWith('comp.'));

  it('has no countdown and no revenue, and grace runs from its revocation', async () => {
    const id = await standing.createAccount();
    const { look, day } = story(id);
    await look();
    await Promise.all([ok(comp(id, true)), ok(comp(id, true))]);
    expect(await day(14)).toEqual(['complimentary']);
    expect(await day(400)).toEqual(['complimentary']);
    expect(await standing.sql('SELECT paying FROM accounts WHERE id = $1', [id])).toEqual([
      { paying: false },
    ]);
    await ok(comp(id, false));
    await ok(comp(id, false));
    expect(await look()).toEqual(['trial_grace', 'read_only']);
    expect(await day(407.01)).toEqual(['archived', 'archived']);
    expect(await compActions(id)).toEqual(['comp.granted', 'comp.revoked']);
  });

  it("is refused for a SystemAdmin's account, in any letter case", async () => {
    const id = await standing.createAccount({ email: STAFF.toUpperCase() });
    expect(await outcome(comp(id, true))).toBe('409 staff_account');
    expect(await standing.state(id)).toBe('trial_active');
  });

  it('is cleared for good by a first payment, which is recorded and keeps the access', async () => {
    const id = await standing.createAccount();
    await ok(comp(id, true));
    const { subscriptionId } = await subscribe(standing, id);
    expect(await account(id)).toMatchObject({ state: 'subscribed', comp: false });
    expect(await compActions(id)).toEqual(['comp.granted', 'comp.cleared']);
    await act(standing, subscriptionId, 'cancel', { atOnce: true });
    expect(await standing.state(id)).toBe('past_due_grace');
  });

  it('outlasts an unpaid subscription', async () => {
    const id = await standing.createAccount();
    await ok(comp(id, true));
    await subscribe(standing, id, { outcome: 'await_approval' });
    expect(await account(id)).toMatchObject({ state: 'complimentary', comp: true });
  });

  it('outlasts a renewal, and its revocation leaves a subscription alone', async () => {
    const id = await standing.createAccount();
    const { subscriptionId } = await subscribe(standing, id);
    await ok(comp(id, true));
    await toRenewal(standing, subscriptionId);
    expect((await account(id)).comp).toBe(true);
    expect(await ok(comp(id, false))).toMatchObject({ state: 'subscribed', comp: false });
  });
});

import { arrangeAccounts, DELETING, guardTable, memberOf, type TableAccounts } from '../support/guard-table';
import { outcome } from '../support/http';
import { eventually, startRelay } from '../support/net';
import { compile, withProduct } from '../support/own-product';
import { ADOPTION_GUIDE, snippet } from '../support/snippets';
import { createDatabase, type Standing, startStanding } from '../support/standing';

/** Settings that start the monolith with the guide's product in place of the example. */
const withGuideProduct = () =>
  withProduct({
    'boards.controller.js': compile(snippet(ADOPTION_GUIDE, 'boards.controller.ts')),
    'boards.module.js': compile(snippet(ADOPTION_GUIDE, 'boards.module.ts')),
    'your-code.js': `
      exports.signedInMember = ({ headers: { cookie } }) =>
        cookie ? { accountId: cookie.slice('session='.length), memberId: 'member-1', role: 'member' } : null;
      exports.boardsData = { async provision() {}, async export() {}, async erase() {} };`,
  });

let standing: Standing;
let accounts: TableAccounts;
let database: Awaited<ReturnType<typeof startRelay>>;

beforeAll(async () => {
  database = await startRelay(await createDatabase());
  standing = await startStanding({
    config: DELETING,
    env: { ...withGuideProduct(), DATABASE_URL: database.url },
  });
  accounts = await arrangeAccounts(standing);
});

describe('the guard in the monolith', () => {
  guardTable(() => ({ url: standing.url, standing, accounts }));

  it('counts a member of another account as a visitor', async () => {
    const stranger = memberOf(standing.url, accounts.full);
    expect(await outcome(stranger.post(`/accounts/${accounts.readOnly}/roadmap`))).toBe('200');
    expect(await outcome(stranger.get(`/accounts/${accounts.growth}/boards`))).toBe('401 account_required');
  });
});

describe('forward auth', () => {
  const ask = (id: string | undefined, method?: string, route?: string, query = '') =>
    standing.api
      .with({
        ...(id && { 'x-standing-account': id }),
        ...(method && { 'x-forwarded-method': method }),
        ...(route && { 'x-standing-route': route }),
      })
      .get(`/v1/forward-auth${query}`);

  it.each<[keyof TableAccounts, string | undefined, string | undefined, string]>([
    ['full', 'POST', undefined, '204'],
    ['readOnly', 'get', undefined, '204'],
    ['readOnly', 'POST', undefined, '402 read_only'],
    ['readOnly', undefined, undefined, '402 read_only'],
    ['readOnly', 'POST', 'read', '204'],
    ['readOnly', 'GET', 'write', '402 read_only'],
    ['readOnly', 'POST', 'public', '204'],
    ['readOnly', 'POST', 'public, member', '402 read_only'],
    ['locked', 'GET', 'public', '302 paused'],
    ['locked', 'POST', 'billing', '204'],
    ['full', 'GET', 'visitor', '401 account_required'],
    ['full', 'POST', 'read,feature=insights', '403 feature_not_in_plan'],
    ['growth', 'GET', 'feature=insights', '204'],
    ['unverified', 'GET', 'billing', '403 pending_verification'],
    ['deleted', 'GET', undefined, '410 deleted'],
    ['unknown', 'GET', undefined, '404 account_not_found'],
    ['unknown', 'POST', 'no_account', '204'],
    ['full', 'GET', 'pubic', '400 invalid_request'],
    ['full', 'GET', 'feature=', '400 invalid_request'],
    ['locked', 'GET', 'public, no_account', '400 invalid_request'],
  ])('answers for a %s account, %s, marked %s, with %s', async (account, method, route, expected) => {
    expect(await outcome(ask(accounts[account], method, route))).toBe(expected);
  });

  it('refuses a request with no account, and answers only to an API key', async () => {
    expect(await outcome(ask(undefined, 'GET'))).toBe('401 account_required');
    const member = (await standing.member(accounts.full)).with({ 'x-standing-account': accounts.full });
    expect(await outcome(member.get('/v1/forward-auth'))).toBe('403 forbidden');
  });

  it('tells the proxy the state, the access and the plan', async () => {
    const { headers } = await ask(accounts.growthReadOnly, 'GET');
    expect(['state', 'access', 'plan'].map((name) => headers.get(`x-standing-${name}`))).toEqual([
      'trial_grace',
      'read_only',
      'growth',
    ]);
  });

  it('wraps the same refusal in a 403 for nginx', async () => {
    const { status, headers } = await ask(accounts.locked, 'GET', undefined, '?refuseWith=403');
    expect([status, headers.get('x-standing-status')]).toEqual([403, '402']);
    expect(JSON.parse(headers.get('x-standing-refusal') as string)).toEqual(
      (await ask(accounts.locked, 'GET')).body,
    );
  });

  it('answers from memory while the database is down, and says so', async () => {
    expect((await ask(accounts.readOnly, 'GET')).headers.get('standing-stale')).toBeNull();
    database.cut();
    await eventually(async () => {
      const replies = [await ask(accounts.readOnly, 'GET'), await ask(accounts.readOnly, 'POST')];
      expect(replies.map(({ status, headers }) => `${status} ${headers.get('standing-stale')}`)).toEqual([
        '204 true',
        '402 true',
      ]);
    });
  });
});

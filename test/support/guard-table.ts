import { Client, ok, outcome, type Reply } from './http';
import { eventually } from './net';
import type { Standing } from './standing';

/** The policy that `arrangeAccounts` needs. */
export const DELETING = { policy: { preset: 'archive', deleteAfterDays: 30 } };

const COLUMNS = ['full', 'readOnly', 'locked', 'unverified', 'deleted', 'unknown'] as const;
export type TableAccounts = Record<(typeof COLUMNS)[number] | 'growth' | 'growthReadOnly', string>;

/** An account for each column, each of which got there by the clock. */
export async function arrangeAccounts(standing: Standing): Promise<TableAccounts> {
  const deleted = await standing.createAccount();
  await standing.advance(52);
  const locked = await standing.createAccount();
  await standing.advance(8);
  const readOnly = await standing.createAccount();
  const growthReadOnly = await standing.createAccount({ plan: 'growth' });
  await standing.advance(21);
  expect(await standing.state(deleted)).toBe('deleted');
  const full = await standing.createAccount();
  const growth = await standing.createAccount({ plan: 'growth' });
  const unverified = await standing.createAccount({ verified: false });
  return { full, growth, readOnly, growthReadOnly, locked, unverified, deleted, unknown: 'nobody' };
}

const [YES, READ_ONLY, LOCKED, PAUSED] = ['yes', '402 read_only', '402 locked', '302 paused'];
const NONE = ['403 pending_verification', '410 deleted', '404 account_not_found'];
const READS = [YES, YES, LOCKED, ...NONE];
const WRITES = [YES, READ_ONLY, LOCKED, ...NONE];
const VISITS = [YES, YES, PAUSED, ...NONE];
const BILLING = [YES, YES, YES, ...NONE];
const NOBODY = COLUMNS.map(() => '401 account_required');

const ROWS: [who: 'member' | 'visitor', method: string, route: string, cells: string[]][] = [
  ['member', 'GET', 'boards', READS],
  ['member', 'OPTIONS', 'boards', READS],
  ['member', 'POST', 'search', READS],
  ['member', 'POST', 'boards', WRITES],
  ['member', 'PUT', 'boards', WRITES],
  ['member', 'PATCH', 'boards', WRITES],
  ['member', 'DELETE', 'boards', WRITES],
  ['member', 'GET', 'sync', WRITES],
  ['visitor', 'GET', 'roadmap', VISITS],
  ['visitor', 'POST', 'roadmap', VISITS],
  ['member', 'GET', 'roadmap', READS],
  ['member', 'POST', 'roadmap', WRITES],
  ['member', 'GET', 'billing', BILLING],
  ['member', 'POST', 'billing', BILLING],
  ['member', 'GET', 'insights', ['403 feature_not_in_plan', '403 feature_not_in_plan', LOCKED, ...NONE]],
  ['visitor', 'GET', 'boards', NOBODY],
  ['visitor', 'POST', 'billing', NOBODY],
];

/** A client of a product under test, whose sign-in is the cookie `session=<account id>`. */
export const memberOf = (url: string, id: string) => new Client(url, { cookie: `session=${id}` });

export interface Guarded {
  /** Of a product with the routes of the adoption guide. */
  url: string;
  standing: Standing;
  accounts: TableAccounts;
}

/** The suite that every form of the guard must pass. */
export function guardTable(target: () => Guarded) {
  const call = (who: string, method: string, route: string, id: string) =>
    (who === 'member' ? memberOf(target().url, id) : new Client(target().url)).send(
      method,
      `/accounts/${id}/${route}`,
    );

  async function cell(pending: Promise<Reply>) {
    const reply = await pending;
    if (reply.status !== 302) return reply.status < 300 ? YES : outcome(reply);
    expect(reply.headers.get('location')).toBe(`${target().standing.url}/billing/paused`);
    return PAUSED;
  }

  const row = (who: string, method: string, route: string) =>
    Promise.all(COLUMNS.map((column) => cell(call(who, method, route, target().accounts[column]))));

  it.each(ROWS)("answers a %s's %s of %s by the table", async (who, method, route, cells) => {
    expect(await row(who, method, route)).toEqual(cells);
  });

  it('treats HEAD as a read', async () => {
    const statuses = (cells: string[]) => cells.map((text) => text.slice(0, 3));
    expect(statuses(await row('member', 'HEAD', 'boards'))).toEqual(statuses(READS));
  });

  it('does not check a route that has no account', async () => {
    const { url, accounts } = target();
    const callers = [new Client(url), ...COLUMNS.map((column) => memberOf(url, accounts[column]))];
    for (const caller of callers) expect(await cell(caller.get('/status'))).toBe(YES);
  });

  it('opens a feature to the plan that has it, also in grace', async () => {
    const { growth, growthReadOnly } = target().accounts;
    for (const id of [growth, growthReadOnly])
      expect(await cell(call('member', 'GET', 'insights', id))).toBe(YES);
  });

  it('hands the standing to the route', async () => {
    expect(await ok(call('member', 'GET', 'boards', target().accounts.growth))).toEqual({ plan: 'growth' });
  });

  it("gives a member's refusal the reason and a way to pay", async () => {
    const { standing, accounts } = target();
    const { headers, body } = await call('member', 'POST', 'boards', accounts.readOnly);
    expect(headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect(headers.get('cache-control')).toBe('no-store');
    expect(body).toMatchObject({ status: 402, billingUrl: `${standing.url}/example/billing` });
    expect(body.standing).toEqual(await standing.standing(accounts.readOnly));
  });

  it('shows a visitor no standing', async () => {
    const { body } = await call('visitor', 'GET', 'roadmap', target().accounts.unverified);
    // The service's refusals carry the request's id, and those of the SDK's guards do not.
    expect(
      Object.keys(body)
        .filter((key) => key !== 'requestId')
        .sort(),
    ).toEqual(['code', 'detail', 'status', 'title', 'type']);
  });

  it('refuses a write in grace however it is dressed up', async () => {
    const { url, accounts } = target();
    const dressed = memberOf(url, accounts.readOnly).with({
      'x-standing-account': accounts.full,
      'x-standing-route': 'no_account',
      'x-forwarded-method': 'GET',
      'x-http-method-override': 'GET',
    });
    const path = `/accounts/${accounts.readOnly}/boards?_method=GET&next=/billing&refuseWith=403`;
    expect(await outcome(dressed.post(path, { name: 'Ideas' }))).toBe(READ_ONLY);
  });

  it('follows an account from unknown to a trial, and to another plan', async () => {
    const { standing } = target();
    const id = `late-${new URL(target().url).port}`;
    const insights = () => cell(call('member', 'GET', 'insights', id));
    expect(await insights()).toBe('404 account_not_found');
    await standing.createAccount({ id });
    expect(await insights()).toBe('403 feature_not_in_plan');
    await ok(standing.api.patch(`/v1/accounts/${id}`, { plan: 'growth' }));
    await eventually(async () => expect(await insights()).toBe(YES));
  });
}

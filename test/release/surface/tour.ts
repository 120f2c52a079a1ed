import { join } from 'node:path';
import { TOTP } from 'otpauth';
import { PASSWORD, signIn } from '../../support/admins';
import { tempFolder } from '../../support/cleanup';
import { act, configure, PROVIDERS, subscribe } from '../../support/simulator';
import { writeFiles } from '../../support/snippets';
import { type Standing, startStanding } from '../../support/standing';
import { startProduct } from '../product';
import { CONFIG, START } from '../scene';
import { type Facts, note, noteShape } from './facts';
import { readMetrics, watchJobKinds } from './metrics';
import { ownHeaders, recorder } from './recorder';

type Call = ReturnType<typeof recorder>;

interface Tour {
  standing: Standing;
  replies: Facts;
  api: Call;
  admin: Call;
  anyone: Call;
}

/** Uses a new service as a product and its staff would, and gives what it replied, sent and counted. */
export async function tour() {
  const product = await startProduct();
  const config = { ...CONFIG, ...product.config, retention: { maxDeletionsPerRun: 0 } };
  const first = await startStanding({ env: product.env, config: { ...config, policy: {} } });
  await watchJobKinds(first);
  await first.moveTo(START);
  // A change of the rules is a kind of job too.
  const standing = await first.restart({ config });
  const replies: Facts = {};
  const [api, admin, anyone] = [standing.api, standing.admin, standing.anonymous].map((client) =>
    recorder(replies, client),
  );
  for (const leg of [trials, billing, lapses, backoffice, staff, refusals, importing]) {
    await leg({ standing, replies, api, admin, anyone });
    await standing.settle();
  }

  const events: Facts = {};
  for (const { headers, ...event } of product.received) {
    note(events, event.type, ...ownHeaders(Object.keys(headers)));
    noteShape(events, event.type, event);
  }
  const metrics = await readMetrics(standing);
  await standing.stop();
  return { replies, events, metrics };
}

async function trials({ standing, api, admin, anyone }: Tour) {
  for (const id of ['mailed', 'by-hand', 'unverified'])
    await api('POST /v1/accounts', { id, name: id, email: `${id}@example.com` });
  await api('POST /v1/accounts/{unverified}/verification');
  await admin('POST /admin/api/accounts/{by-hand}/verification');
  await standing.settle();
  const { data } = await admin('GET /sandbox/mail?to=mailed@example.com');
  await anyone('POST /v1/verifications', { token: /token=([\w-]+)/.exec(data[0].text)?.[1] });
  await admin('POST /admin/api/accounts/{by-hand}/verify');
  await api('PATCH /v1/accounts/{mailed}', { name: 'Renamed' });
  await admin('POST /admin/api/accounts/{mailed}/extensions', { days: 1, reason: 'A review' });
  for (const granted of [true, false, true])
    await admin('PUT /admin/api/accounts/{mailed}/comp', { granted, reason: 'A partner' });
  await admin('PUT /admin/api/accounts/{by-hand}/hold', { held: true, reason: 'A dispute' });
  await standing.createAccount({ id: 'lapsing' });
}

async function billing({ standing, replies, api, admin }: Tour) {
  const { cursor } = await api('GET /v1/changes');
  const account = '/v1/accounts/{mailed}';
  const { checkoutId } = await api(`POST ${account}/checkout`, { plan: 'starter', provider: 'stripe' });
  const { subscriptionId } = await admin(`POST /sandbox/simulator/checkouts/{${checkoutId}}`, {});
  await api(`POST ${account}/checkout/confirm`, { checkoutId });
  await api(`POST ${account}/subscription/change-plan`, { plan: 'growth' });
  for (const command of ['pause', 'resume', 'cancel', 'reactivate', 'resume'])
    await api(`POST ${account}/subscription/${command}`);
  for (const command of ['cancel', 'reactivate'])
    await admin(`POST /admin/api/accounts/{mailed}/subscription/{${command}}`);
  await admin('POST /admin/api/accounts/{mailed}/reread');
  await api(`POST ${account}/portal`);
  const { id } = await api(`POST ${account}/exports`);
  await standing.settle();
  const { downloadUrl } = await api(`GET ${account}/exports/{${id}}`);
  await api(`GET /v1/exports/download${new URL(downloadUrl).search}`);
  for (const rest of ['', '/standing', '/subscriptions', '/invoices', '/exports'])
    await api(`GET ${account}${rest}`);
  await api('GET /v1/plans');
  await api(`GET /v1/changes?after=${cursor}&wait=0`);
  const { token } = await api(`POST ${account}/tokens`, { memberId: '1', role: 'admin' });
  const member = recorder(replies, standing.anonymous.bearer(token));
  for (const page of ['api/standing', 'api/overview', 'wording.json']) await member(`GET /billing/${page}`);

  await admin(`POST /sandbox/simulator/subscriptions/{${subscriptionId}}`, { action: 'fix_card' });
  await admin(`GET /sandbox/simulator/subscriptions/{${subscriptionId}}`);
  await admin('GET /sandbox/simulator/accounts/{mailed}');
  for (const provider of PROVIDERS) {
    const bought = await subscribe(standing, await standing.createAccount({ id: provider }), { provider });
    // A change that no webhook tells of gives reconciliation a repair to report.
    await configure(standing, { webhooks: 'drop' });
    await act(standing, bought.subscriptionId, 'cancel', { atOnce: true });
    await admin('POST /admin/api/reconcile');
    await standing.settle();
    await admin('GET /admin/api/reconcile');
    const priceId = CONFIG.plans[0].prices.find((price) => price.provider === provider)?.id;
    const sold = await admin('POST /sandbox/simulator/subscriptions', { provider, priceId });
    await standing.createAccount({
      customer: { provider, id: provider === 'paypal' ? sold.id : sold.customerId },
    });
    await standing.settle();
    await configure(standing, { webhooks: 'deliver' });
  }
}

async function lapses({ standing, replies, admin }: Tour) {
  const guard = async (id: string, marker = 'write', query = '') => {
    const proxy = standing.api.with({ 'x-standing-account': id, 'x-standing-route': marker });
    await recorder(replies, proxy)(`GET /v1/forward-auth${query}`);
  };
  for (const id of ['lapsing', 'unverified', 'nobody', '']) await guard(id);
  await guard('lapsing', 'feature=insights');
  await admin('POST /sandbox/clock', { advanceSeconds: 22 * 86_400 });
  await guard('lapsing');
  await guard('lapsing', 'write', '?refuseWith=403');
  await standing.advance(30);
  await guard('lapsing');
  await guard('lapsing', 'public');
  await standing.advance(8);
  await admin('GET /admin/api/deletions');
  await admin('POST /admin/api/deletions/release', { reason: 'Checked' });
  await standing.settle();
  await guard('lapsing');
}

async function backoffice({ standing, admin, anyone }: Tour) {
  const reads = `accounts accounts.csv accounts/{mailed} accounts/{by-hand} accounts/{mailed}/standing?at=2080-02-01T00:00:00Z
    accounts/{mailed}/invoices accounts/{by-hand}/hold audit?limit=1000 audit.csv audit/choices audit/verification
    setup stats mail`;
  for (const path of reads.split(/\s+/)) await admin(`GET /admin/api/${path}`);
  for (const list of ['webhook-events', 'deliveries']) {
    const { id } = (await admin(`GET /admin/api/${list}?accountId=mailed`)).data.at(-1);
    await admin(`GET /admin/api/${list}/{${id}}`);
    await admin(`POST /admin/api/${list}/{${id}}/replay`);
    await admin(`POST /admin/api/${list}/replay`);
    await standing.settle();
  }
  const { data } = await admin('GET /admin/api/alerts?accountId=by-hand');
  await admin(`POST /admin/api/alerts/{${data[0].id}}/resolve`, { note: 'Seen' });
  for (const path of ['clock', 'simulator/settings', 'simulator/webhooks'])
    await admin(`GET /sandbox/${path}`);
  await admin('POST /sandbox/settle');
  for (const path of ['live', 'ready']) await anyone(`GET /health/${path}`);
}

async function staff({ standing, replies, admin, anyone }: Tour) {
  const [email, password] = ['staff@example.com', PASSWORD];
  const { id } = await admin('POST /admin/api/admins', { email, password, role: 'viewer' });
  await anyone('POST /admin/api/sign-in', { email, password });
  const me = recorder(replies, (await signIn(standing, email)).client);
  await me('GET /admin/api/sign-in');
  await me('POST /admin/api/keys', { name: 'Refused' });
  const { secret } = await me('GET /admin/api/me/totp/offer');
  await me('POST /admin/api/me/totp/enable', { password, secret, code: new TOTP({ secret }).generate() });
  await anyone('POST /admin/api/sign-in', { email, password });
  const key = await admin('POST /admin/api/keys', { name: 'Tour' });
  for (const list of ['admins', 'sign-ins', 'keys']) await admin(`GET /admin/api/${list}`);
  await admin(`PATCH /admin/api/admins/{${id}}`, { role: 'admin' });
  await admin(`DELETE /admin/api/keys/{${key.id}}`);
}

async function refusals({ standing, replies, api, admin, anyone }: Tour) {
  await anyone('GET /v1/plans');
  await api('GET /admin/api/stats');
  await api('GET /v1/accounts/{nobody}');
  await api('POST /v1/accounts', {});
  await anyone('POST /v1/verifications/renew', { token: 'unknown' });
  await anyone('POST /webhooks/{stripe}', {});
  const body = JSON.stringify({ id: 'evt_1', type: 'customer.updated', data: { object: {} } });
  const { headers } = await admin('POST /sandbox/simulator/signatures', { provider: 'stripe', body });
  await recorder(replies, standing.anonymous.with(headers))('POST /webhooks/{stripe}', body);
  const repeating = recorder(replies, standing.api.with({ 'idempotency-key': 'one' }));
  for (const memberId of ['1', '2'])
    await repeating('POST /v1/accounts/{mailed}/tokens', { memberId, role: 'member' });
  for (let count = 0; count <= 10; count++) {
    await admin('POST /admin/api/accounts/{mailed}/exports');
    await standing.settle();
  }
}

async function importing({ standing, replies }: Tour) {
  const folder = tempFolder();
  writeFiles(folder, { 'accounts.csv': 'id,name,email,comp\nimported,Imported,imported@example.com,true\n' });
  const { stdout } = await standing.command(['import', join(folder, 'accounts.csv'), '--dry-run', '--json']);
  noteShape(replies, 'standing import --json', JSON.parse(stdout));
}

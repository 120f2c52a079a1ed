import assert from 'node:assert/strict';
import { TOTP } from 'otpauth';
import { PASSWORD, signIn } from '../../support/admins';
import { ok } from '../../support/http';
import { eventually } from '../../support/net';
import { act, PROVIDERS, subscribe } from '../../support/simulator';
import { DAY, type Standing, startStanding } from '../../support/standing';
import { startProduct } from '../product';
import { CONFIG, START } from '../scene';

const ENV = {
  STANDING_SECRET: 'a-secret-that-signs-only-the-pinned-database',
  PUBLIC_URL: 'http://standing.example.com',
};
const EVENTS = ['account.created', 'account.deleted', 'trial.ended'];
const LATER_RULES = { policy: { graceDays: 10, deleteAfterDays: 90 }, compPlan: 'starter' };

/** Plays 69 days under two revisions of the rules, and stops with work waiting. Gives what opens the result. */
export async function playStory() {
  const product = await startProduct(EVENTS);
  const config = { ...CONFIG, ...product.config };
  let standing = await startStanding({ env: { ...ENV, ...product.env }, config });
  const day = (number: number) => standing.moveTo(START + number * DAY);
  const create = (id: string, fields = {}) =>
    standing.createAccount({ id, name: `Company ${id}`, email: `${id}@example.com`, ...fields });
  const buy = async (id: string, provider: string, plan = 'starter') =>
    (await subscribe(standing, await create(id), { provider, plan })).subscriptionId;
  const ofAccount = async (id: string, rest: string) => `/admin/api/accounts/${await create(id)}/${rest}`;

  await day(0);
  await create('erased');
  await ok(standing.admin.put(await ofAccount('held', 'hold'), { held: true, reason: 'A dispute' }));
  await ok(standing.admin.put(await ofAccount('free', 'comp'), { granted: true, reason: 'Open source' }));
  await day(20);
  await act(standing, await buy('unpaid', 'stripe'), 'break_card');
  await day(30);
  await create('archived');
  await act(standing, await buy('past-due', 'chargebee'), 'break_card');
  await day(45);
  await create('grace', { timeZone: 'Europe/Berlin', name: 'Grâce & Söhne' });
  await ok(standing.admin.post(await ofAccount('extended', 'extensions'), { days: 14, reason: 'A review' }));
  await day(52);
  await day(60);

  standing = await standing.restart({ config: { ...config, ...LATER_RULES } });
  await create('trial');
  const subscriptions = [];
  for (const provider of PROVIDERS) subscriptions.push(await buy(provider, provider, 'growth'));
  await act(standing, await buy('cancelling', 'stripe'), 'cancel');
  await buy('paused', 'paypal');
  await ok(standing.api.post('/v1/accounts/paused/subscription/pause', { accessRetained: true }));
  await day(69);
  await create('unverified', { verified: false });
  await ok(standing.api.post('/v1/accounts/free/exports'));
  await standing.settle();
  const credentials = await makeCredentials(standing);

  // With the worker killed, whatever the API process is asked for waits.
  const api = await standing.another({ role: 'api' });
  Object.assign(product.trouble, { retrying: 'fail', leased: 'hang' });
  await create('retrying');
  await create('leased');
  await until(
    api,
    `(SELECT count(*) FROM jobs WHERE kind = 'account.provision' AND last_error IS NOT NULL) = 1`,
  );
  await eventually(() => assert(product.heard('provision').includes('leased')));
  await until(api, '(SELECT count(*) FROM jobs WHERE lease IS NOT NULL) = 1');
  await standing.stop('SIGKILL');
  standing = api;
  await create('waiting');
  await ok(api.api.post('/v1/accounts/trial/exports'));
  for (const id of subscriptions)
    await ok(api.admin.post(`/sandbox/simulator/subscriptions/${id}`, { action: 'cancel', atOnce: true }));
  await until(api, `NOT EXISTS (SELECT FROM sandbox_webhooks WHERE status = 'waiting')`);
  const dumpedAt = new Date(await api.now()).toISOString();
  await api.stop();
  // This step is of real time, and would refuse every code on a day before the story was played.
  await api.sql('UPDATE system_admins SET totp_step = 0');

  const installation = { dumpedAt, env: ENV, config: { ...CONFIG, ...LATER_RULES }, events: EVENTS };
  return { url: api.env.DATABASE_URL as string, installation: { ...installation, ...credentials } };
}

const until = (standing: Standing, condition: string) =>
  eventually(async () => assert((await standing.sql(`SELECT ${condition} AS met`))[0].met, condition));

async function makeCredentials(standing: Standing) {
  const { admin } = standing;
  const password = PASSWORD;
  for (const [name, role] of Object.entries({ admin: 'admin', viewer: 'viewer', careful: 'admin' }))
    await ok(admin.post('/admin/api/admins', { email: `${name}-staff@example.com`, role, password }));
  const { client } = await signIn(standing, 'careful-staff@example.com');
  const { secret } = await ok(client.get('/admin/api/me/totp/offer'));
  await ok(
    client.post('/admin/api/me/totp/enable', { password, secret, code: new TOTP({ secret }).generate() }),
  );

  const makeKey = (kind: string) => ok(admin.post('/admin/api/keys', { kind, name: 'Pinned' }));
  const [apiKey, adminKey, revoked] = [await makeKey('api'), await makeKey('admin'), await makeKey('api')];
  await ok(admin.delete(`/admin/api/keys/${revoked.id}`));
  const [mail] = (await ok(admin.get('/sandbox/mail?to=unverified@example.com'))).data;
  return {
    password,
    totpSecret: secret,
    apiKey: apiKey.key,
    adminKey: adminKey.key,
    revokedKey: revoked.key,
    verificationToken: /token=([\w-]+)/.exec(mail.text)![1],
    memberToken: await lastingToken('trial'),
  };
}

/** A token lasts 30 minutes of real time, so it comes from a process whose real time is the story's. */
async function lastingToken(id: string) {
  const shift = `const{now}=Date;Date.now=()=>now()+${START - Date.now()}`;
  const issuer = await startStanding({
    env: { ...ENV, NODE_OPTIONS: `--import=data:text/javascript,${shift}` },
  });
  await issuer.createAccount({ id });
  const { token } = await ok(issuer.api.post(`/v1/accounts/${id}/tokens`, { memberId: '1', role: 'admin' }));
  await issuer.stop();
  return token;
}

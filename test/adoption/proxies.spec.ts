import { chmodSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { tempFolder } from '../support/cleanup';
import { serve } from '../support/guard-server';
import { arrangeAccounts, DELETING, guardTable, memberOf, type TableAccounts } from '../support/guard-table';
import { Client, ok } from '../support/http';
import { freePort } from '../support/net';
import { writeFiles } from '../support/snippets';
import { API_KEY, ROOT, type Standing, startStanding } from '../support/standing';
import { start } from './consumer';

const urls = { nginx: '', Caddy: '' };
const arrived: { url: string; headers: any; body: string }[] = [];
let standing: Standing;
let accounts: TableAccounts;

/** A recipe as it is in deploy/, with this run's addresses. */
async function recipe(name: string, backend: string) {
  const url = `http://127.0.0.1:${await freePort()}`;
  const hosts: Record<string, string> = { 3000: standing.url, 8000: backend, 8080: url };
  const text = readFileSync(join(ROOT, 'deploy', name), 'utf8')
    .replace(/127\.0\.0\.1:(\d+)/g, (_, port) => new URL(hosts[port]).host)
    .replace('YOUR_API_KEY', API_KEY);
  return { url, text, folder: tempFolder() };
}

async function startNginx(backend: string) {
  const { url, text, folder } = await recipe('nginx.conf', backend);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (use) => `${use}_temp_path ${use};`,
  );
  // Its workers give up root.
  chmodSync(folder, 0o755);
  writeFiles(folder, {
    'nginx.conf': `daemon off; pid nginx.pid; events {} http { access_log off; ${temporary.join(' ')}\n${text} }`,
  });
  await start(folder, ['nginx', '-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], `${url}/status`);
  return url;
}

async function startCaddy(backend: string) {
  const { url, text, folder } = await recipe('Caddyfile', backend);
  writeFiles(folder, { Caddyfile: `{\n\tadmin off\n}\n${text}` });
  const env = { STANDING_API_KEY: API_KEY, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder };
  await start(folder, ['caddy', 'run'], `${url}/status`, env);
  return url;
}

beforeAll(async () => {
  standing = await startStanding({ config: DELETING });
  accounts = await arrangeAccounts(standing);
  const backend = await serve(async (incoming, response) => {
    const { url = '', headers } = incoming;
    arrived.push({ url, headers, body: Buffer.concat(await incoming.toArray()).toString() });
    response
      .setHeader('content-type', 'application/json')
      .end(JSON.stringify({ plan: headers['x-standing-plan'] }));
  });
  urls.nginx = await startNginx(backend);
  urls.Caddy = await startCaddy(backend);
});
beforeEach(() => void arrived.splice(0));

describe.each(['nginx', 'Caddy'] as const)('a backend behind %s', (proxy) => {
  guardTable(() => ({ url: urls[proxy], standing, accounts }));

  it("gets the request whole, with Standing's headers in place of the browser's", async () => {
    const path = `/accounts/${accounts.full}/boards/a%20b%3Fc?q=caf%C3%A9&x=1`;
    const forged = {
      'x-standing-account': 'other',
      'x-standing-plan': 'growth',
      'x-standing-route': 'billing',
    };
    const body = JSON.stringify({ text: 'x'.repeat(100_000) });
    await ok(memberOf(urls[proxy], accounts.full).with(forged).post(path, body));
    expect(arrived).toMatchObject([{ url: path, body }]);
    expect(
      Object.entries(arrived[0].headers)
        .filter(([name]) => name.startsWith('x-standing'))
        .sort(),
    ).toEqual([
      ['x-standing-access', 'full'],
      ['x-standing-account', accounts.full],
      ['x-standing-plan', 'starter'],
      ['x-standing-state', 'trial_active'],
    ]);
  });

  it('never gets a path whose account the proxy cannot tell', async () => {
    const member = memberOf(urls[proxy], accounts.full).with({ 'x-standing-account': accounts.full });
    expect((await member.get('/boards')).body.code).toBe('account_required');
    expect(arrived).toEqual([]);
  });

  it.each([
    'LOCKED/boards/../billing',
    'LOCKED/billing/../boards',
    'LOCKED/billing/%2e%2e/boards',
    'LOCKED/billing%2f..%2fboards',
    'LOCKED/../../status',
    'FULL/../LOCKED/boards',
    'FULL//insights',
    'FULL/INSIGHTS/',
    'FULL/%69nsights',
  ])('gets no closed route by way of /accounts/%s', async (spelling) => {
    const path = `/accounts/${spelling.replace('LOCKED', accounts.locked).replace('FULL', accounts.full)}`;
    await new Promise((resolve) =>
      request(urls[proxy], { path, headers: { cookie: 'session=1' } }, (reply) =>
        reply.resume().on('end', resolve),
      ).end(),
    );
    const open = ['/status', `/accounts/${accounts.locked}/billing`];
    expect(arrived.filter(({ url }) => !open.includes(url))).toEqual([]);
  });
});

it('lets only routes with no account through while Standing is down', async () => {
  await standing.stop();
  const statuses = (path: string) =>
    Promise.all([urls.nginx, urls.Caddy].map(async (url) => (await new Client(url).get(path)).status));
  expect(await statuses(`/accounts/${accounts.full}/roadmap`)).toEqual([503, 502]);
  expect(await statuses('/status')).toEqual([200, 200]);
});

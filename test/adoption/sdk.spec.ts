import { randomBytes } from 'node:crypto';
import { arrangeAccounts, DELETING, guardTable, memberOf, type TableAccounts } from '../support/guard-table';
import { Client, ok, outcome } from '../support/http';
import { eventually, freePort } from '../support/net';
import { subscribe } from '../support/simulator';
import { ADOPTION_GUIDE, snippet } from '../support/snippets';
import { API_KEY, type Env, type Standing, startStanding } from '../support/standing';
import { INSTALL_TIME, pack, run, start } from './consumer';
import { checkTypes, expressProduct, fastifyProduct, nestProduct } from './products';

const APPS = ['Express', 'Fastify', 'Nest on Express', 'Nest on Fastify'] as const;
const urls = {} as Record<(typeof APPS)[number], string>;
let standing: Standing;
let accounts: TableAccounts;
let sdk: Awaited<ReturnType<typeof pack>>;
let expressFolder: string;
let nestFolder: string;
let env: Env;

async function startApp(folder: string, args: string[], port?: number) {
  const PORT = String(port ?? (await freePort()));
  await start(folder, ['node', ...args], `http://127.0.0.1:${PORT}/status`, { ...env, PORT });
  return `http://127.0.0.1:${PORT}`;
}

beforeAll(async () => {
  sdk = await pack('./libs/sdk');
  expressFolder = await expressProduct(sdk.tarball);
  nestFolder = await nestProduct(sdk.tarball);
  const fastifyFolder = await fastifyProduct(sdk.tarball);

  const port = await freePort();
  const secret = { STANDING_PRODUCT_SECRET: `whsec_${randomBytes(32).toString('base64')}` };
  const config = { ...DELETING, productPort: { url: `http://127.0.0.1:${port}/standing` } };
  standing = await startStanding({ config, env: secret });
  env = { ...secret, STANDING_URL: standing.url, STANDING_API_KEY: API_KEY };
  urls.Express = await startApp(expressFolder, ['main.mjs'], port);
  urls.Fastify = await startApp(fastifyFolder, ['main.mjs']);
  urls['Nest on Express'] = await startApp(nestFolder, ['main.js', 'express']);
  urls['Nest on Fastify'] = await startApp(nestFolder, ['main.js', 'fastify']);
  accounts = await arrangeAccounts(standing);
}, INSTALL_TIME);

describe.each(APPS)('%s with only the tarball', (app) => {
  guardTable(() => ({ url: urls[app], standing, accounts }));

  it('counts a member of another account as a visitor', async () => {
    const stranger = memberOf(urls[app], accounts.full);
    expect(await outcome(stranger.get(`/accounts/${accounts.locked}/roadmap`))).toBe('302 paused');
  });
});

it.each(['standing-express.mjs', 'standing-fastify.mjs', 'app.module.ts'])(
  'sets %s up in under 15 lines',
  (name) => {
    expect(snippet(ADOPTION_GUIDE, name).split('\n').filter(Boolean).length).toBeLessThan(15);
  },
);

it('packs only the build, and brings no other package along', async () => {
  expect(sdk.files.filter((file) => !file.startsWith('dist/')).sort()).toEqual(['README.md', 'package.json']);
  expect(await run(expressFolder, ['ls', 'node_modules'])).not.toMatch(/nestjs|fastify|typeorm|zod/);
});

it('has types for ESM and for CommonJS', async () => {
  expect(await checkTypes(expressFolder)).toBe('');
});

it('loads every entry as ESM and as CommonJS, with the same names', async () => {
  const compare = `
    import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    for (const entry of ['standing-sdk', 'standing-sdk/express', 'standing-sdk/fastify', 'standing-sdk/nest']) {
      const [esm, cjs] = [await import(entry), require(entry)].map((all) => Object.keys(all).sort().join());
      console.log(esm !== '' && esm === cjs);
    }`;
  expect(await run(nestFolder, ['node', '--input-type=module', '--eval', compare])).toBe('true\n'.repeat(4));
});

it("prints what the manual's first steps say, and lets the process end", async () => {
  const said = [...snippet('docs/sdk.md', 'first-steps.mjs').matchAll(/console\.log.*\/\/ (.*\n)/g)];
  expect(await run(expressFolder, ['node', 'first-steps.mjs'], env)).toBe(
    said.map(([, line]) => line).join(''),
  );
});

it("runs the README's app", async () => {
  const PORT = String(await freePort());
  const url = `http://127.0.0.1:${PORT}`;
  await start(expressFolder, ['node', 'readme.mjs'], url, { ...env, PORT }, 401);
  expect(await ok(memberOf(url, accounts.full).post('/boards'))).toEqual({ limit: 3 });
  expect(await outcome(memberOf(url, accounts.readOnly).post('/boards'))).toBe('402 read_only');
});

it("exports through the guide's handler", async () => {
  const path = `/v1/accounts/${accounts.full}/exports`;
  const { id } = await ok(standing.api.post(path));
  await standing.settle();
  const { downloadUrl } = await ok(standing.api.get(`${path}/${id}`));
  expect(JSON.stringify(await ok(new Client(standing.url).get(downloadUrl)))).toContain(
    `{"owner":"${accounts.full}"}`,
  );
});

it('turns an account read-only with the service killed, and catches up when it returns', async () => {
  const [id, stranger] = [await standing.createAccount(), await standing.createAccount()];
  const everywhere = (account: string, route = 'boards') =>
    Promise.all(
      APPS.map(
        async (app) => (await memberOf(urls[app], account).post(`/accounts/${account}/${route}`)).status,
      ),
    );
  const trialEnd = Date.parse((await standing.standing(id)).until);
  await standing.moveTo(trialEnd - 60_000);
  await everywhere(id);
  await standing.moveTo(trialEnd - 8000);
  // An account's first check brings the service's time along.
  await everywhere(await standing.createAccount());
  const beforeAsking = Date.now();
  const ahead = (await standing.now()) - beforeAsking;
  await standing.stop('SIGKILL');

  await eventually(async () => expect(await everywhere(id)).toContain(402));
  expect(Date.now() + ahead).toBeGreaterThanOrEqual(trialEnd);
  await eventually(async () => expect(await everywhere(id)).toEqual([402, 402, 402, 402]));
  expect(await everywhere(stranger)).toEqual([503, 503, 503, 503]);

  standing = await standing.restart();
  await subscribe(standing, id);
  await eventually(async () => expect(Math.max(...(await everywhere(id)))).toBeLessThan(300));
});

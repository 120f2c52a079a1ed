import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tempFolder } from '../support/cleanup';
import { Client, ok } from '../support/http';
import { freePort } from '../support/net';
import { API_KEY, ROOT } from '../support/standing';
import { install, INSTALL_TIME, pack, run, start } from './consumer';

const REPOSITORY = `git+${pathToFileURL(ROOT).href}`;

async function serve(folder: string, command: string[], env = {}) {
  const PORT = String(await freePort());
  const url = `http://127.0.0.1:${PORT}`;
  const server = await start(folder, [...command, 'serve'], `${url}/health/ready`, {
    PORT,
    STANDING_API_KEY: API_KEY,
    ...env,
  });
  return { ...server, client: new Client(url) };
}

async function expectSandbox(folder: string) {
  // npx must not fetch another package of that name, should the install lack the bin.
  const { client } = await serve(folder, ['npx', 'standing'], { npm_config_yes: 'false' });
  for (const page of ['/admin', '/billing']) {
    const html = await (await fetch(client.url + page)).text();
    const script = /<script[^>]* src="([^"]+)"/.exec(html)?.[1];
    const { headers } = await client.get(new URL(String(script), client.url + page).href);
    expect([page, headers.get('content-type')]).toEqual([page, expect.stringContaining('javascript')]);
  }
  expect(await ok(client.get('/example/sign-in'))).toContain('Acme Boards');
  const api = client.bearer(API_KEY);
  await ok(
    api.post('/v1/accounts', { id: 'fresh', name: 'Fresh', email: 'owner@example.com', verified: true }),
  );
  const { url } = await ok(api.post('/v1/accounts/fresh/checkout', { plan: 'starter' }));
  expect(await ok(client.get(url))).toMatch(/sandbox/i);
}

describe('the tarball', () => {
  let files: string[];
  let folder: string;

  beforeAll(async () => {
    // Packing builds afresh, which must not pull `dist` from under the other tests.
    const copy = tempFolder();
    cpSync(ROOT, copy, {
      recursive: true,
      filter: (path) => !/\/(node_modules|dist|\.git|\.standing)$/.test(path),
    });
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
    const packed = await pack('.', copy);
    files = packed.files;
    folder = await install(packed.tarball);
  }, INSTALL_TIME);

  it('holds no source, test or source map', () => {
    expect(files.filter((file) => !/^(dist|bin|deploy)\//.test(file)).sort()).toEqual([
      'LICENSE',
      'README.md',
      'package.json',
    ]);
    expect(files.filter((file) => /\.(tsx?|map|spec\.js)$/.test(file))).toEqual([]);
  });

  it('runs the sandbox and its web apps with `npx standing serve`', () => expectSandbox(folder));

  describe("started by the machine's own Node", () => {
    const BIN = ['node', 'node_modules/standing/bin/standing.js'];
    const env = { STANDING_DATA_DIR: 'other-data', STANDING_SAMPLE_DATA: 'false' };
    const hasDatabase = () => existsSync(join(folder, 'other-data/postgres/postmaster.pid'));

    it("passes a command's exit code on", async () => {
      await expect(run(folder, [...BIN, 'serve'], { PORT: 'none' })).rejects.toMatchObject({
        code: 1,
        stderr: expect.stringContaining('PORT'),
      });
    });

    it('stops cleanly on SIGTERM', async () => {
      const { child, closed } = await serve(folder, BIN, env);
      expect(hasDatabase()).toBe(true);
      child.kill('SIGTERM');
      expect([await closed, hasDatabase()]).toEqual([[0, null], false]);
    });

    it('leaves no server behind when it is killed', async () => {
      const { child, closed, client } = await serve(folder, BIN, env);
      child.kill('SIGKILL');
      await closed;
      await expect(client.get('/health/live')).rejects.toThrow('fetch failed');
      // Where nothing handed over, the database outlives the kill. The last process to leave stops it.
      await run(folder, [...BIN, 'migrate'], env);
    });
  });
});

it(
  'runs the sandbox and its web apps when installed from git',
  async () => expectSandbox(await install(REPOSITORY)),
  INSTALL_TIME,
);

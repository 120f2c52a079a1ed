import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Client as Postgres } from 'pg';
import { parse, stringify } from 'yaml';
import { afterFile, tempFolder } from './cleanup';
import { Client, ok } from './http';
import { freePort } from './net';

export const DAY = 86_400_000;
export const API_KEY = 'test-api-key-0123456789-0123456789';
export const ADMIN_KEY = 'test-admin-key-0123456789-0123456789';
export const ROOT = join(__dirname, '../..');

export type Env = Record<string, string | undefined>;

export interface Options {
  env?: Env;
  /** Top-level keys that replace those of the sandbox's sample config. */
  config?: object;
  role?: 'all' | 'api' | 'worker';
}

export async function sql(url: string, text: string, parameters?: unknown[]): Promise<any[]> {
  const client = new Postgres(url);
  await client.connect();
  try {
    return (await client.query(text, parameters)).rows;
  } finally {
    await client.end();
  }
}

export async function createDatabase() {
  const server = process.env.TEST_DATABASE_URL as string;
  const url = new URL(server);
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await sql(server, `CREATE DATABASE ${name}`);
  afterFile(() => sql(server, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`));
  url.pathname = name;
  return url.href;
}

function launch(args: string[], env: Env, cwd: string) {
  const child = spawn(process.execPath, [join(ROOT, 'bin/standing.js'), ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const)
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  afterFile(() => end(child, 'SIGKILL'));
  return { child, output };
}

async function end(child: ChildProcess, signal: NodeJS.Signals) {
  if (child.exitCode === null && child.signalCode === null) {
    child.kill(signal);
    await once(child, 'close');
  }
  return child.exitCode;
}

/** Runs the `standing` command to its end, with only these settings. */
export async function runCommand(args: string[], env: Env = {}, cwd = tempFolder()) {
  const { child, output } = launch(args, env, cwd);
  const [code] = await once(child, 'close');
  return { code: code as number, ...output };
}

export function writeConfig(publicUrl: string, overrides: object) {
  const { sampleConfig } = createRequire(__filename)(
    join(ROOT, 'dist/libs/sandbox/src/samples/sample-config.js'),
  );
  const file = join(tempFolder(), 'standing.yaml');
  writeFileSync(file, stringify({ ...parse(sampleConfig(publicUrl)), ...overrides }));
  return file;
}

/** Starts the built service as a real process: an empty sandbox on a database of its own, unless `env` says otherwise. */
export async function startStanding({ env = {}, config, role = 'all' }: Options = {}) {
  const PORT = env.PORT ?? String(await freePort());
  const settings: Env = {
    STANDING_SANDBOX: 'true',
    STANDING_SAMPLE_DATA: 'false',
    STANDING_API_KEY: API_KEY,
    STANDING_ADMIN_KEY: ADMIN_KEY,
    ...env,
    PORT,
    DATABASE_URL: 'DATABASE_URL' in env ? env.DATABASE_URL : await createDatabase(),
    ...(config && { STANDING_CONFIG: writeConfig(env.PUBLIC_URL ?? `http://127.0.0.1:${PORT}`, config) }),
  };
  const { child, output } = launch(['serve', '--role', role], settings, tempFolder());
  await new Promise<void>((resolve, reject) => {
    child.stderr.on('data', () => output.stderr.includes('"msg":"Ready"') && resolve());
    child.on('close', () => reject(new Error(`The service did not start:\n${output.stderr}`)));
  });
  return new Standing(settings, role, child, output);
}

/** One running process, and what tests ask of it most. */
export class Standing {
  readonly url: string;
  /** With no credentials, the API key, and the admin key. */
  readonly anonymous: Client;
  readonly api: Client;
  readonly admin: Client;

  constructor(
    readonly env: Env,
    private readonly role: Options['role'],
    readonly child: ChildProcess,
    readonly output: { stdout: string; stderr: string },
  ) {
    this.url = `http://127.0.0.1:${env.PORT}`;
    this.anonymous = new Client(this.url);
    this.api = this.anonymous.bearer(API_KEY);
    this.admin = this.anonymous.bearer(ADMIN_KEY);
  }

  /** Another process on the same database. */
  another({ env, ...options }: Options = {}) {
    const own = {
      PORT: undefined,
      STANDING_SIMULATOR_PORT: undefined,
      PUBLIC_URL: this.env.PUBLIC_URL ?? this.url,
    };
    return startStanding({ ...options, env: { ...this.env, ...own, ...env } });
  }

  /** Stops this process if it still runs, and starts one with the same port and database. */
  async restart({ env, ...options }: Options = {}) {
    await this.stop();
    return startStanding({ role: this.role, ...options, env: { ...this.env, ...env } });
  }

  /** Gives the exit code. */
  stop = (signal: NodeJS.Signals = 'SIGTERM') => end(this.child, signal);
  command = (args: string[], env: Env = {}) =>
    runCommand(args, { ...this.env, STANDING_SIMULATOR_PORT: undefined, ...env });
  sql = (text: string, parameters?: unknown[]) => sql(this.env.DATABASE_URL as string, text, parameters);

  now = async () => Date.parse((await ok(this.admin.get('/sandbox/clock'))).now);
  advance = (days: number) =>
    ok(this.admin.post('/sandbox/clock', { advanceSeconds: Math.round(days * 86_400) }));
  moveTo = (instant: number | string) =>
    ok(this.admin.post('/sandbox/clock', { to: new Date(instant).toISOString() }));
  settle = () => ok(this.admin.post('/sandbox/settle'));

  /** A verified account, in its trial. Gives its id. */
  async createAccount(fields: object = {}): Promise<string> {
    const id = `acct-${randomUUID().slice(0, 8)}`;
    const account = {
      id,
      name: `Company ${id}`,
      email: `owner@${id}.example.com`,
      verified: true,
      ...fields,
    };
    return (await ok(this.api.post('/v1/accounts', account))).id;
  }

  standing = (id: string, at?: number) =>
    ok(
      this.api.get(
        `/v1/accounts/${id}/standing${at === undefined ? '' : `?at=${new Date(at).toISOString()}`}`,
      ),
    );
  state = async (id: string): Promise<string> => (await this.standing(id)).state;

  /** A client with a member token. */
  async member(id: string, role: 'admin' | 'member' = 'admin') {
    const { token } = await ok(this.api.post(`/v1/accounts/${id}/tokens`, { memberId: `${role}-1`, role }));
    return this.anonymous.bearer(token);
  }

  alerts = async (query = ''): Promise<any[]> =>
    (await ok(this.admin.get(`/admin/api/alerts?${query}`))).data;
}

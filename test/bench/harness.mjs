import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import pg from 'pg';

export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
export const SECONDS = Number(process.env.BENCH_SECONDS ?? 3);
export const API_KEY = 'bench-api-key-0123456789-0123456789';
export const ADMIN_KEY = 'bench-admin-key-0123456789-0123456789';
export const WEBHOOK_SECRET = 'whsec_bench';

export const built = (path) => createRequire(import.meta.url)(`../../dist/${path}`);
export const print = (label, value) => console.log(`  ${label.padEnd(58)}${value}`);
export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
export const median = (values) => percentile(values, 0.5);
export const residentMb = ({ pid }) =>
  Math.round(Number(execFileSync('ps', ['-o', 'rss=', '-p', pid])) / 1024);

/** Prints a rate, and its share of a baseline against the target. */
export function printRate(label, rate, [name, baseline, target] = []) {
  const share = rate / baseline;
  const verdict = target ? `, target ${target}: ${share >= target ? 'met' : 'MISSED'}` : '';
  print(
    label,
    `${Math.round(rate).toLocaleString('en')}/s${name ? `  ${share.toFixed(2)} of ${name}${verdict}` : ''}`,
  );
}

/** Runs every case once to warm up, then each in turn for some rounds, and gives their medians. */
export async function interleaved(cases) {
  const results = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, measure] of Object.entries(cases)) results[name].push(await measure());
  }
  return Object.fromEntries(Object.entries(results).map(([name, values]) => [name, median(values.slice(1))]));
}

/** Runs wrk with one of the scripts here. A single wrong reply fails the benchmark. */
export async function wrk(url, script, args, seconds = SECONDS) {
  const options = [
    '-t1',
    '-c32',
    `-d${seconds}s`,
    '--timeout',
    '10s',
    '-s',
    join(import.meta.dirname, script),
  ];
  const env = { ...process.env, LUA_PATH: join(import.meta.dirname, '?.lua') };
  const { stdout } = await promisify(execFile)('wrk', [...options, url, '--', ...args.map(String)], { env });
  const { replies, wrong, microseconds } = JSON.parse(stdout.trim().split('\n').at(-1));
  if (wrong > 0 || replies === 0)
    throw new Error(`${wrong} of ${replies} replies from ${url} ${args[0]} were wrong`);
  return { replies, rate: replies / (microseconds / 1e6) };
}

export async function until(done, timeoutMs = 600_000) {
  for (const deadline = Date.now() + timeoutMs; !(await done()); await delay(20)) {
    if (Date.now() > deadline) throw new Error('Gave up waiting');
  }
}

export async function call(url, key, method = 'GET', body = undefined) {
  const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json' };
  const reply = await fetch(url, { method, headers, body: body && JSON.stringify(body) });
  if (!reply.ok) throw new Error(`${method} ${url}: ${reply.status} ${await reply.text()}`);
  return reply.json();
}

/** A durable PostgreSQL with its default settings, and the means to run processes on it with production settings. */
export async function startBench() {
  const folder = mkdtempSync(join(tmpdir(), 'standing-bench-'));
  const postgres = await built('libs/platform/src/database/embedded.js').startEmbeddedPostgres(folder);
  const config = join(folder, 'standing.yaml');
  writeFileSync(
    config,
    built('libs/sandbox/src/samples/sample-config.js').sampleConfig('https://app.example.com'),
  );
  const server = new pg.Pool({ connectionString: postgres.url });
  const children = [];
  const pools = [server];
  let port = 24_000;
  let databases = 0;

  async function launch(script, args, env) {
    const PORT = String(++port);
    const flags = process.env.BENCH_NODE_FLAGS?.split(' ') ?? [];
    const child = spawn(process.execPath, [...flags, join(import.meta.dirname, script), ...args], {
      env: { PATH: process.env.PATH, NODE_ENV: 'production', LOG_LEVEL: 'warn', PORT, ...env },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    children.push(child);
    const url = `http://127.0.0.1:${PORT}`;
    await until(
      () =>
        fetch(`${url}/health/ready`).then(
          ({ ok }) => ok,
          () => false,
        ),
      60_000,
    );
    return { url, pid: String(child.pid), stop: () => end(child) };
  }

  const end = async (child) => child.kill() && (await once(child, 'close'));
  async function stopProcesses() {
    // Latest first, so that a service goes before its Redis.
    for (const child of children.splice(0).reverse()) await end(child);
  }

  return {
    folder,
    launch,
    stopProcesses,
    /** A Redis with its default settings. Gives its URL. */
    async redis() {
      const args = ['--port', String(++port), '--bind', '127.0.0.1', '--dbfilename', `${port}.rdb`];
      const child = spawn('redis-server', args, { cwd: folder });
      children.push(child);
      await new Promise((resolve, reject) => {
        child.on('error', reject).stdout.on('data', (text) => /Ready to accept/.test(text) && resolve());
      });
      return `redis://127.0.0.1:${args[1]}`;
    },
    /** A migrated database, and a way to start the service on it. */
    async database() {
      const url = new URL(postgres.url);
      url.pathname = `bench_${++databases}`;
      await server.query(`CREATE DATABASE bench_${databases}`);
      const pool = new pg.Pool({ connectionString: url.href });
      pools.push(pool);
      const env = {
        DATABASE_URL: url.href,
        STANDING_CONFIG: config,
        STANDING_SECRET: 'bench-secret-0123456789-0123456789',
        STANDING_API_KEY: API_KEY,
        STANDING_ADMIN_KEY: ADMIN_KEY,
      };
      const serve = (role, more = {}, script = '../../bin/standing.js') =>
        launch(script, ['serve', '--role', role], { ...env, ...more });
      // The first start reviews every account, so it comes while there are none.
      const first = await serve('all');
      const sql = async (text, parameters) => (await pool.query(text, parameters)).rows;
      await until(async () => (await sql(`SELECT FROM jobs WHERE kind = 'account.review-all'`)).length === 0);
      await first.stop();
      return { env, sql, serve };
    },
    async stop() {
      await stopProcesses();
      await Promise.all(pools.splice(0).map((pool) => pool.end()));
      await postgres.stop();
      rmSync(folder, { recursive: true });
    },
  };
}

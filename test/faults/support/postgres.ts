import { execFile } from 'node:child_process';
import { chownSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Client } from 'pg';
import { afterFile, tempFolder } from '../../support/cleanup';
import { eventually, freePort } from '../../support/net';
import { ROOT } from '../../support/standing';

/** The embedded PostgreSQL, with fsync on and a port that it keeps, for a test to stop, crash and freeze. */
export async function startOwnPostgres() {
  const { startEmbeddedPostgres } = jest.requireActual(
    join(ROOT, 'dist/libs/platform/src/database/embedded.js'),
  );
  const [folder, port] = [tempFolder(), await freePort()];
  const pidFile = join(folder, 'postgres/postmaster.pid');
  const postmaster = () => parseInt(readFileSync(pidFile, 'utf8'));
  const start = () => startEmbeddedPostgres(folder, [`port=${port}`, 'max_connections=200']);
  const server = await start();
  const url = Object.assign(new URL(server.url), { port }).href;
  const frozen: number[] = [];

  /** `crash` skips the checkpoint, so the next start recovers from the log. */
  async function stop(how: 'clean' | 'crash') {
    process.kill(postmaster(), how === 'crash' ? 'SIGQUIT' : 'SIGINT');
    await eventually(() => expect(existsSync(pidFile)).toBe(false));
  }

  /** Connections stay open and new ones are accepted, but nothing answers. */
  async function freeze() {
    const client = new Client(url);
    await client.connect();
    frozen.push(postmaster());
    process.kill(frozen[0], 'SIGSTOP');
    const { rows } = await client.query('SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()');
    for (const { pid } of rows) if (signal(pid, 'SIGSTOP')) frozen.push(pid);
    await client.end();
  }

  const thaw = () => frozen.splice(0).forEach((pid) => signal(pid, 'SIGCONT'));
  afterFile(() => (thaw(), server.stop()));
  return { url, start, stop, freeze, thaw };
}

function signal(pid: number, name: NodeJS.Signals) {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}

const NOBODY = 65_534;

/** Options for spawning a server that refuses to run as root, with a folder of its own. */
export function unprivileged() {
  const cwd = tempFolder();
  if (process.getuid!() !== 0) return { cwd };
  chownSync(cwd, NOBODY, NOBODY);
  return { cwd, uid: NOBODY, gid: NOBODY };
}

/** The machine's own PostgreSQL, since the embedded one has no `pg_dump` and an older `pg_dump` refuses it. */
export async function startSystemPostgres() {
  const versions = '/usr/lib/postgresql';
  const bin = (existsSync(versions) ? readdirSync(versions) : [])
    .map((version) => join(versions, version, 'bin'))
    .find((folder) => existsSync(join(folder, 'initdb')));
  const [options, port] = [unprivileged(), await freePort()];
  const run = (tool: string, ...args: string[]) =>
    promisify(execFile)(join(bin ?? '', tool), args, {
      ...options,
      env: { PATH: process.env.PATH, PGDATA: 'data' },
    });
  await run(
    'initdb',
    '--username=standing',
    '--auth=trust',
    '--encoding=UTF8',
    '--locale=C.UTF-8',
    '--no-sync',
  );
  await run('pg_ctl', 'start', '--log=log', '-o', `-p ${port} -h 127.0.0.1 -k '' -F`);
  afterFile(() => run('pg_ctl', 'stop', '--mode=immediate'));
  return { url: `postgres://standing@127.0.0.1:${port}/postgres`, folder: options.cwd, run };
}

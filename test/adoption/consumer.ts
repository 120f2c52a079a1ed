import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { afterFile, tempFolder } from '../support/cleanup';
import { eventually } from '../support/net';
import { writeFiles } from '../support/snippets';
import { type Env, ROOT } from '../support/standing';

export const INSTALL_TIME = 900_000;

/** A user's shell: the machine's own Node, and nothing of this checkout's npm script. */
const SHELL: Env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_|NODE_(ENV|OPTIONS)|INIT_CWD|STANDING_|DATABASE_URL|REDIS_URL)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

/** Gives the output, and throws with all of it if the command fails. */
export async function run(cwd: string, [command, ...args]: string[], env: Env = {}) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: { ...SHELL, ...env } })).stdout;
  } catch (error: any) {
    throw Object.assign(error, { message: `${error.message}\n${error.stdout}` });
  }
}

/** Gives the tarball's path, and the files in it. */
export async function pack(folder: string, cwd = ROOT) {
  const destination = tempFolder();
  const output = await run(cwd, ['npm', 'pack', folder, '--silent', '--pack-destination', destination]);
  const tarball = join(destination, output.trim());
  const files = (await run(destination, ['tar', '-tzf', tarball])).trim().split('\n');
  return { tarball, files: files.map((file) => file.slice('package/'.length)) };
}

/** An empty folder outside the checkout, with these packages installed. */
export async function install(...packages: string[]) {
  const folder = tempFolder();
  writeFiles(folder, { 'package.json': '{ "private": true }' });
  await run(folder, ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages]);
  return folder;
}

/** Runs a server, in a process group of its own, until the file's tests end. Resolves once `url` answers. */
export async function start(
  cwd: string,
  [command, ...args]: string[],
  url: string,
  env: Env = {},
  status = 200,
) {
  const child = spawn(command, args, { cwd, env: { ...SHELL, ...env }, detached: true });
  const closed = once(child, 'close');
  const server = { child, closed, output: '', ended: false };
  void closed.catch((error) => (server.output += error)).finally(() => (server.ended = true));
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (server.output += text));
  afterFile(() => server.ended || (process.kill(-(child.pid as number), 'SIGTERM') && closed));
  await eventually(async () => server.ended || expect((await fetch(url)).status).toBe(status), 120_000).catch(
    () => {
      throw new Error(`${url} does not answer:\n${server.output}`);
    },
  );
  if (server.ended) throw new Error(`${command} did not start:\n${server.output}`);
  return server;
}

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { afterFile, tempFolder } from './cleanup';
import { freePort } from './net';

/** A real `redis-server` on loopback that keeps nothing on disk. */
export async function startRedis() {
  const port = await freePort();
  const url = `redis://127.0.0.1:${port}`;
  const cwd = tempFolder();
  let server: ChildProcess;

  const start = () =>
    new Promise<void>((resolve, reject) => {
      server = spawn('redis-server', ['--port', `${port}`, '--bind', '127.0.0.1', '--save', ''], { cwd });
      server.on('error', () => reject(new Error('Install redis-server to run these tests.')));
      server.stdout!.on('data', (text) => /Ready to accept/.test(text) && resolve());
    });
  const stop = async () => server.kill('SIGKILL') && (await once(server, 'close'));
  const signal = (name: NodeJS.Signals) => server.kill(name);
  async function call(command: string, ...args: string[]) {
    const client = new Redis(url);
    return client.call(command, ...args).finally(() => client.disconnect());
  }

  await start();
  afterFile(stop);
  return { url, start, stop, signal, call, flush: () => call('flushall') };
}

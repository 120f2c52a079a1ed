import { once } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { Logger } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Workers } from '@standing/jobs';
import {
  flag,
  type Foundation,
  messageOf,
  readEnv,
  type Role,
  ROLES,
  type Settings,
  StartupError,
} from '@standing/platform';
import { SampleData } from '@standing/sandbox';
import { type Command, Option } from 'commander';
import { withFoundation } from '../foundation';
import { Readiness } from '../health.controller';
import { createServer } from '../http-app';
import { printWelcome } from '../welcome';
import { close } from '../with-app';

const logger = new Logger('Serve');

export function register(program: Command): void {
  program
    .command('serve')
    .description('migrate, then run the service until SIGTERM')
    .addOption(new Option('--role <role>', 'serve requests, run jobs, or both').choices(ROLES).default('all'))
    .action(({ role }: { role: Role }) => {
      // Listening from the first moment, so that an early signal still stops the embedded database.
      const signal = Promise.race([once(process, 'SIGTERM'), once(process, 'SIGINT')]);
      process.on('SIGINT', () => undefined).on('SIGTERM', () => undefined);
      return withFoundation(role, (foundation) => serve(foundation, signal));
    });
}

async function serve(foundation: Foundation, signal: Promise<unknown>): Promise<void> {
  const { settings } = foundation;
  const { STANDING_SAMPLE_DATA } = readEnv(settings.env, { STANDING_SAMPLE_DATA: flag.default(true) });
  const app = await createServer(foundation);
  const [workers, readiness] = [app.get(Workers), app.get(Readiness)];
  try {
    if (settings.sandbox && settings.serves && STANDING_SAMPLE_DATA) await app.get(SampleData).seed();
    await listen(app, settings);
    await workers.start();
    // On a large machine V8 lets garbage grow to several times the standings that the process holds.
    setFlagsFromString('--heap-growing-percent=30');
    readiness.ready = true;
    logger.log({ msg: 'Ready', role: settings.role, sandbox: settings.sandbox, url: settings.publicUrl });
    if (settings.sandbox && settings.serves) printWelcome(app);
    await signal;
  } finally {
    readiness.ready = false;
    await workers.stop(10_000);
    await close(app);
    logger.log('Stopped');
  }
}

/** A worker has only health and metrics to offer, so it listens when it is given a free port, and works on if not. */
async function listen(app: NestFastifyApplication, { port, host, role, env }: Settings): Promise<void> {
  if (role === 'worker' && !env.PORT) return;
  try {
    await app.listen({ port, host });
  } catch (error) {
    const message = `Cannot listen on ${host}:${port} (${messageOf(error)}). Set PORT to a free port, or HOST to an address of this machine.`;
    if (role !== 'worker') throw new StartupError(message);
    logger.warn(message);
  }
}

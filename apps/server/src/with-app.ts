import { setTimeout as delay } from 'node:timers/promises';
import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
import { withFoundation } from './foundation';

/** Closing waits for every connection, and one to a server that is down never answers. */
export async function close(app: INestApplicationContext): Promise<void> {
  await Promise.race([app.close(), delay(10_000, undefined, { ref: false })]);
}

/** Gives a command the modules, with no listener and no workers. */
export function withApp<T>(work: (app: INestApplicationContext) => Promise<T>): Promise<T> {
  return withFoundation('command', async (foundation) => {
    const app = await NestFactory.createApplicationContext(AppModule.forRoot(foundation), {
      abortOnError: false,
    });
    try {
      return await work(app);
    } finally {
      await close(app);
    }
  });
}

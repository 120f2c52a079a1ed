import { once } from 'node:events';
import { Logger, type OnApplicationShutdown } from '@nestjs/common';
import { isOutage, SECOND, type Settings } from '@standing/platform';
import type { ConnectionOptions, PostgresConnection } from 'bullmq';
import { Redis } from 'ioredis';
import pTimeout, { TimeoutError } from 'p-timeout';
import type { DataSource } from 'typeorm';
import { usePostgresBackend } from './postgres-backend';

const TIMEOUT_MS = 5 * SECOND;

/** Without the user, the password and the query, which can hold one too. */
export function describeRedisUrl(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `REDIS_URL (${protocol}//${host}${pathname})`;
}

/** The store that BullMQ runs on, which is Redis or else the service's database, and whether it can be reached. */
export class QueueConnection implements OnApplicationShutdown {
  private readonly logger = new Logger('Queue');
  private readonly store: Redis | PostgresConnection;
  private readonly name: string;
  /** On PostgreSQL, that BullMQ's schema is made. On Redis, that the database which the URL names exists. */
  private usable = false;
  /** Calls that have timed out and still have no answer. */
  private unanswered = 0;
  private refusedAt = -Infinity;
  private outageLogged = false;

  constructor({ redisUrl }: Settings, dataSource: DataSource) {
    this.name = redisUrl ? describeRedisUrl(redisUrl) : 'PostgreSQL';
    this.store = redisUrl
      ? new Redis(redisUrl, {
          maxRetriesPerRequest: null,
          enableAutoPipelining: true,
          retryStrategy: () => SECOND / 2,
        })
          .setMaxListeners(0)
          .on('connect', () => (this.usable = true))
          .on('error', (error: Error & { command?: { name: string } }) => {
            // The client would go on in database 0, which may be another installation's.
            if (error.command?.name === 'select') this.usable = false;
            this.logOutage(error);
          })
      : usePostgresBackend(dataSource).on('error', (error) => this.usable || this.logOutage(error));
  }

  /** For BullMQ's `connection` option. The PostgreSQL backend has its connection already. */
  get options(): ConnectionOptions {
    return this.store instanceof Redis ? this.store : {};
  }

  get reachable(): boolean {
    const connected = this.usable && (!(this.store instanceof Redis) || this.store.status === 'ready');
    return connected && this.unanswered === 0 && performance.now() - this.refusedAt > TIMEOUT_MS;
  }

  /** Waits for the first attempt to connect. A failure does not stop the start, since jobs can run without BullMQ. */
  async open(): Promise<this> {
    const { store } = this;
    if (!(store instanceof Redis)) void store.waitUntilReady().then(() => (this.usable = true));
    // Making the schema takes as long as it takes, and a silent Redis must not hold the start up.
    const milliseconds = store instanceof Redis ? TIMEOUT_MS : Infinity;
    await pTimeout(once(store, 'ready'), { milliseconds }).catch((error: unknown) => this.logOutage(error));
    return this;
  }

  /** Makes a call to BullMQ with a deadline, and learns from it whether the store can be reached. */
  async call<T>(work: Promise<T>): Promise<T> {
    try {
      const result = await pTimeout(work, { milliseconds: TIMEOUT_MS });
      if (this.outageLogged) this.logger.log({ msg: 'The queue is reachable again', store: this.name });
      this.outageLogged = false;
      return result;
    } catch (error) {
      // No job can run without the database. To go round BullMQ when it returns would ignore a paused queue.
      if (!(this.store instanceof Redis) && (isOutage(error) || error instanceof TimeoutError)) throw error;
      if (error instanceof TimeoutError) {
        this.unanswered++;
        void Promise.allSettled([work]).then(() => this.unanswered--);
      } else this.refusedAt = performance.now();
      this.logOutage(error);
      throw error;
    }
  }

  /** For the `error` event of a queue or a worker, each of which repeats what the connection has reported. */
  readonly onError = (error: Error): void => {
    if (this.reachable) this.logger.warn({ msg: 'BullMQ reported an error', err: error });
  };

  onApplicationShutdown(): void {
    if (this.store instanceof Redis) this.store.disconnect();
  }

  private logOutage(error: unknown): void {
    this.outageLogged = true;
    const msg = 'The queue is unreachable, so workers run jobs directly until it is back';
    this.logger.warn({ msg, store: this.name, err: error });
  }
}

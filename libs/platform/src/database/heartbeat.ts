import { setTimeout as delay } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import { Client, type ClientConfig } from 'pg';

const INTERVAL = 500;
const ANSWER_TIMEOUT_MS = 2000;
export const CONNECT_TIMEOUT_MS = 5000;
const TICK = 250;

const silence = (): Error => Object.assign(new Error('The database does not answer'), { code: 'ETIMEDOUT' });

/**
 * Turns a database that hangs into one that refuses. A time-out on each query could not tell it from a long
 * migration or a wait for a lock, so one connection of its own asks for signs of life. Without them, every
 * connection of the pool is cut, and no other is opened until the database answers again.
 */
export class Heartbeat {
  /** For the pool to make its connections with. */
  readonly Client: new (config: ClientConfig) => Client;
  private readonly logger = new Logger('Database');
  private readonly pooled = new Set<Client>();
  private own: Client | undefined;
  private silent = false;

  constructor(private readonly url: string) {
    const [pooled, isSilent] = [this.pooled, (): boolean => this.silent];
    this.Client = class extends Client {
      override connect(): never;
      override connect(done: (error: Error) => void): void;
      override connect(done: (error: Error) => void = () => undefined): void {
        if (isSilent()) return void setImmediate(done, silence());
        pooled.add(this);
        // Between the pool's listener and TypeORM's there is a moment with none, when an error would end the process.
        this.on('error', () => undefined).once('end', () => pooled.delete(this));
        super.connect(done);
      }
    };
  }

  async run(wanted: () => boolean): Promise<void> {
    while (wanted()) {
      const silent = !(await this.answers());
      if (silent && !this.silent) this.logger.warn('The database does not answer');
      if (!silent && this.silent) this.logger.log('The database answers again');
      this.silent = silent;
      if (silent) for (const client of this.pooled) client.connection.stream.destroy(silence());
      await delay(INTERVAL, undefined, { ref: false });
    }
    this.drop();
  }

  /** A refusal is an answer too: requests then fail quickly by themselves. */
  private async answers(): Promise<boolean> {
    try {
      const answered = await (this.own
        ? within(ANSWER_TIMEOUT_MS, this.own.query('SELECT 1'))
        : within(CONNECT_TIMEOUT_MS, this.open()));
      if (!answered) this.drop();
      return answered;
    } catch {
      this.drop();
      return true;
    }
  }

  private open(): Promise<unknown> {
    this.own = new Client({ connectionString: this.url, application_name: 'standing heartbeat' });
    return this.own.on('error', () => undefined).connect();
  }

  private drop(): void {
    this.own?.connection.stream.destroy();
    this.own = undefined;
  }
}

/** Counts ticks, not time, so that a stall of this process is not held against the database. */
function within(timeoutMs: number, work: Promise<unknown>): Promise<boolean> {
  let left = timeoutMs;
  return new Promise((resolve, reject) => {
    const timer = setInterval(() => (left -= TICK) <= 0 && resolve(false), TICK).unref();
    void work.then(() => resolve(true), reject).finally(() => clearInterval(timer));
  });
}

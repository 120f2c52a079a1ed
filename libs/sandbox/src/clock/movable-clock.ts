import { Logger, type OnApplicationShutdown } from '@nestjs/common';
import { type Clock, Problem, queryOne, SECOND } from '@standing/platform';
import { Client } from 'pg';
import type { DataSource } from 'typeorm';

const CHANNEL = 'sandbox_clock';
const FURTHEST_YEARS = 100;
const FURTHEST = FURTHEST_YEARS * 365 * 86_400 * SECOND;

/** Keeps this process's `Clock` at the offset that the database holds. */
export class MovableClock implements OnApplicationShutdown {
  inThePast = false;
  private offset = 0;
  private readonly logger = new Logger('Sandbox');
  private listener: Client | null = null;
  private retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly dataSource: DataSource,
  ) {}

  async start(): Promise<this> {
    await this.listen();
    await this.refresh();
    return this;
  }

  async onApplicationShutdown(): Promise<void> {
    const { listener } = this;
    this.listener = null;
    clearTimeout(this.retry);
    await listener?.end();
  }

  async refresh(): Promise<void> {
    const sql = 'SELECT clock_offset FROM sandbox_state';
    this.follow((await queryOne<{ clockOffset: number }>(this.dataSource, sql)).clockOffset);
  }

  /** `field` is named in a refusal. Two moves at once take turns. */
  async move(field: string, target: (now: number) => number): Promise<void> {
    const moved = await this.dataSource.transaction(async (tx) => {
      const sql = 'SELECT clock_offset FROM sandbox_state FOR UPDATE';
      const { clockOffset } = await queryOne<{ clockOffset: number }>(tx, sql);
      const real = Date.now();
      const offset = Math.round(target(real + clockOffset)) - real;
      if (offset < clockOffset)
        throw Problem.invalid(field, 'is in the past, and the clock only goes forward');
      if (offset > FURTHEST) {
        throw Problem.invalid(field, `must keep the clock within ${FURTHEST_YEARS} years of real time`);
      }
      await tx.query('UPDATE sandbox_state SET clock_offset = $1', [offset]);
      await tx.query('SELECT pg_notify($1, $2)', [CHANNEL, String(offset)]);
      return offset;
    });
    this.follow(moved);
  }

  /** The offset only grows, so news that comes late changes nothing. */
  follow(offset: number): void {
    this.offset = Math.max(this.offset, offset);
    if (!this.inThePast) this.clock.offset = this.offset;
  }

  /** Sets this process's clock back, and no other's, so that a sample account can have a history. */
  visit(instant: number): void {
    this.inThePast = true;
    this.clock.offset = Math.ceil(instant) - Date.now();
  }

  returnToPresent(): void {
    this.inThePast = false;
    this.clock.offset = this.offset;
  }

  private async listen(): Promise<void> {
    const { url } = this.dataSource.options as { url: string };
    const client = new Client({ connectionString: url, keepAlive: true, connectionTimeoutMillis: 5000 });
    const lost = (error: unknown): void => {
      if (this.listener !== client) return;
      this.logger.warn({ msg: 'Lost touch with the sandbox clock', err: error });
      this.listener = null;
      void client.end();
      this.retry = setTimeout(() => void this.listen(), SECOND / 2);
    };
    this.listener = client;
    client.on('error', lost).on('notification', ({ payload }) => this.follow(Number(payload)));
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
      await this.refresh();
    } catch (error) {
      lost(error);
    }
  }
}

import { setTimeout as delay } from 'node:timers/promises';
import { type Clock, query, SECOND } from '@standing/platform';
import pLimit, { type LimitFunction } from 'p-limit';
import type { DataSource } from 'typeorm';
import { ProviderError } from '../provider-error';
import type { Priority } from './provider-priority';

/** A longer pause fails the call at once, so that no request or worker sits it out. */
const SHORT_PAUSE = 2 * SECOND;
/** How long tokens taken ahead stay good, and so how late a process can hear of a pause. */
const BATCH_LIFE = 100;
const TIMEOUT_MS: Record<Priority, number> = {
  customer: 10 * SECOND,
  inbox: 60 * SECOND,
  reconciliation: Infinity,
  spare: SECOND,
};

/** The call was not made, because the provider asked us to wait. */
export class ProviderPausedError extends ProviderError {
  constructor(
    provider: string,
    readonly until: number,
  ) {
    super('rate_limited', `${provider} asked us to wait before the next request.`);
  }
}

interface Line {
  /** The share of the bucket that this priority must leave to those above it. */
  floor: number;
  tokens: number;
  goodUntil: number;
  oneAtATime: LimitFunction;
}

/**
 * One provider's token bucket, which all processes share. It holds a second's worth. Reconciliation takes only
 * from the upper half, the inbox may empty it, and a customer may overdraw it. A token is spare when the bucket is full.
 */
export class ProviderBudget {
  private readonly capacity: number;
  private readonly lines: Record<Priority, Line>;

  constructor(
    private readonly provider: string,
    private readonly perSecond: number,
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {
    this.capacity = Math.max(4, perSecond);
    const line = (floor: number): Line => ({ floor, tokens: 0, goodUntil: 0, oneAtATime: pLimit(1) });
    this.lines = {
      customer: line(-Math.max(12, this.capacity)),
      inbox: line(0),
      reconciliation: line(this.capacity / 2),
      spare: line(this.capacity - 1),
    };
  }

  /** Resolves when one request may be sent. Callers of one priority are served in order. */
  take(priority: Priority): Promise<void> {
    const deadline = performance.now() + TIMEOUT_MS[priority];
    return this.lines[priority].oneAtATime(() => this.takeToken(priority, deadline));
  }

  /** A pause that background work brought on does not hold a customer back. */
  async pause(cause: Priority, wait: number): Promise<void> {
    const until = new Date(this.clock.now() + wait);
    await this.dataSource.query(
      `UPDATE provider_budgets SET background_paused_until = greatest(background_paused_until, $2),
         paused_until = greatest(paused_until, $3) WHERE provider = $1`,
      [this.provider, until, cause === 'customer' ? until : null],
    );
    for (const line of Object.values(this.lines)) line.tokens = 0;
  }

  private async takeToken(priority: Priority, deadline: number): Promise<void> {
    const line = this.lines[priority];
    while (line.tokens < 1 || performance.now() > line.goodUntil) {
      if (performance.now() > deadline) {
        throw new ProviderError('rate_limited', `The request budget for ${this.provider} is used up.`);
      }
      const { granted, left, pausedUntil } = await this.draw(priority);
      line.tokens = granted;
      line.goodUntil = performance.now() + BATCH_LIFE;
      if (granted > 0) break;
      const now = this.clock.now();
      const pause = (pausedUntil?.getTime() ?? now) - now;
      if (pause > SHORT_PAUSE) throw new ProviderPausedError(this.provider, now + pause);
      await delay(Math.min(SECOND, Math.max(5, pause, ((line.floor + 1 - left) / this.perSecond) * SECOND)));
    }
    line.tokens--;
  }

  /** Takes 20 ms worth at a time, so that a large budget costs few queries. */
  private async draw(
    priority: Priority,
  ): Promise<{ granted: number; left: number; pausedUntil: Date | null }> {
    const { provider, capacity, perSecond } = this;
    const [row] = await query<{ granted: number; left: number; pausedUntil: Date | null }>(
      this.dataSource,
      `WITH refilled AS (
         SELECT least($2::float8, tokens + extract(epoch FROM clock_timestamp() - refilled_at)::float8 * $3) AS level,
           ${priority === 'customer' ? 'paused_until' : 'background_paused_until'} AS until
         FROM provider_budgets WHERE provider = $1 FOR UPDATE
       ), drawn AS (
         SELECT *, CASE WHEN until > $6 THEN 0 ELSE greatest(0, least($4, floor(level - $5))) END AS granted FROM refilled
       )
       UPDATE provider_budgets SET tokens = level - granted, refilled_at = clock_timestamp() FROM drawn
       WHERE provider = $1 RETURNING granted, tokens AS left, until AS paused_until`,
      [
        provider,
        capacity,
        perSecond,
        Math.ceil(perSecond / 50),
        this.lines[priority].floor,
        this.clock.date(),
      ],
    );
    if (row) return row;
    await this.dataSource.query(
      'INSERT INTO provider_budgets (provider, tokens) VALUES ($1, $2) ON CONFLICT DO NOTHING',
      [provider, capacity],
    );
    return this.draw(priority);
  }
}

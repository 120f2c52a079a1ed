import { setTimeout as delay } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock, SECOND } from '../clock';
import { Settings } from '../config/settings';
import { query } from '../database/query';
import type { JobHandler, JobOptions } from './job';
import { Lane, LEASE } from './lane';

/** The kinds among $1 that have a job due at $2 or, with $3, a running one. One index probe for each. */
export const SWEEP = `SELECT kind, due FROM (
    SELECT kind, (SELECT min(run_at) FROM jobs WHERE jobs.kind = lane.kind) <= $2 AS due
    FROM unnest($1::text[]) AS lane (kind)) AS lanes
  WHERE due OR ($3 AND kind IN (SELECT kind FROM jobs WHERE lease IS NOT NULL))`;

/** Runs jobs in this process. BullMQ wakes it; a sweep finds what fell due, or what a lost wake-up left behind. */
@Injectable()
export class JobRunner {
  private readonly logger = new Logger('Jobs');
  private readonly lanes = new Map<string, Lane>();
  private readonly intervals = new Map<string, number>();
  private readonly timers: NodeJS.Timeout[] = [];
  private started = false;

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly settings: Settings,
  ) {}

  addLane(kind: string, handler: JobHandler, options: JobOptions, interval?: number): void {
    if (this.lanes.has(kind)) throw new Error(`Jobs of kind ${kind} have two handlers`);
    this.lanes.set(kind, new Lane(kind, handler, options, this.dataSource, this.clock));
    if (interval !== undefined) this.intervals.set(kind, interval);
  }

  async start(): Promise<void> {
    await this.dataSource.query(
      `INSERT INTO jobs (kind, key, due_at) SELECT kind, '', due_at FROM unnest($1::text[], $2::timestamptz[])
         AS repeating (kind, due_at) ORDER BY kind
       ON CONFLICT (kind, key) DO UPDATE SET due_at = least(jobs.due_at, excluded.due_at)`,
      [
        [...this.intervals.keys()],
        [...this.intervals.values()].map((wait) => new Date(this.clock.now() + wait)),
      ],
    );
    this.started = true;
    const own = [...this.lanes.values()].filter((lane) => this.isOwn(lane));
    this.repeat(this.settings.sweepSeconds * SECOND, () => this.sweep(own));
    this.repeat(LEASE / 3, () => this.renewLeases());
    await this.sweep(own);
  }

  /** Lets the running jobs finish. One that outlasts `timeoutMs` is taken over when its lease ends. */
  async stop(timeoutMs: number): Promise<void> {
    const closed = Promise.all([...this.lanes.values()].map((lane) => lane.close()));
    await Promise.race([closed, delay(timeoutMs, undefined, { ref: false })]);
    this.timers.forEach(clearInterval);
  }

  /** Gives whether this process can start such a job now. */
  wake(kind: string): boolean {
    const lane = this.lanes.get(kind);
    if (!this.started || !lane || !this.isOwn(lane)) return false;
    lane.wake();
    return lane.room > 0;
  }

  /** Waits until no job is due or running in any process, and lends a hand whatever this one's role. False on time-out. */
  settle(timeoutMs: number): Promise<boolean> {
    const lanes = [...this.lanes.values()].filter(
      (lane) => this.settings.serves || lane.options.runsIn !== 'api',
    );
    return this.until(timeoutMs, async () => {
      if ((await this.sweep(lanes, true)).length === 0) return true;
      // Asking again is pointless while this process is still at work.
      await this.until(SECOND / 4, () => lanes.every((lane) => lane.resting));
      return false;
    });
  }

  /** Waits until no job is running in any process. False on time-out. */
  idle(timeoutMs: number): Promise<boolean> {
    const leased = 'SELECT 1 FROM jobs WHERE lease IS NOT NULL AND leased_until > $1 LIMIT 1';
    return this.until(
      timeoutMs,
      async () => (await query(this.dataSource, leased, [this.clock.date()])).length === 0,
    );
  }

  private async until(timeoutMs: number, done: () => Promise<boolean> | boolean): Promise<boolean> {
    const deadline = performance.now() + timeoutMs;
    while (!(await done())) {
      if (performance.now() > deadline) return false;
      await delay(5);
    }
    return true;
  }

  private isOwn({ options }: Lane): boolean {
    return options.runsIn === 'api' ? this.settings.serves : this.settings.works;
  }

  /** Wakes the lanes that have work. */
  private async sweep(lanes: Lane[], countRunning = false): Promise<string[]> {
    const busy = await query<{ kind: string; due: boolean }>(this.dataSource, SWEEP, [
      lanes.map(({ kind }) => kind),
      this.clock.date(),
      countRunning,
    ]);
    for (const { kind, due } of busy) if (due) this.lanes.get(kind)?.wake();
    return busy.map(({ kind }) => kind);
  }

  private async renewLeases(): Promise<void> {
    const leases = [...this.lanes.values()].flatMap((lane) => [...lane.running.keys()]);
    if (leases.length === 0) return;
    await this.dataSource.query(
      `UPDATE jobs SET leased_until = $2
       WHERE lease IN (SELECT lease FROM jobs WHERE lease = ANY ($1) FOR UPDATE SKIP LOCKED)`,
      [leases, new Date(this.clock.now() + LEASE)],
    );
  }

  private repeat(interval: number, work: () => Promise<unknown>): void {
    let busy = false;
    const tick = (): void => {
      if (busy) return;
      busy = true;
      work()
        .catch((error: unknown) => this.logger.warn({ msg: 'Cannot reach the jobs table', err: error }))
        .finally(() => (busy = false));
    };
    this.timers.push(setInterval(tick, interval));
  }
}

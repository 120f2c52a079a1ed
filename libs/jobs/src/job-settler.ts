import { once } from 'node:events';
import { Injectable } from '@nestjs/common';
import { Clock, query } from '@standing/platform';
import { DataSource } from 'typeorm';
import { QueueConnection } from './bullmq/queue-connection';
import { Queues } from './bullmq/queues';
import { JobRegistry } from './job-registry';
import { JobRelay } from './job-relay';
import { JobRunner } from './job-runner';
import { Workers } from './workers';

const POLL_INTERVAL = 50;

/** The kinds among $1 with a job that is running, or that is due at $2 and whose kind is among $3. */
const BUSY = `SELECT kind FROM unnest($1::text[]) AS known (kind)
  WHERE (kind = ANY ($3) AND (SELECT min(run_at) FROM jobs WHERE jobs.kind = known.kind) <= $2)
    OR kind IN (SELECT kind FROM jobs WHERE lease IS NOT NULL AND leased_until > $2)`;

/** Waits for the jobs of every process, as the sandbox does when its clock moves. */
@Injectable()
export class JobSettler {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly connection: QueueConnection,
    private readonly queues: Queues,
    private readonly registry: JobRegistry,
    private readonly relay: JobRelay,
    private readonly runner: JobRunner,
    private readonly workers: Workers,
  ) {}

  /** Until no job is running. False on time-out. */
  idle(timeoutMs: number): Promise<boolean> {
    return this.until(timeoutMs, async () => (await this.busy([])).length === 0);
  }

  /** Until no job is running or due, but for those of paused queues. This process helps, whatever its role. */
  async settle(timeoutMs: number): Promise<boolean> {
    let awaited = [...this.registry.kinds.values()];
    this.relay.settling++;
    try {
      return await this.until(timeoutMs, async (waited) => {
        const busy = await this.busy(awaited.map(({ name }) => name));
        const kinds = awaited.filter(({ name }) => busy.includes(name));
        this.workers.run(kinds);
        for (const { name } of kinds) this.relay.wake(name);
        // Asked only once nothing moves, since it costs a call for each queue.
        for (const queue of waited ? new Set(kinds.map(({ processor }) => processor.queue)) : []) {
          if (await this.isPaused(queue))
            awaited = awaited.filter(({ processor }) => processor.queue !== queue);
        }
        return busy.length === 0;
      });
    } finally {
      if (--this.relay.settling === 0)
        await this.workers.pause(this.registry.processors.filter(({ queue }) => !this.relay.owns(queue)));
    }
  }

  private async busy(awaited: string[]): Promise<string[]> {
    const known = [...this.registry.kinds.keys()];
    const rows = await query<{ kind: string }>(this.dataSource, BUSY, [known, this.clock.date(), awaited]);
    return rows.map(({ kind }) => kind);
  }

  private async isPaused(queue: string): Promise<boolean> {
    return this.connection.reachable && this.queues.isPaused(queue).catch(() => false);
  }

  /** Asks again when this process's jobs have ended, or else after a wait, which `done` is told of. */
  private async until(timeoutMs: number, done: (waited: boolean) => Promise<boolean>): Promise<boolean> {
    const deadline = performance.now() + timeoutMs;
    for (let waited = false; !(await done(waited));) {
      if (performance.now() > deadline) return false;
      const signal = AbortSignal.timeout(POLL_INTERVAL);
      waited = await once(this.runner.events, 'idle', { signal }).then(
        () => false,
        () => this.runner.running.size === 0,
      );
    }
    return true;
  }
}

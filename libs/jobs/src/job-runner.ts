import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { Injectable, Logger } from '@nestjs/common';
import {
  Batcher,
  Clock,
  counter,
  isDatabaseDown,
  messageOf,
  SECOND,
  withRequestId,
} from '@standing/platform';
import { UnrecoverableError } from 'bullmq';
import pRetry from 'p-retry';
import { DataSource } from 'typeorm';
import type { FailureWithDelay } from './bullmq/job-worker';
import { FailingJobs } from './failing-jobs';
import { commitJobs } from './job';
import { JobRegistry, type RegisteredKind } from './job-registry';
import { JobRelay } from './job-relay';
import { type Ending, endRows, type Start, type Started, startRows } from './job-rows';
import type { QueuedJob } from './queue-host';
import { retryDelay, RetryError } from './retries';

const BATCH = 200;

const failures = counter('job_failures', 'Runs of a job that failed', 'kind');

/** Jobs of one kind that start or end together share a statement. */
interface Statements {
  start: Batcher<Start, Started | undefined>;
  end: Batcher<Ending, Date | undefined>;
}

/** Waits out an outage, since a row that is left leased would stand still until its lease ends. */
const whenDatabaseIsUp = <T>(work: () => Promise<T>): Promise<T> =>
  pRetry(work, {
    retries: Infinity,
    minTimeout: SECOND / 10,
    maxTimeout: SECOND,
    shouldRetry: ({ error }) => isDatabaseDown(error),
  });

/** Runs one BullMQ job: leases its row, calls its handler, and writes the outcome to the row. */
@Injectable()
export class JobRunner {
  /** The leases of the jobs that are running here. */
  readonly running = new Set<string>();
  /** Emits `idle` when the last of them ends. */
  readonly events = new EventEmitter<{ idle: [] }>().setMaxListeners(0);
  private readonly logger = new Logger('Jobs');
  private readonly statements = new Map<string, Statements>();

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly registry: JobRegistry,
    private readonly relay: JobRelay,
    private readonly failing: FailingJobs,
  ) {}

  async run({ name, data: { key }, attemptsStarted }: QueuedJob): Promise<void> {
    const kind = this.registry.kinds.get(name);
    if (!kind) throw new UnrecoverableError(`Jobs of kind ${name} have no handler in this process`);
    const lease = randomUUID();
    this.running.add(lease);
    try {
      const row = await this.statementsOf(name).start.add({ key, lease, repeated: attemptsStarted > 1 });
      if (row) await withRequestId(row.requestId ?? undefined, () => this.handle(kind, key, row));
    } finally {
      this.running.delete(lease);
      if (this.running.size === 0) this.events.emit('idle');
    }
  }

  private async handle(kind: RegisteredKind, key: string, row: Started): Promise<void> {
    const { lease, attempts, payload: data, failingSince } = row;
    const { end } = this.statementsOf(kind.name);
    const failingFor = (): number =>
      failingSince ? Math.max(0, this.clock.now() - failingSince.getTime()) : 0;
    let next: number | null;
    try {
      next =
        (await kind.handler({
          key,
          data,
          lease,
          scope: kind.scope,
          attempt: attempts,
          failingFor: failingFor(),
          commit: (work) => commitJobs(this.dataSource, [{ lease }], work),
        })) ?? null;
    } catch (cause) {
      failures.inc({ kind: kind.name });
      this.logger.warn({
        msg: 'A job failed and will be retried',
        kind: kind.name,
        key,
        attempt: attempts,
        err: cause,
      });
      // BullMQ's PostgreSQL backend cannot store a NUL either.
      const error = messageOf(cause).replaceAll('\0', '');
      next =
        cause instanceof RetryError
          ? cause.retryAt
          : this.clock.now() + retryDelay(attempts, failingFor(), kind.maxRetryDelay?.(cause));
      const dueAt = await end.add({ key, lease, attempts, next, error });
      // Another worker has the row by now.
      if (!dueAt) return;
      const failure: FailureWithDelay = new Error(error);
      failure.stack = (cause as Error | undefined)?.stack?.replaceAll('\0', '');
      failure.retryDelay = Math.max(0, dueAt.getTime() - this.clock.now());
      throw failure;
    }
    this.logger.debug({ msg: 'A job is done', kind: kind.name, key });
    await end.add({ key, lease, attempts, next, error: null });
  }

  private statementsOf(kind: string): Statements {
    const statements = this.statements.get(kind) ?? {
      start: new Batcher(BATCH, (starts: Start[]) =>
        whenDatabaseIsUp(() => startRows(this.dataSource, kind, starts, this.clock.now())),
      ),
      end: new Batcher(BATCH, (endings: Ending[]) => whenDatabaseIsUp(() => this.end(kind, endings))),
    };
    this.statements.set(kind, statements);
    return statements;
  }

  private async end(kind: string, endings: Ending[]): Promise<(Date | undefined)[]> {
    const dueAt = await this.failing.observe(endings, (db) => endRows(db, kind, endings, this.clock.now()));
    // There is room for more, and a row that was asked for during its run is due again.
    this.relay.wake(kind);
    return dueAt;
  }
}

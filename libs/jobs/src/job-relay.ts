import { setTimeout as delay } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { Batcher, Clock, counter, query, queryOne, SECOND, Settings } from '@standing/platform';
import { DataSource } from 'typeorm';
import { QueueConnection } from './bullmq/queue-connection';
import { dataOf, type Offer, Queues } from './bullmq/queues';
import { JobRegistry, type RegisteredKind } from './job-registry';
import { QUEUES } from './queue-names';

/** Only this many rows of a kind wait in BullMQ, since a change of rules can make a million due. */
const WINDOW = 500;
/** A row that has not started by then is offered again, which covers a flush and a crash. */
const OFFER_AGAIN_AFTER = 5 * SECOND;
const MAX_REST = SECOND / 10;
const DIRECT_CONCURRENCY = 4;

/** The kinds among $1 that have a row due at $2. One index probe for each. */
export const DUE_KINDS = `SELECT kind FROM unnest($1::text[]) AS known (kind)
  WHERE (SELECT min(run_at) FROM jobs WHERE jobs.kind = known.kind) <= $2`;

/** Marks as offered those of the oldest $3 due rows of kind $1 that have not been offered since $4. */
const OFFER = `
  WITH oldest AS (
    SELECT key, offered_at FROM jobs WHERE kind = $1 AND run_at <= $2 ORDER BY run_at LIMIT $3
  ), due AS (
    SELECT key, offered_at IS NOT NULL OR lease IS NOT NULL AS again FROM jobs
    WHERE kind = $1 AND run_at <= $2 AND (offered_at > $4) IS NOT TRUE
      AND key = ANY (ARRAY(SELECT key FROM oldest WHERE (offered_at > $4) IS NOT TRUE))
    FOR UPDATE SKIP LOCKED
  ), offered AS (
    UPDATE jobs SET offered_at = $2 WHERE kind = $1 AND key = ANY (ARRAY(SELECT key FROM due)) RETURNING key, request_id, run_at
  )
  SELECT (SELECT count(*) FROM oldest) = $3 AS full,
    coalesce(json_agg(json_build_object('key', key, 'requestId', request_id, 'again', again) ORDER BY run_at), '[]') AS offers
  FROM offered JOIN due USING (key)`;

const direct = counter(
  'jobs_run_directly',
  'Jobs run without BullMQ, because it could not be reached',
  'kind',
);

/** Offers the due rows of `jobs` to BullMQ. */
@Injectable()
export class JobRelay {
  /** Whether this process has started and may run jobs. */
  working = false;
  /** Requests that wait for the sandbox to settle. Meanwhile the process runs jobs whatever its role. */
  settling = 0;
  private readonly logger = new Logger('Jobs');
  private readonly passes = new Map<string, Batcher<void>>();
  private readonly runningDirectly = new Map<string, number>();

  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly registry: JobRegistry,
    private readonly connection: QueueConnection,
    private readonly queues: Queues,
  ) {}

  /** Whether this process's role is to run the queue's jobs. The simulator needs the HTTP listener. */
  owns(queue: string): boolean {
    return queue === QUEUES.sandbox ? this.settings.serves : this.settings.works;
  }

  /** Call it after a commit, never inside one: BullMQ could start the job before its row can be seen. */
  wake(name: string): void {
    const kind = this.registry.kinds.get(name);
    if (!kind) return;
    const pass = this.passes.get(name) ?? new Batcher<void>(Infinity, () => this.offerAndRest(kind));
    this.passes.set(name, pass);
    pass
      .add()
      .catch((error: unknown) => this.logger.warn({ msg: 'Could not offer jobs', kind: name, err: error }));
  }

  /** Wakes those of the kinds that have due rows, and gives them. */
  async sweep(kinds: RegisteredKind[]): Promise<RegisteredKind[]> {
    const names = kinds.map(({ name }) => name);
    const due = await query<{ kind: string }>(this.dataSource, DUE_KINDS, [names, this.clock.date()]);
    for (const { kind } of due) this.wake(kind);
    return kinds.filter(({ name }) => due.some(({ kind }) => kind === name));
  }

  /** For offers that may have come to nothing, and should not wait to be made again. */
  async withdraw(kind: string, keys: string[]): Promise<void> {
    const sql = `UPDATE jobs SET offered_at = NULL WHERE kind = $1 AND key = ANY (ARRAY(
      SELECT key FROM jobs WHERE kind = $1 AND key = ANY ($2) AND offered_at IS NOT NULL FOR UPDATE SKIP LOCKED)) RETURNING 1`;
    if ((await query(this.dataSource, sql, [kind, keys])).length > 0) this.wake(kind);
  }

  /** In a flood every commit wakes the relay, so it rests between passes, and those commits share the next. */
  private async offerAndRest(kind: RegisteredKind): Promise<void> {
    if (!this.connection.reachable) return this.runDirectly(kind);
    const startedAt = performance.now();
    const { offers, full } = await this.mark(kind, WINDOW);
    if (offers.length > 0) await this.offer(kind, offers);
    // A full window keeps the workers busy for the longest rest.
    await delay(full ? MAX_REST : Math.min(MAX_REST, 4 * (performance.now() - startedAt)));
  }

  private async offer(kind: RegisteredKind, offers: Offer[]): Promise<void> {
    await this.queues.add(kind, offers).catch(async (error: unknown) => {
      if (this.connection.reachable) throw error;
      await this.withdraw(
        kind.name,
        offers.map(({ key }) => key),
      );
    });
  }

  /** While BullMQ cannot be reached, a few rows at a time go straight to the same processor. */
  private async runDirectly(kind: RegisteredKind): Promise<void> {
    const { name, processor } = kind;
    if (!this.working || !(this.owns(processor.queue) || this.settling > 0)) return;
    const count = (change: number): number => {
      const running = (this.runningDirectly.get(name) ?? 0) + change;
      this.runningDirectly.set(name, running);
      return running;
    };
    const { offers } = await this.mark(kind, Math.min(DIRECT_CONCURRENCY, processor.concurrency) - count(0));
    for (const offer of offers) {
      count(1);
      direct.inc({ kind: name });
      // A failure is in the row and the log already.
      void Promise.allSettled([processor.process({ name, data: dataOf(offer), attemptsStarted: 1 })]).then(
        () => {
          count(-1);
          this.wake(name);
        },
      );
    }
  }

  private mark({ name }: RegisteredKind, limit: number): Promise<{ offers: Offer[]; full: boolean }> {
    const now = this.clock.now();
    return queryOne(this.dataSource, OFFER, [name, new Date(now), limit, new Date(now - OFFER_AGAIN_AFTER)]);
  }
}

import { Injectable } from '@nestjs/common';
import { AccountWriter } from '@standing/accounts';
import { Alerts } from '@standing/alerts';
import { Audit } from '@standing/audit';
import { backoff, type Job, Jobs, OnJob, RetryError } from '@standing/jobs';
import { Clock, MINUTE, Problem, query } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { Delivery } from './delivery.entity';
import { DELIVER } from './delivery.processor';
import { EndpointHolds } from './endpoint-holds';
import { type Endpoint, Endpoints } from './endpoints';
import { type Attempt, post } from './post';

/** With the jobs' backoff, these span nearly three days. */
const MAX_FAILURES = 19;
const ALERT = 'delivery_failed';
const GONE = 'The endpoint answered 410 Gone, so nothing is sent to it until a delivery is replayed.';

/** A little shorter, so that deliveries which failed together do not come back together. The first two waits keep their second. */
const withJitter = (wait: number): number =>
  Math.round(wait - Math.random() * (wait > MINUTE ? wait / 10 : 400));

/** Takes deliveries to their endpoints, and tries again until they arrive or are out of retries. */
@Injectable()
export class DeliverySender {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly accountWriter: AccountWriter,
    private readonly audit: Audit,
    private readonly alerts: Alerts,
    private readonly endpoints: Endpoints,
    private readonly holds: EndpointHolds,
  ) {}

  /** Sends the same event again, at once and with a full set of retries. */
  replay({ number, endpoint, accountNumber }: Delivery, actor: string): Promise<void> {
    if (!this.endpoints.all.some(({ name }) => name === endpoint)) {
      throw new Problem(409, 'endpoint_removed', `The config no longer has an endpoint named ${endpoint}.`);
    }
    return this.dataSource.transaction(async (tx) => {
      await this.accountWriter.lock(tx, accountNumber);
      if ((await this.requeue(tx, 'number = $2', number)) === 0) {
        throw new Problem(410, 'deleted', 'The event was erased with its account.');
      }
      const details = { delivery: number, endpoint };
      await this.audit.record(tx, { accountNumber, actor, action: 'delivery.replayed', details });
    });
  }

  /** Gives how many there were. */
  replayFailed(actor: string): Promise<number> {
    return this.dataSource.transaction(async (tx) => {
      const names = this.endpoints.all.map(({ name }) => name);
      const count = await this.requeue(tx, `status = 'failed' AND endpoint = ANY ($2)`, names);
      if (count > 0)
        await this.audit.record(tx, {
          accountNumber: null,
          actor,
          action: 'delivery.replayed',
          details: { count },
        });
      return count;
    });
  }

  private async requeue(tx: EntityManager, condition: string, value: unknown): Promise<number> {
    const queued = await query<Pick<Delivery, 'number' | 'endpoint'>>(
      tx,
      `UPDATE deliveries SET status = 'pending', failures = 0, queued_at = $1, next_attempt_at = $1
       WHERE payload IS NOT NULL AND ${condition} RETURNING number, endpoint`,
      [this.clock.date(), value],
    );
    await this.holds.lift(
      tx,
      queued.map(({ endpoint }) => endpoint),
    );
    await this.jobs.scheduleAll(
      tx,
      queued.map(({ number, endpoint }) => DELIVER.for(endpoint).request(number)),
    );
    return queued.length;
  }

  @OnJob(DELIVER)
  async deliver(job: Job): Promise<number | null> {
    const number = Number(job.key);
    const endpoint = this.endpoints.all.find(({ name }) => name === job.scope) as Endpoint;
    const delivery = await this.dataSource.manager.findOneBy(Delivery, { number, status: 'pending' });
    if (!delivery?.payload || !delivery.nextAttemptAt) return null;
    if (delivery.nextAttemptAt > this.clock.date()) return delivery.nextAttemptAt.getTime();
    const hold = await this.holds.of(endpoint);
    if (hold) return job.commit((tx) => this.holdBack(tx, delivery, hold.until));
    const attempt = await post(endpoint, delivery.eventId, delivery.payload);
    const next = await job.commit((tx) => this.record(tx, endpoint, number, attempt));
    if (next !== null) throw new RetryError(attempt.error as string, next);
    return null;
  }

  /** Sends nothing to an endpoint that has asked us to wait until then or, with null, to stop. */
  private async holdBack(
    tx: EntityManager,
    { number, endpoint }: Delivery,
    until: Date | null,
  ): Promise<number | null> {
    await tx.update(Delivery, number, {
      nextAttemptAt: until,
      ...(!until && { status: 'failed', lastError: GONE }),
    });
    if (!until) await this.raiseAlert(tx, endpoint, GONE);
    return until?.getTime() ?? null;
  }

  /** Gives the instant of the next attempt, if there is to be one. */
  private async record(
    tx: EntityManager,
    target: Endpoint,
    number: number,
    attempt: Attempt,
  ): Promise<number | null> {
    // Read again, since a replay or an erasure may have come while the request was out.
    const delivery = await tx.findOne(Delivery, { where: { number }, lock: { mode: 'pessimistic_write' } });
    if (!delivery) return null;
    const { endpoint } = delivery;
    const { responseStatus, error } = attempt;
    const now = this.clock.now();
    const failures = delivery.failures + (error ? 1 : 0);
    const hold = await this.holds.note(tx, target, attempt);
    const retried = failures < MAX_FAILURES && hold?.until !== null;
    const status = !error ? 'delivered' : retried ? 'pending' : 'failed';
    const next =
      status === 'pending'
        ? Math.max(now + withJitter(backoff(failures)), hold?.until?.getTime() ?? 0)
        : null;
    await tx.update(Delivery, number, {
      status,
      attempts: delivery.attempts + 1,
      failures,
      responseStatus,
      lastError: error ?? delivery.lastError,
      lastAttemptAt: new Date(now),
      nextAttemptAt: next === null ? null : new Date(next),
      ...(!error && delivery.eraseWhenDelivered && { payload: null }),
    });
    if (status === 'failed')
      await this.raiseAlert(tx, endpoint, hold?.until === null ? GONE : (error as string));
    else if (!error && delivery.lastError) {
      const moreFailed = await tx.existsBy(Delivery, { endpoint, status: 'failed' });
      if (!moreFailed) await this.alerts.clear(tx, ALERT, endpoint);
    }
    return next;
  }

  private raiseAlert(tx: EntityManager, endpoint: string, cause: string): Promise<void> {
    const message = `Events for the webhook endpoint ${endpoint} are out of retries. ${cause} Mend it, then replay the failed deliveries.`;
    return this.alerts.raise(tx, { kind: ALERT, key: endpoint, message });
  }
}

import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AccountWriter } from '@standing/accounts';
import { Alerts } from '@standing/alerts';
import { Audit } from '@standing/audit';
import { backoff, Clock, type Job, Jobs, Problem, query } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { Delivery, deliveryKind } from './delivery.entity';
import { type Endpoint, Endpoints } from './endpoints';
import { type Attempt, post } from './post';

/** With the jobs' backoff, these span three days. */
const MAX_FAILURES = 19;
const ALERT = 'delivery_failed';

/** Takes deliveries to their endpoints, and tries again until they arrive or are out of retries. */
@Injectable()
export class DeliveryProcessor implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly accountWriter: AccountWriter,
    private readonly audit: Audit,
    private readonly alerts: Alerts,
    private readonly endpoints: Endpoints,
  ) {}

  onModuleInit(): void {
    for (const endpoint of this.endpoints.all) {
      this.jobs.handle(deliveryKind(endpoint.name), (job) => this.deliver(endpoint, job), { concurrency: 8 });
    }
  }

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
    await this.jobs.scheduleAll(
      tx,
      queued.map(({ number, endpoint }) => ({ kind: deliveryKind(endpoint), key: number })),
    );
    return queued.length;
  }

  private async deliver(endpoint: Endpoint, job: Job): Promise<number | null> {
    const number = Number(job.key);
    const delivery = await this.dataSource.manager.findOneBy(Delivery, { number, status: 'pending' });
    if (!delivery?.payload || !delivery.nextAttemptAt) return null;
    if (delivery.nextAttemptAt > this.clock.date()) return delivery.nextAttemptAt.getTime();
    const attempt = await post(endpoint, delivery.eventId, delivery.payload);
    return job.commit((tx) => this.record(tx, number, attempt));
  }

  /** Gives the instant of the next attempt, if there is to be one. */
  private async record(
    tx: EntityManager,
    number: number,
    { responseStatus, error }: Attempt,
  ): Promise<number | null> {
    // Read again, since a replay or an erasure may have come while the request was out.
    const delivery = await tx.findOne(Delivery, { where: { number }, lock: { mode: 'pessimistic_write' } });
    if (!delivery) return null;
    const { endpoint } = delivery;
    const failures = delivery.failures + (error ? 1 : 0);
    const status = !error ? 'delivered' : failures < MAX_FAILURES ? 'pending' : 'failed';
    const next = status === 'pending' ? this.clock.now() + backoff(failures) : null;
    await tx.update(Delivery, number, {
      status,
      attempts: delivery.attempts + 1,
      failures,
      responseStatus,
      lastError: error ?? delivery.lastError,
      lastAttemptAt: this.clock.date(),
      nextAttemptAt: next === null ? null : new Date(next),
      ...(!error && delivery.eraseWhenDelivered && { payload: null }),
    });
    if (status === 'failed') {
      const message = `Events for the webhook endpoint ${endpoint} are out of retries. ${error} Mend it, then replay the failed deliveries.`;
      await this.alerts.raise(tx, { kind: ALERT, key: endpoint, message });
    } else if (!error && delivery.attempts >= MAX_FAILURES) {
      const moreFailed = await tx.existsBy(Delivery, { endpoint, status: 'failed' });
      if (!moreFailed) await this.alerts.clear(tx, ALERT, endpoint);
    }
    return next;
  }
}

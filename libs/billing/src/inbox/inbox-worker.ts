import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Alerts } from '@standing/accounts';
import { DAY } from '@standing/lifecycle';
import { Clock, HOUR, type Job, Jobs, messageOf, query, queryOne } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { Customers } from '../customers/customers';
import { withPriority } from '../provider-priority';
import { ProviderRegistry } from '../provider-registry';
import { failedWith } from '../providers/provider-error';
import { Sync } from '../subscriptions/sync';
import { parseSubject } from './subject';

/** With the backoff, about a day. */
const MAX_ATTEMPTS = 10;
const KEPT = 30 * DAY;
const PRUNE_BATCH = 5000;
/** A late event must not bring back what erasure removed. $3 is the account. */
const UNLESS_DELETED = `payload = CASE WHEN (SELECT state FROM accounts WHERE number = $3) = 'deleted' THEN NULL ELSE payload END`;

interface Pending {
  numbers: number[];
  customerId: string | null;
  /** Set for a subscription that we hold. */
  owner: number | null;
}

/** `forced`: read the subject though no event asks for it. */
type InboxJob = Job<{ forced: true } | null>;

/** Serves all pending events about one subject with one read. */
@Injectable()
export class InboxWorker implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly alerts: Alerts,
    private readonly providers: ProviderRegistry,
    private readonly customers: Customers,
    private readonly sync: Sync,
  ) {}

  onModuleInit(): void {
    for (const { name } of this.providers.all) {
      this.jobs.handle(
        `inbox.${name}`,
        (job: InboxJob) => withPriority('inbox', () => this.serve(name, job)),
        { concurrency: 8 },
      );
      this.jobs.handle(
        `inbox.linked.${name}`,
        (job: InboxJob) => withPriority('reconciliation', () => this.serve(name, job)),
        { concurrency: 8 },
      );
    }
    this.jobs.every('inbox.prune', HOUR, () => this.prune());
  }

  private async prune(): Promise<void> {
    for (let full = true; full;) {
      const pruned = await query(
        this.dataSource,
        `DELETE FROM webhook_events WHERE number = ANY (ARRAY(
           SELECT number FROM (SELECT number, received_at FROM webhook_events WHERE status NOT IN ('pending', 'failed') ORDER BY number LIMIT $2) AS oldest
           WHERE received_at < $1)) RETURNING 1`,
        [new Date(this.clock.now() - KEPT), PRUNE_BATCH],
      );
      full = pruned.length === PRUNE_BATCH;
    }
  }

  private async serve(provider: string, job: InboxJob): Promise<void> {
    const { kind, id } = parseSubject(job.key);
    // Listed before the read: an event that comes during it may tell of a later change, and gets a read of its own.
    const pending = await queryOne<Pending>(
      this.dataSource,
      `SELECT coalesce(json_agg(number), '[]') AS numbers, min(customer_id) AS customer_id,
         (SELECT account_number FROM subscriptions WHERE provider = $2 AND id = $3) AS owner
       FROM webhook_events WHERE status = 'pending' AND subject = $1 AND provider = $2`,
      [job.key, provider, id],
    );
    const { numbers } = pending;
    if (numbers.length === 0 && !job.payload?.forced) return;
    const subscriptionId =
      kind === 'invoice'
        ? await this.subscriptionOfInvoice(provider, id)
        : kind === 'subscription'
          ? id
          : null;
    const customerId = kind === 'customer' ? id : pending.customerId;
    const owner = pending.owner ?? (await this.customers.ownerOf(provider, subscriptionId, customerId));
    try {
      if (owner !== null && subscriptionId !== null)
        return await this.apply(provider, subscriptionId, job, numbers);
      if (owner !== null) await this.sync.customer(provider, id, 'webhook');
      await job.commit((tx) => this.finish(tx, provider, job, numbers, owner));
    } catch (error) {
      if (!(await this.giveUp(provider, job, numbers, owner, error))) throw error;
    }
  }

  /** The change and the events' status share a commit. */
  private async apply(provider: string, id: string, job: InboxJob, numbers: number[]): Promise<void> {
    const read = await this.sync.read(provider, id);
    const successor = await this.sync.readSuccessor(read);
    await job.commit(async (tx) => {
      if (successor) await this.sync.save(successor, 'webhook', tx);
      await this.sync.save(read, 'webhook', tx);
      await this.finish(tx, provider, job, numbers, read.owner);
    });
  }

  private async subscriptionOfInvoice(provider: string, invoiceId: string): Promise<string | null> {
    const [row] = await query<{ id: string }>(
      this.dataSource,
      `SELECT id FROM subscriptions WHERE provider = $1 AND snapshot ->> 'invoiceId' = $2`,
      [provider, invoiceId],
    );
    return row?.id ?? null;
  }

  private async finish(
    tx: EntityManager,
    provider: string,
    job: InboxJob,
    numbers: number[],
    owner: number | null,
  ): Promise<void> {
    // Most refunds are of running subscriptions, whose payments we do not index.
    const status =
      owner !== null ? 'applied' : parseSubject(job.key).kind === 'invoice' ? 'ignored' : 'unmatched';
    await tx.query(
      `UPDATE webhook_events SET status = $2, account_number = $3, handled_at = $4, attempts = attempts + 1,
           ${UNLESS_DELETED}
         WHERE number = ANY ($1)`,
      [numbers, status, owner, this.clock.date()],
    );
    if (status !== 'unmatched') return;
    const message = `${provider} sent events about customers that match no account. That is expected if the ${provider} account also sells other things. They are in the inbox as unmatched.`;
    await this.alerts.raise(tx, { kind: 'unmatched_customer', key: provider, message });
  }

  /** Records a failed attempt. True when nothing is left to retry. */
  private giveUp(
    provider: string,
    job: InboxJob,
    numbers: number[],
    owner: number | null,
    error: unknown,
  ): Promise<boolean> {
    const reason = messageOf(error).replaceAll('\0', '');
    return job.commit(async (tx) => {
      const events = await query<{ status: string }>(
        tx,
        `UPDATE webhook_events SET attempts = attempts + 1, last_error = $2, account_number = $3,
           status = CASE WHEN attempts + 1 >= $4 THEN 'failed' ELSE status END, ${UNLESS_DELETED}
         WHERE number = ANY ($1) RETURNING status`,
        [numbers, reason, owner, MAX_ATTEMPTS],
      );
      if (events.some(({ status }) => status === 'failed')) {
        const message = `Events from ${provider} are out of retries: ${reason} Replay them from the inbox once the cause is gone.`;
        await this.alerts.raise(tx, { kind: 'webhook_failed', key: provider, message });
      }
      if (events.length > 0) return events.every(({ status }) => status === 'failed');
      // A linked customer is read until the provider answers, since its account may have paid.
      if (!failedWith(error, 'not_found')) return false;
      const message = `${provider} does not know ${job.key.replace(':', ' ')}. Check the id, and that the keys are for the right ${provider} account.`;
      await this.alerts.raise(tx, {
        kind: 'unknown_customer',
        key: `${provider} ${job.key}`,
        message,
        accountNumber: owner,
      });
      return job.attempt >= MAX_ATTEMPTS;
    });
  }
}

import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { Alerts } from '@standing/alerts';
import { Batcher, commitJobs, type Job, Jobs, messageOf, query } from '@standing/platform';
import pLimit, { type LimitFunction } from 'p-limit';
import { DataSource } from 'typeorm';
import { Customers } from '../customers/customers';
import { failedWith } from '../providers/provider-error';
import { ProviderRegistry } from '../providers/provider-registry';
import { parseSubject } from '../providers/subject';
import { withPriority } from '../providers/transport/provider-priority';
import { SubscriptionSync } from '../subscriptions/subscription-sync';
import type { Read } from '../subscriptions/subscription-writer';
import { Inbox, MAX_ATTEMPTS, type Pending } from './inbox';

const ACTOR = 'webhook';
const [FEWEST_AT_ONCE, MOST_AT_ONCE] = [8, 128];

/** `forced`: read the subject though no event asks for it. */
type InboxJob = Job<{ forced: true } | null>;

interface Served {
  job: InboxJob;
  pending: Pending;
  read: Read;
}

/** Serves all pending events about one subject with one read. */
@Injectable()
export class WebhookProcessor implements OnModuleInit {
  private readonly logger = new Logger('Inbox');
  private readonly commits = new Batcher(MOST_AT_ONCE, (batch: Served[]) => this.commitTogether(batch));

  constructor(
    private readonly dataSource: DataSource,
    private readonly jobs: Jobs,
    private readonly alerts: Alerts,
    private readonly providers: ProviderRegistry,
    private readonly customers: Customers,
    private readonly inbox: Inbox,
    private readonly sync: SubscriptionSync,
  ) {}

  onModuleInit(): void {
    for (const { name } of this.providers.all) {
      // Enough to use up the budget when a request takes a third of a second. More would only queue for it.
      const wanted = Math.floor((this.providers.givenPerMinute(name) ?? 0) / 60 / 3);
      const [events, links] = [pLimit(FEWEST_AT_ONCE), pLimit(FEWEST_AT_ONCE)];
      this.jobs.handle(
        `inbox.${name}`,
        (job: InboxJob) => withPriority('inbox', () => this.serve(name, job, events)),
        { concurrency: Math.min(MOST_AT_ONCE, Math.max(FEWEST_AT_ONCE, wanted)) },
      );
      this.jobs.handle(
        `inbox.linked.${name}`,
        (job: InboxJob) => withPriority('reconciliation', () => this.serve(name, job, links)),
        { concurrency: FEWEST_AT_ONCE },
      );
    }
  }

  /** Work that may wait for an account's lock goes through `limit`, so that it cannot take up the whole pool. */
  private async serve(provider: string, job: InboxJob, limit: LimitFunction): Promise<void> {
    const { kind, id } = parseSubject(job.key);
    // Listed before the read: an event that comes during it may tell of a later change, and gets a read of its own.
    const pending = await this.inbox.pending(provider, job.key);
    if (pending.numbers.length === 0 && !job.payload?.forced) return;
    const subscriptionId =
      kind === 'invoice'
        ? await this.subscriptionOfInvoice(provider, id)
        : kind === 'subscription'
          ? id
          : null;
    const customerId = kind === 'customer' ? id : pending.customerId;
    pending.owner ??= await this.customers.ownerOf(provider, subscriptionId, customerId);
    try {
      if (pending.owner !== null && subscriptionId !== null)
        return await this.apply(subscriptionId, job, pending, limit);
      if (pending.owner !== null) await limit(() => this.sync.customer(provider, id, ACTOR));
      await job.commit((tx) => this.inbox.handled(tx, [pending]));
    } catch (error) {
      if (!(await this.giveUp(job, pending, error))) throw error;
    }
  }

  /** The change and the events' status share a commit. */
  private async apply(id: string, job: InboxJob, listed: Pending, limit: LimitFunction): Promise<void> {
    const read = await this.sync.read(listed.provider, id);
    const successor = await this.sync.readSuccessor(read);
    const pending = { ...listed, owner: read.owner };
    // Whatever a shared commit leaves out or fails on goes alone, so that one account cannot hold up or fail the others.
    if (!successor && (await this.commits.add({ job, pending, read }))) return;
    await limit(() =>
      job.commit(async (tx) => {
        if (successor) await this.sync.save(successor, ACTOR, tx);
        await this.sync.save(read, ACTOR, tx);
        await this.inbox.handled(tx, [pending]);
      }),
    );
  }

  /** Gives for each whether it was saved. */
  private commitTogether(batch: Served[]): Promise<boolean[]> {
    return commitJobs(
      this.dataSource,
      batch.map(({ job }) => job),
      async (tx) => {
        const saved = await this.sync.saveMany(
          batch.map(({ read }) => read),
          ACTOR,
          tx,
        );
        await this.inbox.handled(
          tx,
          batch.flatMap(({ read, pending }) => (saved.has(read) ? pending : [])),
        );
        return batch.map(({ read }) => saved.has(read));
      },
    ).catch((error: unknown) => {
      this.logger.warn({ msg: 'A shared commit failed, so its reads are saved one by one', err: error });
      return batch.map(() => false);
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

  /** Records a failed attempt. True when nothing is left to retry. */
  private giveUp(job: InboxJob, pending: Pending, error: unknown): Promise<boolean> {
    const { provider, numbers, owner } = pending;
    return job.commit(async (tx) => {
      if (numbers.length > 0) return this.inbox.failed(tx, pending, messageOf(error).replaceAll('\0', ''));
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

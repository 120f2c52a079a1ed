import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { Facts } from '@standing/lifecycle';
import { Clock, Config, type JobRequest, Jobs, query } from '@standing/platform';
import { DataSource } from 'typeorm';
import type { Snapshot } from '../providers/provider';
import { ProviderRegistry } from '../providers/provider-registry';
import { ProviderPausedError } from '../providers/transport/provider-budget';
import { withPriority } from '../providers/transport/provider-priority';
import { SubscriptionWriter } from '../subscriptions/subscription-writer';
import { type LastRead, type NextReads, nextReads } from './next-read';
import { Reconciler } from './reconciler';
import { ReconciliationSettings } from './reconciliation-settings';

type Pace = keyof NextReads;

const kindOf = (provider: string, pace: Pace): string => `reconcile.${pace}.${provider}`;

/**
 * Reads each subscription again when its turn comes. Urgent reads are jobs of their own kind,
 * so that a backlog of routine ones never delays them.
 */
@Injectable()
export class SubscriptionWatch implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly config: Config,
    private readonly settings: ReconciliationSettings,
    private readonly jobs: Jobs,
    private readonly providers: ProviderRegistry,
    private readonly subscriptionWriter: SubscriptionWriter,
    private readonly reconciler: Reconciler,
  ) {}

  onModuleInit(): void {
    for (const { name } of this.providers.all) {
      for (const pace of ['routine', 'urgent'] as const) {
        this.jobs.handle(kindOf(name, pace), ({ key }) => this.watch(name, Number(key), pace));
      }
    }
    this.subscriptionWriter.onSaved((tx, saved) =>
      this.jobs.scheduleAll(
        tx,
        saved.flatMap(({ subscription: { provider, number, snapshot, readAt }, facts, changed }) =>
          changed ? this.jobsFor(provider, number, { snapshot, facts, at: readAt.getTime() }) : [],
        ),
      ),
    );
  }

  private async watch(provider: string, number: number, pace: Pace): Promise<number | null> {
    let last = await this.lastRead(number);
    if (!last) return null;
    const now = this.clock.now();
    const { routine, urgent } = nextReads(last, this.config.policy, this.settings);
    const isUrgent = urgent !== null && urgent <= now;
    if (isUrgent && pace === 'routine') {
      await this.jobs.schedule(this.dataSource, { kind: kindOf(provider, 'urgent'), key: number });
      return now + this.settings.interval;
    }
    if (pace === 'urgent' ? isUrgent : routine <= now) {
      const { id } = last.snapshot;
      try {
        await withPriority(isUrgent ? 'inbox' : 'reconciliation', () =>
          this.reconciler.reconcile(provider, id, null),
        );
      } catch (error) {
        if (error instanceof ProviderPausedError) return error.until;
        throw error;
      }
      last = await this.lastRead(number);
      if (!last) return null;
    }
    await this.jobs.schedule(this.dataSource, ...this.jobsFor(provider, number, last));
    return null;
  }

  private jobsFor(provider: string, key: number, last: LastRead): JobRequest[] {
    const next = nextReads(last, this.config.policy, this.settings);
    return (['routine', 'urgent'] as const).flatMap((pace) => {
      const dueAt = next[pace];
      return dueAt === null ? [] : { kind: kindOf(provider, pace), key, dueAt };
    });
  }

  /** Null once the subscription is dropped or its account deleted. */
  private async lastRead(number: number): Promise<LastRead | null> {
    const [row] = await query<{ snapshot: Snapshot; readAt: Date; facts: Facts }>(
      this.dataSource,
      `SELECT snapshot, read_at, facts FROM subscriptions JOIN accounts ON accounts.number = account_number
       WHERE subscriptions.number = $1 AND state <> 'deleted'`,
      [number],
    );
    const facts = row?.facts.subscriptions.find((one) => one.number === number);
    return row && facts ? { snapshot: row.snapshot, facts, at: row.readAt.getTime() } : null;
  }
}

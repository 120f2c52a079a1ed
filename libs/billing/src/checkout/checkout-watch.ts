import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Accounts } from '@standing/accounts';
import { type Job, type JobRequest, Jobs, OnJob } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { Clock, HOUR, MINUTE, query } from '@standing/platform';
import { DataSource, In, IsNull } from 'typeorm';
import type { CheckoutState } from '../providers/provider';
import { failedWith, unlessNotFound } from '../providers/provider-error';
import { ProviderRegistry } from '../providers/provider-registry';
import { WATCH_CHECKOUT } from '../providers/read-jobs';
import { withPriority } from '../providers/transport/provider-priority';
import { SubscriptionSync } from '../subscriptions/subscription-sync';
import { SubscriptionWriter } from '../subscriptions/subscription-writer';
import { Subscriptions } from '../subscriptions/subscriptions';
import { Checkout } from './checkout.entity';

/** How long after its expiry we watch a checkout that the provider cannot close. */
const WATCH = 3 * DAY;
export const LOOK_INTERVAL = 30 * MINUTE;

export const watchJob = ({ provider, number }: Checkout, dueAt?: number): JobRequest =>
  WATCH_CHECKOUT.for(provider).request(number, { dueAt });

/** Follows a checkout until it is paid or can no longer be, so that a payment is found without a webhook. */
@Injectable()
export class CheckoutWatch implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly providers: ProviderRegistry,
    private readonly accounts: Accounts,
    private readonly subscriptions: Subscriptions,
    private readonly sync: SubscriptionSync,
    private readonly subscriptionWriter: SubscriptionWriter,
  ) {}

  onModuleInit(): void {
    this.subscriptionWriter.onSaved(async (tx, saved) => {
      const accounts = saved.flatMap(({ subscription, changed }) =>
        changed ? subscription.accountNumber : [],
      );
      if (accounts.length === 0) return;
      const sql = `SELECT * FROM checkouts WHERE account_number = ANY ($1) AND status = 'open'`;
      const open = await query<Checkout>(tx, sql, [accounts]);
      await this.jobs.schedule(tx, ...open.map((checkout) => watchJob(checkout)));
    });
  }

  @OnJob(WATCH_CHECKOUT)
  onDue({ key }: Job): Promise<number | null> {
    return withPriority('inbox', () => this.watch(Number(key)));
  }

  /** Reads the checkout, and takes in the subscription if it was completed. */
  async look(checkout: Checkout, actor: string): Promise<CheckoutState['state']> {
    if (checkout.id === null) return 'expired';
    const { state, subscriptionId } = await this.providers
      .get(checkout.provider)
      .readCheckout(checkout.id)
      .catch((error: unknown): CheckoutState => {
        // A provider may forget a checkout that nobody approved.
        if (failedWith(error, 'not_found')) return { state: 'expired', subscriptionId: null };
        throw error;
      });
    if (state === 'completed' && subscriptionId !== null) {
      await this.sync.subscription(checkout.provider, subscriptionId, actor);
      await this.dataSource.manager.update(Checkout, { number: checkout.number }, { status: 'done' });
    }
    return state;
  }

  /** Stops offering the checkout, and makes it unpayable where the provider can. */
  async close(checkout: Checkout, actor: string): Promise<void> {
    const { number, id } = checkout;
    if (id === null) {
      const { manager } = this.dataSource;
      const { affected } = await manager.update(Checkout, { number, id: IsNull() }, { status: 'done' });
      // If it has opened since it was read, someone may hold its URL.
      return affected ? undefined : this.close(await manager.findOneByOrFail(Checkout, { number }), actor);
    }
    const provider = this.providers.get(checkout.provider);
    await provider.closeCheckout?.(id).catch(unlessNotFound);
    // It may have been paid a moment ago.
    const state = await this.look(checkout, actor);
    await this.retire(checkout, state === 'expired' && provider.closeCheckout ? 'done' : 'watched');
  }

  async retire({ number }: Checkout, status: 'watched' | 'done'): Promise<void> {
    await this.dataSource.manager.update(
      Checkout,
      { number, status: In(['opening', 'open', 'watched']) },
      { status },
    );
  }

  private async watch(number: number): Promise<number | null> {
    const checkout = await this.dataSource.manager.findOneByOrFail(Checkout, { number });
    if (checkout.status === 'done') return null;
    const now = this.clock.now();
    const expiresAt = checkout.expiresAt.getTime();
    if (checkout.status !== 'watched' && now < expiresAt) {
      if (checkout.id !== null && (await this.look(checkout, 'system')) === 'completed')
        return now + LOOK_INTERVAL;
      const account = await this.accounts.byNumber(checkout.accountNumber);
      if (!(await this.subscriptions.live(account))) return Math.min(expiresAt, now + LOOK_INTERVAL);
    }
    await this.close(checkout, 'system');
    if (now < expiresAt + WATCH) return Math.min(expiresAt + WATCH, now + HOUR);
    await this.retire(checkout, 'done');
    return null;
  }
}

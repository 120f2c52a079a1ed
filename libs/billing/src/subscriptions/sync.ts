import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Alerts, Door, type Edit } from '@standing/accounts';
import { type SubscriptionFacts, withoutSubscription, withReading } from '@standing/lifecycle';
import { Config, iso, query, queryOne } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { Customers } from '../customers/customers';
import { ProviderRegistry } from '../provider-registry';
import type { Snapshot } from '../providers/provider';
import { failedWith } from '../providers/provider-error';
import { Subscription } from './subscription.entity';
import { Subscriptions } from './subscriptions';

/** A fresh read, not yet stored. */
export interface Read {
  provider: string;
  turn: number;
  snapshot: Snapshot;
  /** The account, by the ids that we have stored. */
  owner: number | null;
}

export interface Synced {
  /** Null when the subscription belongs to no account. */
  accountNumber: number | null;
  /** Whether the account's facts changed. */
  changed: boolean;
}

export interface Saved {
  tx: EntityManager;
  subscription: Subscription;
  facts: SubscriptionFacts;
  changed: boolean;
}

export interface Failed {
  provider: string;
  id: string;
  /** Null unless we hold the subscription. */
  owner: number | null;
  error: unknown;
}

/** The one way in for a provider's state: read the subscription afresh, then store absolute values. */
@Injectable()
export class Sync {
  private readonly listeners: ((saved: Saved) => Promise<void>)[] = [];
  private readonly failureListeners: ((failed: Failed) => Promise<void>)[] = [];

  constructor(
    private readonly dataSource: DataSource,
    private readonly config: Config,
    private readonly door: Door,
    private readonly alerts: Alerts,
    private readonly providers: ProviderRegistry,
    private readonly customers: Customers,
    private readonly subscriptions: Subscriptions,
  ) {}

  /** Call it in `onModuleInit`. A listener runs in the transaction that stores a read. */
  onSaved(listener: (saved: Saved) => Promise<void>): void {
    this.listeners.push(listener);
  }

  /** Call it in `onModuleInit`. A listener hears of every read that the provider did not answer usably. */
  onFailed(listener: (failed: Failed) => Promise<void>): void {
    this.failureListeners.push(listener);
  }

  async subscription(provider: string, id: string, actor: string): Promise<Synced> {
    const read = await this.read(provider, id);
    const successor = await this.readSuccessor(read);
    if (successor) await this.save(successor, actor);
    return this.save(read, actor);
  }

  /** Save the successor first, so that access has no gap. */
  async readSuccessor(
    { provider, snapshot: { id, successorId }, owner }: Read,
    dryRun = false,
  ): Promise<Read | null> {
    if (successorId === null || successorId === id) return null;
    const successor = await this.read(provider, successorId, dryRun);
    return { ...successor, owner: successor.owner ?? owner };
  }

  /** Whether it is for another of the team's products. */
  isIgnored({ priceIds }: Snapshot): boolean {
    return priceIds.length > 0 && priceIds.every((price) => this.config.ignorePrices.includes(price));
  }

  /** Every subscription that the provider lists for the customer, and every one that we hold for it. */
  async customer(provider: string, customerId: string, actor: string): Promise<void> {
    const listed = await this.providers.get(provider).listSubscriptionIds(customerId);
    const owner = await this.customers.ownerOf(provider, null, customerId);
    const stored = owner === null ? [] : await this.subscriptions.stored(owner);
    const held = stored.filter((row) => row.provider === provider && row.snapshot.customerId === customerId);
    for (const id of new Set([...listed, ...held.map((row) => row.id)]))
      await this.subscription(provider, id, actor);
  }

  /** Everything that the account has at any provider. Fails unless all of it was found and read. */
  async account(accountNumber: number, actor: string): Promise<void> {
    const customers = await this.customers.of(accountNumber);
    const others = (await this.subscriptions.stored(accountNumber)).filter(
      (row) =>
        !customers.some(({ provider, id }) => provider === row.provider && id === row.snapshot.customerId),
    );
    for (const { provider, id } of customers) await this.customer(provider, id, actor);
    for (const { provider, id } of others) await this.subscription(provider, id, actor);
  }

  /** In a dry run, the listeners do not hear of a failure. */
  async read(provider: string, id: string, dryRun = false): Promise<Read> {
    const { turn, previous, owner } = await queryOne<{
      turn: number;
      previous: Snapshot | null;
      owner: number | null;
    }>(
      this.dataSource,
      `SELECT nextval('subscription_turns') AS turn, snapshot AS previous, account_number AS owner
       FROM (SELECT) AS always LEFT JOIN subscriptions ON provider = $1 AND id = $2`,
      [provider, id],
    );
    const snapshot = await this.providers
      .get(provider)
      .readSubscription(id, previous)
      .catch(async (error: unknown): Promise<Snapshot> => {
        // A provider may forget a subscription that nobody approved.
        const neverApproved =
          previous?.status === 'pending' || (previous?.status === 'expired' && !previous.started);
        if (failedWith(error, 'not_found') && neverApproved)
          return { ...previous, status: 'expired', started: false, paymentUrl: null };
        for (const listener of dryRun ? [] : this.failureListeners)
          await listener({ provider, id, owner, error });
        throw error;
      });
    return {
      provider,
      turn,
      snapshot,
      owner: owner ?? (await this.customers.ownerOf(provider, id, snapshot.customerId)),
    };
  }

  async save(read: Read, actor: string, tx?: EntityManager): Promise<Synced> {
    const accountNumber = read.owner;
    const changed =
      accountNumber !== null &&
      (await this.door.change(accountNumber, actor, (edit) => this.apply(edit, read), tx));
    return { accountNumber, changed };
  }

  /** Takes a read into an account's facts. Gives whether they changed. */
  async apply(edit: Edit, { provider, turn, snapshot }: Read): Promise<boolean> {
    const { tx, now, account } = edit;
    const { id, priceIds } = snapshot;
    const [stored] = await query<Subscription>(
      tx,
      'SELECT * FROM subscriptions WHERE provider = $1 AND id = $2',
      [provider, id],
    );
    if (stored && stored.turn > turn) return false;
    if (account.facts.deletedAt !== null) return this.noticeAfterDeletion(edit, provider, snapshot);
    if (this.isIgnored(snapshot)) return stored !== undefined && this.drop(edit, stored);

    const intent = stored?.pauseIntent && now < stored.pauseIntent.until ? stored.pauseIntent : null;
    const subscription = await store(tx, {
      number: stored?.number,
      accountNumber: account.number,
      provider,
      id,
      snapshot,
      turn,
      readAt: new Date(now),
      pauseIntent: snapshot.status === 'paused' ? null : intent,
    });

    const { number } = subscription;
    const plan = this.config.findPrice(provider, priceIds)?.plan.key;
    const before = account.facts;
    account.facts = withReading(
      before,
      { number, reading: snapshot, plan, accessRetained: intent?.accessRetained },
      this.config.rules,
      now,
    );
    const [was, facts] = [before, account.facts].map((all) =>
      all.subscriptions.find((one) => one.number === number),
    );
    const changed = !isDeepStrictEqual(before, account.facts);
    if (changed) {
      edit.record({
        action: 'subscription.changed',
        details: {
          provider,
          subscription: number,
          before: describe(was, stored?.snapshot),
          after: describe(facts, snapshot),
        },
        personal: { subscriptionId: id },
      });
      if (before.compGrantedAt !== account.facts.compGrantedAt) {
        edit.record({
          action: 'comp.cleared',
          details: { subscription: number, before: { comp: true }, after: { comp: false } },
        });
      }
      if (was?.status !== facts?.status) await this.noticeTwoLive(edit);
    }
    if (!plan && snapshot.status !== 'expired' && !isDeepStrictEqual(stored?.snapshot.priceIds, priceIds)) {
      const message = `${provider} price ${priceIds.join(', ')} is in no plan, so subscription ${id} serves on the account's last plan. Add the price to a plan, or to ignorePrices.`;
      await this.alerts.raise(tx, {
        kind: 'unknown_price',
        key: `${provider} ${priceIds.join()}`,
        message,
        accountNumber: account.number,
      });
    }
    for (const listener of this.listeners)
      await listener({ tx, subscription, facts: facts as SubscriptionFacts, changed });
    return changed;
  }

  /** It turned out to be for another of the team's products. */
  private async drop(edit: Edit, { number, provider, id }: Subscription): Promise<true> {
    await edit.tx.delete(Subscription, { number });
    edit.account.facts = withoutSubscription(edit.account.facts, number);
    edit.record({
      action: 'subscription.ignored',
      details: { provider, subscription: number },
      personal: { subscriptionId: id },
    });
    return true;
  }

  private async noticeTwoLive({ tx, account }: Edit): Promise<void> {
    if (account.facts.subscriptions.length < 2) return;
    const live = (await this.subscriptions.views(account, tx)).filter((view) => view.live);
    if (live.length < 2) return;
    const message = `The account has ${live.length} live subscriptions and may be paying twice: ${live.map(({ provider, id }) => `${provider} ${id}`).join(', ')}.`;
    await this.alerts.raise(tx, {
      kind: 'two_live_subscriptions',
      key: account.number,
      message,
      accountNumber: account.number,
    });
  }

  private async noticeAfterDeletion(
    { tx, account }: Edit,
    provider: string,
    snapshot: Snapshot,
  ): Promise<false> {
    const known = Math.max(0, ...account.facts.subscriptions.map(({ lastPaidAt }) => lastPaidAt ?? 0));
    if ((snapshot.lastPaidAt ?? 0) > known || ['trialing', 'active', 'past_due'].includes(snapshot.status)) {
      const message = `${provider} subscription ${snapshot.id} was paid or is running, but its account is deleted. Cancel and refund it at the provider.`;
      await this.alerts.raise(tx, {
        kind: 'payment_after_deletion',
        key: `${provider} ${snapshot.id}`,
        message,
        accountNumber: account.number,
      });
    }
    return false;
  }
}

async function store(
  tx: EntityManager,
  row: Omit<Subscription, 'number'> & { number?: number },
): Promise<Subscription> {
  const { number, snapshot, turn, readAt, pauseIntent } = row;
  if (number === undefined) return tx.save(tx.create(Subscription, row));
  await tx.query(
    'UPDATE subscriptions SET snapshot = $2, turn = $3, read_at = $4, pause_intent = $5 WHERE number = $1',
    [number, snapshot, turn, readAt, pauseIntent],
  );
  return { ...row, number };
}

const describe = (facts: SubscriptionFacts | undefined, snapshot: Snapshot | undefined): object => ({
  status: facts?.status ?? null,
  providerStatus: snapshot?.providerStatus ?? null,
  subscriptionPlan: facts?.plan ?? null,
  endsAt: iso(facts?.endsAt ?? null),
  overdueSince: iso(facts?.overdueSince ?? null),
  lastPaidAt: iso(facts?.lastPaidAt ?? null),
});

import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AccountWriter, type Action, type Change } from '@standing/accounts';
import { Checkouts } from '@standing/billing';
import {
  ACCESS,
  type Decision,
  type Notice,
  type Outcome,
  type Policy,
  serves,
  type SubscriptionFacts,
} from '@standing/lifecycle';
import { Config } from '@standing/platform';
import { LapseCheck } from './lapse-check';
import type { MailKind } from './mail.entity';
import { MailOutbox } from './mail-outbox';

/** What must still hold when the mail is sent. `lapsedAt` is the lapse that it was about. */
const STILL_TRUE = {
  subscribed: ({ state }) => state === 'subscribed',
  payment_failed: ({ notices }) => notices.includes('payment_failed'),
  cancellation_scheduled: ({ notices }) => notices.includes('cancellation_pending'),
  trial_ended: (standing, lapsedAt) => standing.lapsedAt === lapsedAt,
  read_only: (standing, lapsedAt) => standing.lapsedAt === lapsedAt && standing.access === 'read_only',
  archived: (standing, lapsedAt) => standing.lapsedAt === lapsedAt && standing.access === 'locked',
} satisfies Partial<Record<MailKind, (standing: Decision, lapsedAt: unknown) => boolean>>;

type Kind = keyof typeof STILL_TRUE;

/** A step down is told in one mail, by its cause where that has a kind. A step that downtime skipped is not told. */
function kindsFor(before: Outcome, after: Decision, graceDays: number): Kind[] {
  const gained = (notice: Notice): boolean =>
    after.notices.includes(notice) && !before.notices.includes(notice);
  if (after.state === 'subscribed') {
    const kinds: Kind[] = before.state === 'subscribed' ? [] : ['subscribed'];
    if (gained('payment_failed')) kinds.push('payment_failed');
    if (gained('cancellation_pending')) kinds.push('cancellation_scheduled');
    return kinds;
  }
  if (after.lapsedAt === null || before.state === 'archived') return [];
  const locked = after.access === 'locked';
  if (ACCESS[before.state] === 'read_only') return locked ? ['archived'] : [];
  if (after.reason === 'payment_failed' && gained('payment_failed')) return ['payment_failed'];
  if (after.reason === 'trial_ended' && (!locked || graceDays === 0)) return ['trial_ended'];
  return [locked ? 'archived' : 'read_only'];
}

/** Tells the owner when the account's standing changes. */
@Injectable()
export class StandingMails implements OnModuleInit {
  constructor(
    private readonly config: Config,
    private readonly accountWriter: AccountWriter,
    private readonly outbox: MailOutbox,
    private readonly checkouts: Checkouts,
    private readonly lapseCheck: LapseCheck,
  ) {}

  onModuleInit(): void {
    for (const [kind, holds] of Object.entries(STILL_TRUE)) {
      this.outbox.define(kind as Kind, {
        prepare: ({ standing, mail }) => holds(standing, mail.data.lapsedAt) && {},
      });
    }
    this.accountWriter.onChange(async (change) => {
      const { tx, account, before, after } = change;
      const kinds = before ? kindsFor(before, after, this.config.policy.graceDays) : [];
      // Only a change of policy makes an account subscribed with no news from its provider.
      if (after.state === 'subscribed' && !readingIn(change)) return;
      if (kinds.length === 0 || (await this.isOldNews(change))) return;
      const hold = after.lapsedAt !== null && !readingIn(change) ? await this.lapseCheck.request(change) : {};
      for (const kind of kinds) {
        if (kind === 'cancellation_scheduled' && !readsAnEnding(change, this.config.policy)) continue;
        if (
          kind === 'subscribed' &&
          !isFirstReading(change) &&
          (await this.lapseCheck.isUntold(tx, account.number))
        )
          continue;
        await this.outbox.withdraw(tx, account.number, kind);
        await this.outbox.queue(tx, account, kind, { lapsedAt: after.lapsedAt, ...hold });
      }
    });
  }

  /** An import, or the first reading of a subscription that a linked or imported account brought along. */
  private async isOldNews(change: Change): Promise<boolean> {
    const { tx, account, actions, after } = change;
    if (actions.some(({ action }) => action === 'account.imported')) return true;
    if (!isFirstReading(change)) return false;
    if (after.lapsedAt === null && (subscriptionIn(change)?.lastPaidAt ?? 0) > account.createdAt.getTime())
      return false;
    return !(await this.checkouts.hasEverStarted(tx, account.number));
  }
}

const readingIn = ({ actions }: Change): Action['details'] =>
  actions.find(({ action }) => action === 'subscription.changed')?.details;

const isFirstReading = (change: Change): boolean =>
  (readingIn(change)?.before as { status: string | null } | undefined)?.status === null;

const subscriptionIn = (change: Change): SubscriptionFacts | undefined =>
  change.account.facts.subscriptions.find(({ number }) => number === readingIn(change)?.subscription);

/** An old subscription's notice returns when its successor stops, and that is no new cancellation. */
function readsAnEnding(change: Change, policy: Policy): boolean {
  const read = subscriptionIn(change);
  return read !== undefined && read.endsAt !== null && serves(read, policy, change.now);
}

import type { Dice } from './dice';
import { AccountModel, PLANS } from './model/account';
import { showInstant, type Span } from './model/span';
import type { Sighting, Subscription } from './model/subscription';
import type { Policy } from './policies';

/** One account: what the script did to it, what the providers hold, and what the service said. */
export class Life {
  readonly plan: string;
  readonly email: string;
  readonly model: AccountModel;
  born = false;
  /** The service's own number for it, since deletion erases the id. */
  number: string | null = null;
  /** It was deleted or has failed a check, so the script leaves it alone. */
  finished = false;
  deletedAt: number | null = null;
  subscriptions: Subscription[] = [];
  /** The providers' truth since the last check, which the model has yet to take in. */
  readonly sightings: (Pick<Sighting, 'at'> & { subscriptions: Subscription[] })[] = [];
  hold: Span | null = null;
  lastCheckoutAt = -Infinity;
  /** The latest purchase at a provider that went through no checkout of ours. */
  soldAt = -Infinity;
  compChangedAt = -Infinity;
  cancellations = 0;
  /** Since when nothing has stood in the way of deletion. */
  deletableSince: number | null = null;
  /** Every instant at which the model has expected full access to end. */
  readonly lapses = new Set<number>();
  readonly mails = new Map<string, number>();
  readonly story: string[] = [];
  private readonly told = new Map<string, string>();

  constructor(
    readonly id: string,
    readonly arrivesAt: number,
    readonly dice: Dice,
    policy: Policy,
  ) {
    this.plan = dice.pick(PLANS);
    this.email = `owner@${id}.example.com`;
    this.model = new AccountModel(policy, this.plan);
  }

  tell(at: number, line: string) {
    this.story.push(`${showInstant(at)}  ${line}`);
  }

  /** Tells it only if it differs from the last line on this subject. */
  tellNews(at: number, subject: string, news: string) {
    if (this.told.get(subject) !== news) this.tell(at, `${subject}: ${news}`);
    this.told.set(subject, news);
  }
}

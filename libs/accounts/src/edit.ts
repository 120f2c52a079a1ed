import { isDeepStrictEqual } from 'node:util';
import type { NewEntry } from '@standing/audit';
import {
  decide,
  type Decision,
  type Facts,
  type Outcome,
  type Rules,
  sameDecision,
  timeline,
} from '@standing/lifecycle';
import type { EntityManager } from 'typeorm';
import type { Account } from './account.entity';
import { recordedOutcome } from './list-columns';

/** Something that was done to an account. It becomes an audit entry. */
export interface Action {
  action: string;
  /** Codes, numbers and instants. The account writer adds the standing to `before` and `after`. */
  details?: { before?: object | null; after?: object; [key: string]: unknown };
  /** Names, addresses, providers' ids and free text. */
  personal?: object;
}

/** An account under its row lock. Set `account.facts`, or its name, address or zone, and `record` what was done. */
export interface Edit {
  readonly tx: EntityManager;
  readonly now: number;
  readonly account: Account;
  /** The standing before this edit. */
  readonly standing: Decision;
  record(action: Action): void;
}

/** What listeners get, inside the transaction that made the change. */
export interface Change {
  readonly tx: EntityManager;
  readonly now: number;
  /** As saved. */
  readonly account: Account;
  /** Empty when nothing happened and listeners are only asked to set their jobs again, as after a change of policy. */
  readonly actions: Action[];
  /** The standing that listeners last heard of. Null for a new account. */
  readonly before: Outcome | null;
  readonly after: Decision;
}

export interface Closed extends Change {
  readonly entries: NewEntry[];
  /** When time alone will change the standing next. */
  readonly changesAt: number | undefined;
}

/** One account's way through the account writer, up to the point where it is saved. */
export class Draft implements Edit {
  readonly standing: Decision;
  private readonly before: Outcome | null;
  private readonly original: Facts;
  private readonly recorded: Action[] = [];

  constructor(
    readonly tx: EntityManager,
    readonly now: number,
    readonly account: Account,
    private readonly rules: Rules,
  ) {
    this.original = structuredClone(account.facts);
    this.before = account.version === 0 ? null : recordedOutcome(account);
    this.standing = decide(this.original, rules, now);
  }

  readonly record = (action: Action): void => void this.recorded.push(action);

  close(actor: string): Closed {
    const { tx, now, account, before, standing, recorded } = this;
    if (recorded.length === 0 && !isDeepStrictEqual(this.original, account.facts)) {
      throw new Error('Facts were changed with no action recorded');
    }
    const [after, next] = timeline(account.facts, this.rules, now);
    const actions = recorded.map((action) => withStandings(action, before && standing, after));
    const entries = actions.map((action) => ({ ...action, actor, accountNumber: account.number }));
    if (before && !sameDecision(before, standing)) {
      const byTime = withStandings({ action: 'standing.changed' }, before, standing);
      actions.unshift(byTime);
      entries.unshift({ ...byTime, actor: 'system', accountNumber: account.number });
    }
    return { tx, now, account, actions, before, after, entries, changesAt: next?.from };
  }
}

const summary = ({ state, reason, plan, notices }: Outcome): object => ({ state, reason, plan, notices });

export const withStandings = (action: Action, before: Outcome | null, after: Outcome): Action => ({
  ...action,
  details: {
    ...action.details,
    before: before && { ...summary(before), ...action.details?.before },
    after: { ...summary(after), ...action.details?.after },
  },
});

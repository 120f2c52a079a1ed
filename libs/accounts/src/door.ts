import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { Audit, type NewEntry } from '@standing/audit';
import { decide, type Decision, type Facts, type Outcome, sameDecision, timeline } from '@standing/lifecycle';
import {
  afterCommit,
  Clock,
  Config,
  type JobRequest,
  Jobs,
  MINUTE,
  queryOne,
  sha256,
} from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { Account } from './account.entity';
import {
  insertAccounts,
  insertFirstRevisions,
  toRecord,
  updateFacts,
  updateWithRevision,
} from './account-rows';
import { listColumns, recordedOutcome } from './list-columns';
import { Standings } from './standing/standings';

export const REVIEW = 'account.review';
/** After a bulk creation, so that the workers do not compete with it. */
const FIRST_REVIEW = 5 * MINUTE;

/** Something that was done to an account. It becomes an audit entry. */
export interface Action {
  action: string;
  /** Codes, numbers and instants. The door adds the standing to `before` and `after`. */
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

export interface NewAccount {
  id: string;
  name: string;
  email: string;
  timeZone: string;
  facts: Facts;
}

type Editor<T> = (edit: Edit) => Promise<T> | T;

const summary = ({ state, reason, plan, notices }: Outcome): object => ({ state, reason, plan, notices });

/** The one way to change an account: lock the row, change the facts, append a revision and audit entries. */
@Injectable()
export class Door {
  private readonly listeners: ((change: Change) => Promise<void>)[] = [];

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly config: Config,
    private readonly audit: Audit,
    private readonly jobs: Jobs,
    private readonly standings: Standings,
  ) {}

  /** Call it in `onModuleInit`. A listener writes rows and schedules jobs, and makes no network call. */
  onChange(listener: (change: Change) => Promise<void>): void {
    this.listeners.push(listener);
  }

  /** Null when the id is taken. `editor` records how the account came to be. */
  create(given: NewAccount, actor: string, editor: Editor<void>): Promise<Account | null> {
    return this.dataSource.transaction(async (tx) => {
      const now = this.clock.now();
      const { rules } = this.config;
      const columns = listColumns(given.facts, decide(given.facts, rules, now), rules.policy, now);
      const row = { ...given, ...columns, idHash: sha256(given.id), createdAt: new Date(now), version: 0 };
      const inserted = await tx.createQueryBuilder().insert().into(Account).values(row).orIgnore().execute();
      const [created] = inserted.raw as { number: number }[];
      if (!created) return null;
      const account = tx.create(Account, { ...row, number: created.number });
      await this.pass(tx, account, actor, editor, false);
      return account;
    });
  }

  /**
   * Creates accounts that have a past elsewhere, in one transaction of a few statements, and gives the ids that
   * were free. Listeners hear of no action: a review has them set their jobs. An editor replaces `facts` only.
   */
  createMany(given: (NewAccount & { editor: Editor<void> })[], actor: string): Promise<Set<string>> {
    return this.dataSource.transaction(async (tx) => {
      const now = this.clock.now();
      const { rules } = this.config;
      const drafts = given.map(({ editor, ...fields }) => {
        const standing = decide(fields.facts, rules, now);
        const row = { ...fields, idHash: sha256(fields.id), createdAt: new Date(now), version: 1 };
        const account = Object.assign(
          new Account(),
          row,
          listColumns(fields.facts, standing, rules.policy, now),
        );
        return { ...fields, account, editor, standing };
      });
      const numbers = await insertAccounts(
        tx,
        drafts.map(({ account }) => toRecord(account)),
      );

      const entries: NewEntry[] = [];
      const edited: object[] = [];
      const reviews: JobRequest[] = [];
      for (const { id, facts, account, editor, standing } of drafts) {
        const accountNumber = numbers.get(id);
        if (accountNumber === undefined) continue;
        account.number = accountNumber;
        const edits: Action[] = [];
        await editor({ tx, now, account, standing, record: (action) => edits.push(action) });
        const [after, next] = timeline(account.facts, rules, now);
        reviews.push({
          kind: REVIEW,
          key: accountNumber,
          dueAt: Math.min(next?.from ?? Infinity, now + FIRST_REVIEW),
        });
        entries.push(...edits.map((edit) => ({ ...withStandings(edit, null, after), actor, accountNumber })));
        if (account.facts === facts) continue;
        edited.push(toRecord(Object.assign(account, listColumns(account.facts, after, rules.policy, now))));
      }
      await updateFacts(tx, edited);
      await insertFirstRevisions(tx, [...numbers.values()]);
      await this.audit.record(tx, ...entries);
      await this.jobs.scheduleAll(tx, reviews);
      return new Set(numbers.keys());
    });
  }

  /** Nothing is written unless the editor records an action, or time has changed the standing. */
  change<T>(number: number, actor: string, editor: Editor<T>, tx?: EntityManager): Promise<T> {
    if (!tx) return this.dataSource.transaction((own) => this.change(number, actor, editor, own));
    return this.lock(tx, number).then((account) => this.pass(tx, account, actor, editor, false));
  }

  /** Records what time alone has changed, and has the listeners set their jobs again. */
  review(number: number): Promise<void> {
    return this.dataSource.transaction(async (tx) =>
      this.pass(tx, await this.lock(tx, number), 'system', () => undefined, true),
    );
  }

  /** For work that must not cross a change, and changes no fact itself. */
  lock(tx: EntityManager, number: number): Promise<Account> {
    return queryOne(tx, 'SELECT * FROM accounts WHERE number = $1 FOR NO KEY UPDATE', [number]);
  }

  private async pass<T>(
    tx: EntityManager,
    account: Account,
    actor: string,
    editor: Editor<T>,
    always: boolean,
  ): Promise<T> {
    const now = this.clock.now();
    const { rules } = this.config;
    const original = structuredClone(account.facts);
    const before = account.version === 0 ? null : recordedOutcome(account);
    const standing = decide(original, rules, now);
    const edits: Action[] = [];
    const result = await editor({ tx, now, account, standing, record: (action) => edits.push(action) });
    if (edits.length === 0 && !isDeepStrictEqual(original, account.facts)) {
      throw new Error('Facts were changed with no action recorded');
    }

    const [after, next] = timeline(account.facts, rules, now);
    const actions = edits.map((edit) => withStandings(edit, before && standing, after));
    const entries = actions.map((action) => ({ ...action, actor }));
    if (before && !sameDecision(before, standing)) {
      const byTime = withStandings({ action: 'standing.changed' }, before, standing);
      actions.unshift(byTime);
      entries.unshift({ ...byTime, actor: 'system' });
    }

    if (actions.length > 0) {
      await this.save(tx, account, after, now);
      await this.audit.record(tx, ...entries.map((entry) => ({ ...entry, accountNumber: account.number })));
    } else if (!always) {
      return result;
    }
    if (next) await this.jobs.schedule(tx, { kind: REVIEW, key: account.number, dueAt: next.from });
    for (const listener of this.listeners) await listener({ tx, now, account, actions, before, after });
    return result;
  }

  private async save(tx: EntityManager, account: Account, decision: Decision, now: number): Promise<void> {
    const { id, facts } = account;
    const version = account.version + 1;
    Object.assign(account, { version }, listColumns(facts, decision, this.config.policy, now));
    await updateWithRevision(tx, account, now);
    afterCommit(tx, () => this.standings.revise({ id, idHash: account.idHash, version, facts }));
  }
}

const withStandings = (action: Action, before: Outcome | null, after: Outcome): Action => ({
  ...action,
  details: {
    ...action.details,
    before: before && { ...summary(before), ...action.details?.before },
    after: { ...summary(after), ...action.details?.after },
  },
});

import { Injectable } from '@nestjs/common';
import { Audit, type NewEntry } from '@standing/audit';
import { defineJob, type JobRequest, Jobs, KEY_IS_ACCOUNT, QUEUES } from '@standing/jobs';
import { decide, type Facts, timeline } from '@standing/lifecycle';
import {
  afterCommit,
  Clock,
  Config,
  currentRequestId,
  MINUTE,
  query,
  queryOne,
  sha256,
  withRequestId,
} from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import { Account } from './account.entity';
import {
  insertAccounts,
  insertFirstRevisions,
  toRecord,
  updateFacts,
  updateWithRevisions,
} from './account-rows';
import { type Action, type Change, type Closed, Draft, type Edit, withStandings } from './edit';
import { listColumns } from './list-columns';
import { StandingCache } from './standing/standing-cache';

export const REVIEW = defineJob('account.review', { queue: QUEUES.timers, accountSql: KEY_IS_ACCOUNT });
/** After a bulk creation, so that the workers do not compete with it. */
const FIRST_REVIEW = 5 * MINUTE;

export interface NewAccount {
  id: string;
  name: string;
  email: string;
  timeZone: string;
  facts: Facts;
}

/** Accounts by number, each with the request that its change is for. */
type RequestIds = Map<number, string | undefined>;

type Editor<T> = (edit: Edit) => Promise<T> | T;

/** The one way to change an account: lock the row, change the facts, append a revision and audit entries. */
@Injectable()
export class AccountWriter {
  private readonly listeners: ((change: Change) => Promise<void>)[] = [];

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly config: Config,
    private readonly audit: Audit,
    private readonly jobs: Jobs,
    private readonly cache: StandingCache,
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
      await this.apply(tx, [account], actor, ([edit]) => editor(edit as Edit));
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
        reviews.push(
          REVIEW.request(accountNumber, { dueAt: Math.min(next?.from ?? Infinity, now + FIRST_REVIEW) }),
        );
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
    return this.lock(tx, number).then((account) =>
      this.apply(tx, [account], actor, ([edit]) => editor(edit as Edit)),
    );
  }

  /** Changes many accounts in a few statements. It waits for no lock: the editor gets only those that were free. */
  async changeMany<T>(
    requestIds: RequestIds,
    actor: string,
    editor: (edits: Edit[]) => Promise<T>,
    tx: EntityManager,
  ): Promise<T> {
    const free = 'SELECT * FROM accounts WHERE number = ANY ($1) FOR NO KEY UPDATE SKIP LOCKED';
    return this.apply(tx, await query<Account>(tx, free, [[...requestIds.keys()]]), actor, editor, {
      requestIds,
    });
  }

  /** Records what time alone has changed, and has the listeners set their jobs again. */
  review(number: number): Promise<void> {
    return this.dataSource.transaction(async (tx) =>
      this.apply(tx, [await this.lock(tx, number)], 'system', () => undefined, { always: true }),
    );
  }

  /** For work that must not cross a change, and changes no fact itself. */
  lock(tx: EntityManager, number: number): Promise<Account> {
    return queryOne(tx, 'SELECT * FROM accounts WHERE number = $1 FOR NO KEY UPDATE', [number]);
  }

  private apply<T>(
    tx: EntityManager,
    accounts: Account[],
    actor: string,
    editor: (edits: Edit[]) => Promise<T> | T,
    { always, requestIds }: { always?: true; requestIds?: RequestIds } = {},
  ): Promise<T> {
    return this.jobs.gather(tx, async () => {
      const now = this.clock.now();
      const drafts = accounts.map((account) => new Draft(tx, now, account, this.config.rules));
      const result = await editor(drafts);
      const changes = drafts.map((draft) => draft.close(actor));
      await this.save(
        tx,
        changes.filter(({ actions }) => actions.length > 0),
        now,
      );
      for (const change of changes.filter(({ actions }) => always || actions.length > 0)) {
        const { account, changesAt } = change;
        if (changesAt) await this.jobs.schedule(tx, REVIEW.request(account.number, { dueAt: changesAt }));
        await withRequestId(requestIds?.get(account.number) ?? currentRequestId(), async () => {
          for (const listener of this.listeners) await listener(change);
        });
      }
      return result;
    });
  }

  private async save(tx: EntityManager, changes: Closed[], now: number): Promise<void> {
    if (changes.length === 0) return;
    const accounts = changes.map(({ account, after }) => {
      const { id, facts } = account;
      const version = account.version + 1;
      afterCommit(tx, () => this.cache.revise({ id, idHash: account.idHash, version, facts }));
      return Object.assign(account, { version }, listColumns(facts, after, this.config.policy, now));
    });
    await updateWithRevisions(tx, accounts, now);
    await this.audit.record(tx, ...changes.flatMap(({ entries }) => entries));
  }
}

import { Injectable } from '@nestjs/common';
import type { Change } from '@standing/accounts';
import { AccountReconciler, maxRetryDelay, ProviderError } from '@standing/billing';
import { defineJob, type Job, Jobs, KEY_IS_ACCOUNT, OnJob, QUEUES } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { type Db, query } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';
import type { Mail } from './mail.entity';
import { SEND } from './mail-outbox';

const CHECK_LAPSE = defineJob('mail.check-lapse', {
  queue: QUEUES.lapses,
  maxRetryDelay,
  accountSql: KEY_IS_ACCOUNT,
});

/** By then the owner must hear that the account is restricted, whatever the provider would have said. */
const MAX_WAIT = DAY;

/**
 * Holds back a mail that says access is gone until the providers have been read. Time alone brought the lapse about,
 * and after downtime the customer may have paid, or undone a cancellation, without our having heard yet.
 */
@Injectable()
export class LapseCheck {
  constructor(
    private readonly dataSource: DataSource,
    private readonly jobs: Jobs,
    private readonly reconciler: AccountReconciler,
  ) {}

  /** Asks for the read, if there is anything to read. Gives what to add to the mail's data. */
  async request({ tx, account, before }: Change): Promise<Mail['data']> {
    if (!(await this.reconciler.couldHavePaid(tx, account))) return {};
    await this.jobs.schedule(tx, CHECK_LAPSE.request(account.number));
    return { awaitsRead: 1, wasSubscribed: Number(before?.state === 'subscribed') };
  }

  /** Whether the owner has yet to hear that the account stopped being subscribed. */
  async isUntold(tx: EntityManager, accountNumber: number): Promise<boolean> {
    return (await awaiting(tx, accountNumber)).some(({ data }) => data.wasSubscribed);
  }

  @OnJob(CHECK_LAPSE)
  async check(job: Job): Promise<void> {
    const accountNumber = Number(job.key);
    // Listed before the read: a mail that comes during it gets a read of its own.
    const numbers = (await awaiting(this.dataSource, accountNumber)).map(({ number }) => number);
    if (numbers.length === 0) return;
    const update = (change: string, ...values: string[]): Promise<void> =>
      job.commit(async (tx) => {
        await tx.query(`UPDATE mails SET ${change} WHERE number = ANY ($1)`, [numbers, ...values]);
        await this.jobs.schedule(tx, SEND.request(accountNumber));
      });
    try {
      await this.reconciler.reconcile(accountNumber);
    } catch (error) {
      if (!(error instanceof ProviderError)) throw error;
      if (job.failingFor < MAX_WAIT) {
        await update('last_error = $2', `It waits until the provider confirms the lapse. ${error.message}`);
        throw error;
      }
    }
    await update(`data = data - 'awaitsRead', last_error = NULL`);
  }
}

const awaiting = (db: Db, accountNumber: number): Promise<Pick<Mail, 'number' | 'data'>[]> =>
  query(
    db,
    `SELECT number, data FROM mails WHERE account_number = $1 AND status = 'pending' AND data ? 'awaitsRead'`,
    [accountNumber],
  );

import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type Account, Accounts, AccountWriter, type Change } from '@standing/accounts';
import { defineJob, type Job, Jobs, KEY_IS_ACCOUNT, OnJob, QUEUES } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { type MailContext, MailOutbox, type Variables } from '@standing/notifications';
import { Clock, Config, query } from '@standing/platform';
import type { EntityManager } from 'typeorm';

const REMIND = defineJob('trial.remind', { queue: QUEUES.timers, accountSql: KEY_IS_ACCOUNT });

/**
 * One reminder for each mark before the trial's end. An account remembers the instant up to which marks are done with,
 * so downtime yields only the latest, and a mark that had passed when the end was set yields none.
 */
@Injectable()
export class Reminders implements OnModuleInit {
  constructor(
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly accounts: Accounts,
    private readonly accountWriter: AccountWriter,
    private readonly outbox: MailOutbox,
  ) {}

  onModuleInit(): void {
    this.accountWriter.onChange((change) => this.arm(change));
    this.outbox.define('trial_reminder', { prepare: (context) => this.prepare(context) });
  }

  @OnJob(REMIND)
  onDue(job: Job): Promise<number | undefined> {
    return job.commit((tx) => this.remind(tx, Number(job.key)));
  }

  private async arm({ tx, now, account, actions, after }: Change): Promise<void> {
    if (after.state !== 'trial_active') return;
    if (actions.some(({ action }) => action === 'trial.extended')) await markDone(tx, account, now);
    const [dueAt] = await this.marksLeft(tx, account);
    if (dueAt !== undefined) await this.jobs.schedule(tx, REMIND.request(account.number, { dueAt }));
  }

  private async remind(tx: EntityManager, number: number): Promise<number | undefined> {
    const account = await this.accountWriter.lock(tx, number);
    if (this.accounts.decide(account).state !== 'trial_active') return undefined;
    const now = this.clock.now();
    const marks = await this.marksLeft(tx, account);
    const mark = marks.findLast((instant) => instant <= now);
    if (mark !== undefined) {
      await markDone(tx, account, now);
      await this.outbox.queue(tx, account, 'trial_reminder', {
        mark,
        trialEndsAt: account.facts.trialEndsAt,
      });
    }
    return marks.find((instant) => instant > now);
  }

  private prepare({ now, account, standing, mail }: MailContext): Variables | false {
    const { mark, trialEndsAt } = mail.data;
    const isLatest = mark === this.marks(account).findLast((instant) => instant <= now);
    if (standing.state !== 'trial_active' || trialEndsAt !== account.facts.trialEndsAt || !isLatest)
      return false;
    const left = (trialEndsAt ?? now) - now;
    return { daysLeft: Math.max(1, Math.round(left / DAY)), finalDay: left <= DAY };
  }

  private async marksLeft(tx: EntityManager, account: Account): Promise<number[]> {
    const [row] = await query<{ doneUntil: Date }>(
      tx,
      'SELECT done_until FROM trial_reminders WHERE account_number = $1',
      [account.number],
    );
    const doneUntil = Math.max(
      row?.doneUntil.getTime() ?? 0,
      account.createdAt.getTime(),
      account.facts.verifiedAt ?? 0,
    );
    return this.marks(account).filter((instant) => instant > doneUntil);
  }

  /** Earliest first. */
  private marks({ facts: { trialEndsAt } }: Account): number[] {
    return this.config.policy.reminderDays
      .map((days) => (trialEndsAt ?? 0) - days * DAY)
      .sort((a, b) => a - b);
  }
}

async function markDone(tx: EntityManager, { number }: Account, now: number): Promise<void> {
  await tx.query(
    'INSERT INTO trial_reminders VALUES ($1, $2) ON CONFLICT (account_number) DO UPDATE SET done_until = $2',
    [number, new Date(now)],
  );
}

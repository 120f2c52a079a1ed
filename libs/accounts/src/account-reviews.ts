import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { defineJob, type Job, Jobs, OnJob, QUEUES } from '@standing/jobs';
import { Clock, Config, query, Settings } from '@standing/platform';
import { DataSource } from 'typeorm';
import { AccountWriter, REVIEW } from './account-writer';

/** Its key is the number of the last account that it has dealt with. */
const REVIEW_ALL = defineJob('account.review-all', { queue: QUEUES.timers });
const BATCH = 1000;

/** Takes each account through the account writer when its standing is due to change, and all of them when the rules do. */
@Injectable()
export class AccountReviews implements OnApplicationBootstrap {
  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly accountWriter: AccountWriter,
  ) {}

  @OnJob(REVIEW)
  review({ key }: Job): Promise<void> {
    return this.accountWriter.review(Number(key));
  }

  async onApplicationBootstrap(): Promise<void> {
    if (this.settings.role === 'command') return;
    await this.dataSource.transaction(async (tx) => {
      await tx.query('LOCK TABLE rule_revisions IN EXCLUSIVE MODE');
      const [changed] = await query(
        tx,
        `INSERT INTO rule_revisions (at, rules) SELECT $1, $2
         WHERE $2::jsonb IS DISTINCT FROM (SELECT rules FROM rule_revisions ORDER BY number DESC LIMIT 1) RETURNING 1`,
        [this.clock.date(), this.config.rules],
      );
      if (changed) await this.jobs.schedule(tx, REVIEW_ALL.request(0));
    });
  }

  @OnJob(REVIEW_ALL)
  async reviewAll({ key }: Job): Promise<void> {
    const batch = await query<{ number: number }>(
      this.dataSource,
      `SELECT number FROM accounts WHERE number > $1 AND state <> 'deleted' ORDER BY number LIMIT ${BATCH}`,
      [key],
    );
    const last = batch[BATCH - 1];
    await this.jobs.schedule(
      this.dataSource,
      ...batch.map((account) => REVIEW.request(account.number)),
      ...(last ? [REVIEW_ALL.request(last.number)] : []),
    );
  }
}

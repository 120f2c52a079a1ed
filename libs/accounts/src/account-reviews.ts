import { Injectable, type OnApplicationBootstrap, type OnModuleInit } from '@nestjs/common';
import { Clock, Config, Jobs, query, Settings } from '@standing/platform';
import { DataSource } from 'typeorm';
import { AccountWriter, REVIEW } from './account-writer';

const REVIEW_ALL = 'account.review-all';
const BATCH = 1000;

/** Takes each account through the account writer when its standing is due to change, and all of them when the rules do. */
@Injectable()
export class AccountReviews implements OnModuleInit, OnApplicationBootstrap {
  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly accountWriter: AccountWriter,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(REVIEW, ({ key }) => this.accountWriter.review(Number(key)));
    this.jobs.handle(REVIEW_ALL, ({ key }) => this.reviewAfter(Number(key)), { concurrency: 1 });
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
      if (changed) await this.jobs.schedule(tx, { kind: REVIEW_ALL, key: 0 });
    });
  }

  private async reviewAfter(number: number): Promise<void> {
    const batch = await query<{ number: number }>(
      this.dataSource,
      `SELECT number FROM accounts WHERE number > $1 AND state <> 'deleted' ORDER BY number LIMIT ${BATCH}`,
      [number],
    );
    const last = batch[BATCH - 1];
    await this.jobs.schedule(
      this.dataSource,
      ...batch.map((account) => ({ kind: REVIEW, key: account.number })),
      ...(last ? [{ kind: REVIEW_ALL, key: last.number }] : []),
    );
  }
}

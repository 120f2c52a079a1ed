import { Processor } from '@nestjs/bullmq';
import type { OnModuleInit } from '@nestjs/common';
import { type Account, Accounts, living, Product } from '@standing/accounts';
import { Alerts } from '@standing/alerts';
import { defineJob, type Job, JobProcessor, Jobs, KEY_IS_ACCOUNT, OnJob, QUEUES } from '@standing/jobs';
import { MailOutbox } from '@standing/notifications';
import { Config } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';

const ALERT = 'provision_failed';
const PROVISION = defineJob('account.provision', {
  queue: QUEUES.provisioning,
  accountSql: KEY_IS_ACCOUNT,
  ownAlert: ALERT,
});
const ATTEMPTS_BEFORE_ALERT = 3;

/** Has the product set a newly verified account up, and welcomes its owner. */
@Processor(QUEUES.provisioning)
export class ProvisioningProcessor extends JobProcessor implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly config: Config,
    private readonly jobs: Jobs,
    private readonly accounts: Accounts,
    private readonly alerts: Alerts,
    private readonly product: Product,
    private readonly outbox: MailOutbox,
  ) {
    super({ concurrency: 4 });
  }

  onModuleInit(): void {
    this.outbox.define('welcome', {
      prepare: ({ standing }) => standing.access === 'full' && { link: this.config.product.url },
    });
  }

  async begin(tx: EntityManager, account: Account): Promise<void> {
    await this.jobs.schedule(tx, PROVISION.request(account.number));
    await this.outbox.queue(tx, account, 'welcome');
  }

  @OnJob(PROVISION)
  async provision({ key, attempt }: Job): Promise<void> {
    const account = await this.accounts.byNumber(Number(key));
    if (account.facts.deletedAt !== null) return;
    const { id, name, email, number } = living(account);
    try {
      await this.product.port?.provision({ id, name, email, plan: this.accounts.decide(account).plan });
    } catch (error) {
      if (attempt >= ATTEMPTS_BEFORE_ALERT) {
        const message = 'The product has not set the account up. The call is retried; the log has the cause.';
        await this.alerts.raise(this.dataSource, {
          kind: ALERT,
          key,
          message,
          accountNumber: number,
        });
      }
      throw error;
    }
    if (attempt > ATTEMPTS_BEFORE_ALERT) await this.alerts.clear(this.dataSource, ALERT, key);
  }
}

import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type Account, Accounts, living, Product } from '@standing/accounts';
import { Alerts } from '@standing/alerts';
import { MailOutbox } from '@standing/notifications';
import { Config, type Job, Jobs } from '@standing/platform';
import { DataSource, type EntityManager } from 'typeorm';

const PROVISION = 'account.provision';
const ATTEMPTS_BEFORE_ALERT = 3;

/** Has the product set a newly verified account up, and welcomes its owner. */
@Injectable()
export class Provisioning implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly config: Config,
    private readonly jobs: Jobs,
    private readonly accounts: Accounts,
    private readonly alerts: Alerts,
    private readonly product: Product,
    private readonly outbox: MailOutbox,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(PROVISION, (job) => this.provision(job));
    this.outbox.define('welcome', {
      prepare: ({ standing }) => standing.access === 'full' && { link: this.config.product.url },
    });
  }

  async begin(tx: EntityManager, account: Account): Promise<void> {
    await this.jobs.schedule(tx, { kind: PROVISION, key: account.number });
    await this.outbox.queue(tx, account, 'welcome');
  }

  private async provision({ key, attempt }: Job): Promise<void> {
    const account = await this.accounts.byNumber(Number(key));
    if (account.facts.deletedAt !== null) return;
    const { id, name, email, number } = living(account);
    try {
      await this.product.port?.provision({ id, name, email, plan: this.accounts.decide(account).plan });
    } catch (error) {
      if (attempt >= ATTEMPTS_BEFORE_ALERT) {
        const message = 'The product has not set the account up. The call is retried; the log has the cause.';
        await this.alerts.raise(this.dataSource, {
          kind: 'provision_failed',
          key,
          message,
          accountNumber: number,
        });
      }
      throw error;
    }
    if (attempt > ATTEMPTS_BEFORE_ALERT) await this.alerts.clear(this.dataSource, 'provision_failed', key);
  }
}

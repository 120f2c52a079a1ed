import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { AccountData, Accounts, AccountWriter, type Edit, Product } from '@standing/accounts';
import { Alerts } from '@standing/alerts';
import { Audit } from '@standing/audit';
import { SubscriptionSync, withPriority } from '@standing/billing';
import { defineJob, type Job, Jobs, KEY_IS_ACCOUNT, OnJob, QUEUES } from '@standing/jobs';
import { MailOutbox } from '@standing/notifications';
import { Config } from '@standing/platform';
import { DataSource } from 'typeorm';

const ALERT = 'erasure_failed';
const ERASE = defineJob('account.erase', {
  queue: QUEUES.lapses,
  accountSql: KEY_IS_ACCOUNT,
  ownAlert: ALERT,
});
const ATTEMPTS_BEFORE_ALERT = 3;

/** What follows the decision to delete: the product's data goes, and then ours. */
@Injectable()
export class Erasure implements OnModuleInit {
  private readonly logger = new Logger('Erasure');

  constructor(
    private readonly dataSource: DataSource,
    private readonly config: Config,
    private readonly jobs: Jobs,
    private readonly accounts: Accounts,
    private readonly accountWriter: AccountWriter,
    private readonly alerts: Alerts,
    private readonly audit: Audit,
    private readonly data: AccountData,
    private readonly product: Product,
    private readonly sync: SubscriptionSync,
    private readonly outbox: MailOutbox,
  ) {}

  onModuleInit(): void {
    this.outbox.define('deleted', { prepare: () => ({ link: this.config.product.url }) });
  }

  /** Marks the account deleted, which is final. It checks no safeguard. */
  async begin(edit: Edit): Promise<void> {
    const { tx, now, account } = edit;
    account.facts = { ...account.facts, deletedAt: now };
    edit.record({ action: 'account.deleted' });
    await this.jobs.schedule(tx, ERASE.request(account.number));
  }

  @OnJob(ERASE)
  async erase(job: Job): Promise<void> {
    const { id, number } = await this.accounts.byNumber(Number(job.key));
    if (id === null) return;
    try {
      if (!this.product.port) throw new Error('No product is attached to erase its data');
      await this.product.port.erase(id);
    } catch (error) {
      if (job.attempt >= ATTEMPTS_BEFORE_ALERT) {
        const message =
          'The account is deleted, but the product has not confirmed erasing it. The call is retried; the log has the cause.';
        await this.alerts.raise(this.dataSource, {
          kind: ALERT,
          key: number,
          message,
          accountNumber: number,
        });
      }
      throw error;
    }
    // A payment just after the last read raises its alert here, even if its webhook is lost.
    await withPriority('reconciliation', () => this.sync.account(number, 'system')).catch((error: unknown) =>
      this.logger.warn({ msg: 'Could not read a deleted account again', account: number, err: error }),
    );
    await job.commit((tx) => this.accountWriter.change(number, 'system', (edit) => this.eraseOurs(edit), tx));
  }

  private async eraseOurs(edit: Edit): Promise<void> {
    const { tx, account } = edit;
    for (const holder of this.data.holders) await holder.erase(tx, account);
    await this.audit.erasePersonal(tx, account.number);
    await this.alerts.clear(tx, ALERT, account.number);
    await this.outbox.queue(tx, account, 'deleted');
    Object.assign(account, { id: null, name: null, email: null, timeZone: 'UTC' });
    edit.record({ action: 'account.erased' });
  }
}

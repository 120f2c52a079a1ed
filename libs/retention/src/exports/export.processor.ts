import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Processor } from '@nestjs/bullmq';
import type { OnModuleInit } from '@nestjs/common';
import {
  AccountData,
  Accounts,
  AccountWriter,
  History,
  living,
  type LivingAccount,
  Product,
} from '@standing/accounts';
import { Alerts } from '@standing/alerts';
import { defineJob, Every, type Job, JobProcessor, OnJob, QUEUES } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { MailOutbox } from '@standing/notifications';
import { Clock, HOUR, iso } from '@standing/platform';
import { DataSource, IsNull, LessThanOrEqual, Not } from 'typeorm';
import { Export } from './export.entity';

export const EXPORT = defineJob('export.make', {
  queue: QUEUES.exports,
  accountSql: 'SELECT account_number FROM exports WHERE id = $1',
});
const KEPT = 7 * DAY;
/** With the backoff, about two hours. */
const ATTEMPTS = 7;

/** Gathers the product's data and ours into one file, and removes it after a week. */
@Processor(QUEUES.exports)
export class ExportProcessor extends JobProcessor implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly accounts: Accounts,
    private readonly accountWriter: AccountWriter,
    private readonly alerts: Alerts,
    private readonly history: History,
    private readonly data: AccountData,
    private readonly product: Product,
    private readonly outbox: MailOutbox,
  ) {
    super({ concurrency: 2 });
  }

  onModuleInit(): void {
    this.data.register({
      name: 'exports',
      erase: (tx, { number }) => tx.delete(Export, { accountNumber: number }),
    });
    this.outbox.define('export_ready', {
      prepare: ({ now, mail: { data } }) =>
        now < Number(data.expiresAt) && { expiresAt: new Date(Number(data.expiresAt)) },
    });
  }

  @Every('export.prune', HOUR)
  async prune(): Promise<void> {
    const expired = { expiresAt: LessThanOrEqual(this.clock.date()), content: Not(IsNull()) };
    await this.dataSource.manager.update(Export, expired, { content: null });
  }

  @OnJob(EXPORT)
  async make(job: Job): Promise<void> {
    const pending = { id: job.key, status: 'pending' } as const;
    const row = await this.dataSource.manager.findOneBy(Export, pending);
    if (!row) return;
    const { accountNumber } = row;
    const content = await this.gather(living(await this.accounts.byNumber(accountNumber))).catch(
      (error: unknown) => {
        if (job.attempt < ATTEMPTS) throw error;
        return null;
      },
    );
    await job.commit(async (tx) => {
      const account = await this.accountWriter.lock(tx, accountNumber);
      if (content) {
        const expiresAt = this.clock.now() + KEPT;
        const { affected } = await tx.update(Export, pending, {
          status: 'ready',
          content,
          expiresAt: new Date(expiresAt),
        });
        if (affected) await this.outbox.queue(tx, account, 'export_ready', { expiresAt });
      } else {
        await tx.update(Export, pending, { status: 'failed' });
        const message = `An export failed ${ATTEMPTS} times and was given up. The log has the cause. Ask for a new one once that is mended.`;
        await this.alerts.raise(tx, { kind: 'export_failed', key: accountNumber, message, accountNumber });
      }
    });
  }

  private async gather(account: LivingAccount): Promise<Buffer> {
    const file: Record<string, unknown> = {
      exportedAt: iso(this.clock.now()),
      account: this.accounts.view(account.id, account),
      history: await this.history.periods(account),
    };
    for (const holder of this.data.holders) file[holder.name] ??= await holder.export?.(account);
    file.product = (await this.product.port?.export(account.id)) ?? null;
    return promisify(gzip)(JSON.stringify(file, null, 2));
  }
}

import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AccountData } from '@standing/accounts';
import { Every } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { Clock, HOUR } from '@standing/platform';
import { DataSource, LessThan } from 'typeorm';
import { Mail } from './mail.entity';

const KEPT = 90 * DAY;

/** Mail's part in export and erasure, and the pruning of old mail. */
@Injectable()
export class MailData implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly data: AccountData,
  ) {}

  onModuleInit(): void {
    const { manager } = this.dataSource;
    this.data.register({
      name: 'mail',
      export: async ({ number }) => {
        const sent = await manager.find(Mail, {
          where: { accountNumber: number, status: 'sent' },
          order: { number: 'ASC' },
        });
        return sent.map(({ kind, address, subject, finishedAt }) => ({
          kind,
          to: address,
          subject,
          sentAt: finishedAt,
        }));
      },
      erase: (tx, { number }) =>
        tx.update(Mail, { accountNumber: number }, { address: null, subject: null, lastError: null }),
    });
  }

  @Every('mail.prune', HOUR)
  async prune(): Promise<void> {
    await this.dataSource.manager.delete(Mail, { finishedAt: LessThan(new Date(this.clock.now() - KEPT)) });
  }
}

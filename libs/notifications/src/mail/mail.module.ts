import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AuditModule } from '@standing/audit';
import { Courier } from './courier';
import { MailController } from './mail.controller';
import { MailData } from './mail-data';
import { MailSettings } from './mail-settings';
import { Outbox } from './outbox';
import { StandingMails } from './standing-mails';
import { Templates } from './templates';

@Module({
  imports: [AccountsModule, AuditModule],
  controllers: [MailController],
  providers: [Courier, MailData, MailSettings, Outbox, StandingMails, Templates],
  exports: [Outbox],
})
export class MailModule {}

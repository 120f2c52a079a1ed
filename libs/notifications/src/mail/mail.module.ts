import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AlertsModule } from '@standing/alerts';
import { AuditModule } from '@standing/audit';
import { BillingModule } from '@standing/billing';
import { LapseCheck } from './lapse-check';
import { MailController } from './mail.controller';
import { MailProcessor } from './mail.processor';
import { MailData } from './mail-data';
import { MailOutbox } from './mail-outbox';
import { MailSettings } from './mail-settings';
import { StandingMails } from './standing-mails';
import { Templates } from './templates';

@Module({
  imports: [AccountsModule, AlertsModule, AuditModule, BillingModule],
  controllers: [MailController],
  providers: [LapseCheck, MailProcessor, MailData, MailSettings, MailOutbox, StandingMails, Templates],
  exports: [MailOutbox],
})
export class MailModule {}

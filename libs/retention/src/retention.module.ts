import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AlertsModule } from '@standing/alerts';
import { AuditModule } from '@standing/audit';
import { BillingModule } from '@standing/billing';
import { MailModule } from '@standing/notifications';
import { DeletionLimit } from './deletion/deletion-limit';
import { DeletionLimitController } from './deletion/deletion-limit.controller';
import { Deletions } from './deletion/deletions';
import { Erasure } from './deletion/erasure';
import { Warnings } from './deletion/warnings';
import { DownloadController } from './exports/download.controller';
import { ExportProcessor } from './exports/export.processor';
import { Exports } from './exports/exports';
import { AdminExportsController, ExportsController } from './exports/exports.controller';
import { LegalHolds } from './holds/legal-holds';
import { LegalHoldsController } from './holds/legal-holds.controller';

const shared = [Erasure, LegalHolds];

@Module({
  imports: [AccountsModule, AlertsModule, AuditModule, BillingModule, MailModule],
  controllers: [
    ExportsController,
    AdminExportsController,
    DownloadController,
    LegalHoldsController,
    DeletionLimitController,
  ],
  providers: [...shared, DeletionLimit, Deletions, ExportProcessor, Exports, Warnings],
  exports: shared,
})
export class RetentionModule {}

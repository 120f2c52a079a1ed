import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AuditModule } from '@standing/audit';
import { BillingModule } from '@standing/billing';
import { MailModule } from '@standing/notifications';
import { Brake } from './deletion/brake';
import { BrakeController } from './deletion/brake.controller';
import { Deletions } from './deletion/deletions';
import { Erasure } from './deletion/erasure';
import { Warnings } from './deletion/warnings';
import { DownloadController } from './exports/download.controller';
import { Exporter } from './exports/exporter';
import { Exports } from './exports/exports';
import { AdminExportsController, ExportsController } from './exports/exports.controller';
import { LegalHolds } from './holds/legal-holds';
import { LegalHoldsController } from './holds/legal-holds.controller';

const shared = [Erasure, LegalHolds];

@Module({
  imports: [AccountsModule, AuditModule, BillingModule, MailModule],
  controllers: [
    ExportsController,
    AdminExportsController,
    DownloadController,
    LegalHoldsController,
    BrakeController,
  ],
  providers: [...shared, Brake, Deletions, Exporter, Exports, Warnings],
  exports: shared,
})
export class RetentionModule {}

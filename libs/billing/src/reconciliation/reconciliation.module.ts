import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AuditModule } from '@standing/audit';
import { BillingModule } from '../billing.module';
import { Drift } from './drift';
import { Passes } from './passes';
import { ReadFailures } from './read-failures';
import { Reconciler } from './reconciler';
import { ReconciliationController } from './reconciliation.controller';
import { ReconciliationSettings } from './reconciliation-settings';
import { RunReports } from './run-reports';
import { Runs } from './runs';
import { SubscriptionWatch } from './subscription-watch';

@Module({
  imports: [AccountsModule, AuditModule, BillingModule],
  controllers: [ReconciliationController],
  providers: [
    Drift,
    Passes,
    ReadFailures,
    Reconciler,
    ReconciliationSettings,
    RunReports,
    Runs,
    SubscriptionWatch,
  ],
})
export class ReconciliationModule {}

import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AuditModule } from '@standing/audit';
import { BillingModule } from '@standing/billing';
import { IdentityModule } from '@standing/identity';
import { RetentionModule } from '@standing/retention';
import { TrialManagementModule } from '@standing/trial-management';
import { AccountController } from './accounts/account.controller';
import { AccountDetails } from './accounts/account-details';
import { AccountListController } from './accounts/account-list.controller';
import { AccountRows } from './accounts/account-rows';
import { AccountSearch } from './accounts/account-search';
import { AppController } from './app.controller';
import { AuditCheck } from './audit/audit-check';
import { AuditLog } from './audit/audit-log';
import { AuditController } from './audit/audit.controller';
import { Setup } from './setup';
import { StatsController } from './stats/stats.controller';
import { Tallies } from './stats/tallies';

@Module({
  imports: [
    AccountsModule,
    AuditModule,
    BillingModule,
    IdentityModule,
    RetentionModule,
    TrialManagementModule,
  ],
  controllers: [
    AccountController,
    AccountListController,
    AppController,
    AuditController,
    Setup,
    StatsController,
  ],
  providers: [AccountDetails, AccountRows, AccountSearch, AuditCheck, AuditLog, Tallies],
})
export class AdminModule {}

import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AuditModule } from '@standing/audit';
import { IdentityModule } from '@standing/identity';
import { AccountListController } from './accounts/account-list.controller';
import { AccountRows } from './accounts/account-rows';
import { AccountSearch } from './accounts/account-search';
import { AuditCheck } from './audit/audit-check';
import { AuditLog } from './audit/audit-log';
import { AuditController } from './audit/audit.controller';
import { StatsController } from './stats/stats.controller';
import { Tallies } from './stats/tallies';

@Module({
  imports: [AccountsModule, AuditModule, IdentityModule],
  controllers: [AccountListController, AuditController, StatsController],
  providers: [AccountRows, AccountSearch, AuditCheck, AuditLog, Tallies],
})
export class AdminModule {}

import { Module } from '@nestjs/common';
import { AuditModule } from '@standing/audit';
import { AccountData } from './account-data';
import { Accounts } from './accounts';
import { AccountsController } from './accounts.controller';
import { Alerts } from './alerts/alerts';
import { AlertsController } from './alerts/alerts.controller';
import { Door } from './door';
import { PlansController } from './plans.controller';
import { Product } from './product';
import { Scheduler } from './scheduler';
import { History } from './standing/history';
import { RevisionFeed } from './standing/revision-feed';
import { StandingController } from './standing/standing.controller';
import { Standings } from './standing/standings';

const shared = [AccountData, Accounts, Alerts, Door, History, Product, RevisionFeed, Standings];

@Module({
  imports: [AuditModule],
  controllers: [AccountsController, StandingController, PlansController, AlertsController],
  providers: [...shared, Scheduler],
  exports: shared,
})
export class AccountsModule {}

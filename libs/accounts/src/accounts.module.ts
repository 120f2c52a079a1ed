import { Module } from '@nestjs/common';
import { AuditModule } from '@standing/audit';
import { AccountData } from './account-data';
import { AccountReviews } from './account-reviews';
import { AccountWriter } from './account-writer';
import { Accounts } from './accounts';
import { AccountsController } from './accounts.controller';
import { PlansController } from './plans.controller';
import { Product } from './product/product';
import { RemoteProductSetup } from './product/remote-product-setup';
import { History } from './standing/history';
import { RevisionFeed } from './standing/revision-feed';
import { StandingController } from './standing/standing.controller';
import { StandingCache } from './standing/standing-cache';

const shared = [AccountData, Accounts, AccountWriter, History, Product, RevisionFeed, StandingCache];

@Module({
  imports: [AuditModule],
  controllers: [AccountsController, StandingController, PlansController],
  providers: [...shared, AccountReviews, RemoteProductSetup],
  exports: shared,
})
export class AccountsModule {}

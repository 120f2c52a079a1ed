import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { IdentityModule } from '@standing/identity';
import { TrialManagementModule } from '@standing/trial-management';
import { Boards } from './boards/boards';
import { BoardsController } from './boards/boards.controller';
import { Posts } from './boards/posts';
import { PublicController } from './boards/public.controller';
import { ExamplePort } from './example-port';
import { BillingController } from './pages/billing.controller';
import { DashboardController } from './pages/dashboard.controller';
import { PublicPagesController } from './pages/public-pages.controller';
import { Views } from './pages/views';
import { EntranceController } from './users/entrance.controller';
import { Sessions } from './users/sessions';
import { Users } from './users/users';

@Module({
  imports: [AccountsModule, IdentityModule, TrialManagementModule],
  controllers: [
    BoardsController,
    PublicController,
    EntranceController,
    DashboardController,
    PublicPagesController,
    BillingController,
  ],
  providers: [Boards, Posts, Users, Sessions, Views, ExamplePort],
})
export class ExampleModule {}

import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { BillingModule } from '@standing/billing';
import { MemberController } from './member.controller';
import { Pages } from './pages';
import { PagesController } from './pages.controller';
import { ProductOrigin } from './product-origin';
import { TrailingSlashController } from './trailing-slash.controller';

@Module({
  imports: [AccountsModule, BillingModule],
  controllers: [PagesController, MemberController, TrailingSlashController],
  providers: [Pages, ProductOrigin],
})
export class PortalModule {}

import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { AccountsModule } from '@standing/accounts';
import { ChangeFeed } from './changes/change-feed';
import { ChangesController } from './changes/changes.controller';
import { ForwardAuthController } from './forward-auth/forward-auth.controller';
import { InProcessPort } from './in-process-port';
import { RouteList } from './route-list';

@Module({
  imports: [AccountsModule, DiscoveryModule],
  controllers: [ChangesController, ForwardAuthController],
  providers: [ChangeFeed, InProcessPort, RouteList],
  exports: [InProcessPort, RouteList],
})
export class AccessGuardModule {}

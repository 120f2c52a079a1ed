import { Module } from '@nestjs/common';
import { APP_GUARD, DiscoveryModule } from '@nestjs/core';
import { AccountsModule } from '@standing/accounts';
import { StandingGuard } from '@standing/sdk/nest';
import { ChangeFeed } from './changes/change-feed';
import { ChangesController } from './changes/changes.controller';
import { ForwardAuthController } from './forward-auth/forward-auth.controller';
import { InProcessPort } from './in-process-port';
import { RouteList } from './route-list';

@Module({
  imports: [AccountsModule, DiscoveryModule],
  controllers: [ChangesController, ForwardAuthController],
  providers: [
    ChangeFeed,
    InProcessPort,
    RouteList,
    {
      provide: APP_GUARD,
      inject: [InProcessPort],
      useFactory: (port: InProcessPort) => new StandingGuard(port),
    },
  ],
  exports: [InProcessPort, RouteList],
})
export class AccessGuardModule {}

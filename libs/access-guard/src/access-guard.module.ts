import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { AccountsModule } from '@standing/accounts';
import { InProcessPort } from './in-process-port';
import { RouteList } from './route-list';

@Module({
  imports: [AccountsModule, DiscoveryModule],
  providers: [InProcessPort, RouteList],
  exports: [InProcessPort, RouteList],
})
export class AccessGuardModule {}

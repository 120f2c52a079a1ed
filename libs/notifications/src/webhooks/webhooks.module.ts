import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AuditModule } from '@standing/audit';
import { Courier } from './courier';
import { DeliveriesController } from './deliveries.controller';
import { Endpoints } from './endpoints';
import { Outbox } from './outbox';

@Module({
  imports: [AccountsModule, AuditModule],
  controllers: [DeliveriesController],
  providers: [Courier, Endpoints, Outbox],
})
export class WebhooksModule {}

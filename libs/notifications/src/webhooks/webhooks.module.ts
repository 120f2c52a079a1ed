import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AlertsModule } from '@standing/alerts';
import { AuditModule } from '@standing/audit';
import { DeliveriesController } from './deliveries.controller';
import { DeliveryProcessor } from './delivery.processor';
import { DeliveryOutbox } from './delivery-outbox';
import { Endpoints } from './endpoints';

@Module({
  imports: [AccountsModule, AlertsModule, AuditModule],
  controllers: [DeliveriesController],
  providers: [DeliveryProcessor, Endpoints, DeliveryOutbox],
})
export class WebhooksModule {}

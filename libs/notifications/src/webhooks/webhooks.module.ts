import { type DynamicModule, Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AlertsModule } from '@standing/alerts';
import { AuditModule } from '@standing/audit';
import type { Foundation } from '@standing/platform';
import { DeliveriesController } from './deliveries.controller';
import { deliveryProcessorFor } from './delivery.processor';
import { DeliveryOutbox } from './delivery-outbox';
import { DeliverySender } from './delivery-sender';
import { EndpointHolds } from './endpoint-holds';
import { Endpoints } from './endpoints';

@Module({
  imports: [AccountsModule, AlertsModule, AuditModule],
  controllers: [DeliveriesController],
  providers: [DeliveryOutbox, DeliverySender, EndpointHolds],
})
export class WebhooksModule {
  static forRoot({ config, settings }: Foundation): DynamicModule {
    const endpoints = new Endpoints(config, settings);
    const processors = endpoints.all.map(({ name }) => deliveryProcessorFor(name));
    return {
      module: WebhooksModule,
      providers: [{ provide: Endpoints, useValue: endpoints }, ...processors],
    };
  }
}

import { Module } from '@nestjs/common';
import { BillingModule } from '@standing/billing';
import { IdentityModule } from '@standing/identity';
import { Backlogs } from './backlogs';
import { MetricsController } from './metrics.controller';

@Module({ imports: [BillingModule, IdentityModule], controllers: [MetricsController], providers: [Backlogs] })
export class MetricsModule {}

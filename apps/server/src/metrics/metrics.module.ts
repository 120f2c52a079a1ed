import { Module } from '@nestjs/common';
import { AdminModule } from '@standing/admin';
import { IdentityModule } from '@standing/identity';
import { MetricsController } from './metrics.controller';

@Module({ imports: [AdminModule, IdentityModule], controllers: [MetricsController] })
export class MetricsModule {}

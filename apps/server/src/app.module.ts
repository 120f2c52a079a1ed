import { type DynamicModule, Module } from '@nestjs/common';
import { AccessGuardModule } from '@standing/access-guard';
import { AccountsModule } from '@standing/accounts';
import { AdminModule } from '@standing/admin';
import { AlertsModule } from '@standing/alerts';
import { BillingModule } from '@standing/billing';
import { ExampleModule } from '@standing/example';
import { IdentityModule } from '@standing/identity';
import { ImportModule } from '@standing/import';
import { JobsModule } from '@standing/jobs';
import { NotificationsModule } from '@standing/notifications';
import { type Foundation, IdempotencyModule, PlatformModule } from '@standing/platform';
import { PortalModule } from '@standing/portal';
import { RetentionModule } from '@standing/retention';
import { SandboxModule } from '@standing/sandbox';
import { TrialManagementModule } from '@standing/trial-management';
import { z } from 'zod';
import { HealthController, Readiness } from './health.controller';
import { MetricsModule } from './metrics/metrics.module';

@Module({ controllers: [HealthController], providers: [Readiness] })
export class AppModule {
  static forRoot(foundation: Foundation): DynamicModule {
    const { settings, config } = foundation;
    const hasOwnProduct = config.section('productPort', z.unknown().optional()) !== undefined;
    return {
      module: AppModule,
      imports: [
        PlatformModule.forRoot(foundation),
        JobsModule,
        ...(settings.sandbox && !hasOwnProduct ? [ExampleModule] : []),
        // Global guards run in this order: who is calling, whether it is a repeat, and what the account may do.
        IdentityModule,
        IdempotencyModule,
        AccessGuardModule,
        AccountsModule,
        AlertsModule,
        BillingModule,
        NotificationsModule.forRoot(foundation),
        TrialManagementModule,
        RetentionModule,
        AdminModule,
        PortalModule,
        ImportModule,
        MetricsModule,
        ...(settings.sandbox ? [SandboxModule] : []),
      ],
    };
  }
}

import { type DynamicModule, Module } from '@nestjs/common';
import { AccessGuardModule } from '@standing/access-guard';
import { AccountsModule } from '@standing/accounts';
import { BillingModule, ReconciliationModule } from '@standing/billing';
import { ExampleModule } from '@standing/example';
import { IdentityModule } from '@standing/identity';
import { NotificationsModule } from '@standing/notifications';
import { type Foundation, PlatformModule } from '@standing/platform';
import { RetentionModule } from '@standing/retention';
import { SandboxModule } from '@standing/sandbox';
import { TrialManagementModule } from '@standing/trial-management';
import { z } from 'zod';
import { AdminModule } from './admin/admin.module';
import { HealthController, Readiness } from './health.controller';
import { ImportModule } from './import/import.module';
import { MetricsModule } from './metrics/metrics.module';
import { PortalModule } from './portal/portal.module';
import { RemoteProductModule } from './remote-product/remote-product.module';

@Module({ controllers: [HealthController], providers: [Readiness] })
export class AppModule {
  static forRoot(foundation: Foundation): DynamicModule {
    const { settings, config } = foundation;
    const hasOwnProduct = config.section('productPort', z.unknown().optional()) !== undefined;
    return {
      module: AppModule,
      imports: [
        PlatformModule.forRoot(foundation),
        AccountsModule,
        IdentityModule,
        AccessGuardModule,
        BillingModule,
        ReconciliationModule,
        NotificationsModule,
        TrialManagementModule,
        RetentionModule,
        RemoteProductModule,
        AdminModule,
        PortalModule,
        ImportModule,
        MetricsModule,
        ...(settings.sandbox ? [SandboxModule] : []),
        ...(settings.sandbox && !hasOwnProduct ? [ExampleModule] : []),
      ],
    };
  }
}

import { type DynamicModule, Module } from '@nestjs/common';
import { AccessGuardModule } from '@standing/access-guard';
import { AccountsModule } from '@standing/accounts';
import { BillingModule } from '@standing/billing';
import { IdentityModule } from '@standing/identity';
import { type Foundation, PlatformModule } from '@standing/platform';
import { SandboxModule } from '@standing/sandbox';
import { TrialManagementModule } from '@standing/trial-management';
import { HealthController, Readiness } from './health.controller';

@Module({ controllers: [HealthController], providers: [Readiness] })
export class AppModule {
  static forRoot(foundation: Foundation): DynamicModule {
    return {
      module: AppModule,
      imports: [
        PlatformModule.forRoot(foundation),
        AccountsModule,
        IdentityModule,
        AccessGuardModule,
        BillingModule,
        TrialManagementModule,
        ...(foundation.settings.sandbox ? [SandboxModule] : []),
      ],
    };
  }
}

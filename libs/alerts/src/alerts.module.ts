import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AuditModule } from '@standing/audit';
import { Alerts } from './alerts';
import { AlertsController } from './alerts.controller';
import { JobAlerts } from './job-alerts';

@Module({
  imports: [AccountsModule, AuditModule],
  controllers: [AlertsController],
  providers: [Alerts, JobAlerts],
  exports: [Alerts],
})
export class AlertsModule {}

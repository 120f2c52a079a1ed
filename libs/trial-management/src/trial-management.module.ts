import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AlertsModule } from '@standing/alerts';
import { BillingModule } from '@standing/billing';
import { IdentityModule } from '@standing/identity';
import { MailModule } from '@standing/notifications';
import { Extensions } from './extensions';
import { ForeverTrial } from './forever-trial';
import { Reminders } from './reminders';
import { SignUp } from './sign-up/sign-up';
import { SignUpController } from './sign-up/sign-up.controller';
import { TrialAdminController } from './trial-admin.controller';
import { Links } from './verification/links';
import { ProvisioningProcessor } from './verification/provisioning.processor';
import { Verification } from './verification/verification';
import { VerificationController } from './verification/verification.controller';

const shared = [Extensions, ForeverTrial, SignUp, Verification];

@Module({
  imports: [AccountsModule, AlertsModule, BillingModule, IdentityModule, MailModule],
  controllers: [SignUpController, VerificationController, TrialAdminController],
  providers: [...shared, Links, ProvisioningProcessor, Reminders],
  exports: shared,
})
export class TrialManagementModule {}

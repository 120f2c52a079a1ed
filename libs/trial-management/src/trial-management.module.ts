import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { BillingModule } from '@standing/billing';
import { SignUp } from './sign-up/sign-up';
import { SignUpController } from './sign-up/sign-up.controller';

@Module({
  imports: [AccountsModule, BillingModule],
  controllers: [SignUpController],
  providers: [SignUp],
  exports: [SignUp],
})
export class TrialManagementModule {}

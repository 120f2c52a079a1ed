import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { BillingModule } from '@standing/billing';
import { IdentityModule } from '@standing/identity';
import { CustomerReads } from './customer-reads';
import { Importer } from './importer';
import { Planner } from './planner';
import { Writer } from './writer';

@Module({
  imports: [AccountsModule, BillingModule, IdentityModule],
  providers: [CustomerReads, Importer, Planner, Writer],
})
export class ImportModule {}

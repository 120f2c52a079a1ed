import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { BillingModule } from '@standing/billing';
import { IdentityModule } from '@standing/identity';
import { CustomerReads } from './customer-reads';
import { ImportWriter } from './import-writer';
import { Importer } from './importer';
import { Planner } from './planner';

@Module({
  imports: [AccountsModule, BillingModule, IdentityModule],
  providers: [CustomerReads, Importer, Planner, ImportWriter],
})
export class ImportModule {}

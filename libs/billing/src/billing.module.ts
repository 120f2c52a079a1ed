import { Module } from '@nestjs/common';
import { AccountsModule } from '@standing/accounts';
import { AuditModule } from '@standing/audit';
import { IdentityModule } from '@standing/identity';
import { BillingData } from './billing-data';
import { CheckoutController } from './checkout/checkout.controller';
import { CheckoutWatch } from './checkout/checkout-watch';
import { Checkouts } from './checkout/checkouts';
import { Customers } from './customers/customers';
import { InboxController } from './inbox/inbox.controller';
import { Inbox } from './inbox/inbox';
import { InboxWorker } from './inbox/inbox-worker';
import { Intake } from './inbox/intake';
import { WebhooksController } from './inbox/webhooks.controller';
import { ProviderSender } from './provider-sender';
import { ProviderRegistry } from './provider-registry';
import { ReturnUrls } from './return-urls';
import { Commands } from './subscriptions/commands';
import { ReadStore } from './subscriptions/read-store';
import { Subscriptions } from './subscriptions/subscriptions';
import { SubscriptionsController } from './subscriptions/subscriptions.controller';
import { Sync } from './subscriptions/sync';
import { WebhookAuthenticator } from './webhook-authenticator';

const shared = [Checkouts, Commands, Customers, ProviderRegistry, ReadStore, Subscriptions, Sync];

@Module({
  imports: [AccountsModule, AuditModule, IdentityModule],
  controllers: [CheckoutController, SubscriptionsController, WebhooksController, InboxController],
  providers: [
    ...shared,
    BillingData,
    CheckoutWatch,
    Inbox,
    InboxWorker,
    Intake,
    ProviderSender,
    ReturnUrls,
    WebhookAuthenticator,
  ],
  exports: shared,
})
export class BillingModule {}

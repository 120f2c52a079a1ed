import { type DynamicModule, Module } from '@nestjs/common';
import type { Foundation } from '@standing/platform';
import { MailModule } from './mail/mail.module';
import { WebhooksModule } from './webhooks/webhooks.module';

@Module({ imports: [MailModule] })
export class NotificationsModule {
  /** The config names the endpoints, and each needs a processor. */
  static forRoot(foundation: Foundation): DynamicModule {
    return { module: NotificationsModule, imports: [WebhooksModule.forRoot(foundation)] };
  }
}

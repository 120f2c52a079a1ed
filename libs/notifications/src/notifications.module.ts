import { Module } from '@nestjs/common';
import { MailModule } from './mail/mail.module';
import { WebhooksModule } from './webhooks/webhooks.module';

@Module({ imports: [MailModule, WebhooksModule] })
export class NotificationsModule {}

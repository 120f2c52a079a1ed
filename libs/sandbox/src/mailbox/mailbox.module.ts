import { Global, Module } from '@nestjs/common';
import { MailTransport } from '@standing/notifications';
import { Mailbox } from './mailbox';
import { MailboxController } from './mailbox.controller';

@Global()
@Module({
  controllers: [MailboxController],
  providers: [Mailbox, { provide: MailTransport, useExisting: Mailbox }],
  exports: [MailTransport],
})
export class MailboxModule {}

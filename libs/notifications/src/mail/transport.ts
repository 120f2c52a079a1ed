import type { MailKind } from './mail.entity';

export interface Sender {
  name: string;
  address: string;
}

export interface Content {
  subject: string;
  text: string;
  html: string;
}

export interface Message extends Content {
  kind: MailKind;
  messageId: string;
  from: Sender;
  replyTo: string | undefined;
  to: string;
}

/** Trying this mail again would end the same way. */
export class UndeliverableError extends Error {}

/** Where mail goes. The sandbox provides one, which serves while `SMTP_URL` is unset. */
export abstract class MailTransport {
  /** Resolves once the mail is accepted. Every failure but `UndeliverableError` is retried. */
  abstract send(message: Message): Promise<void>;
}

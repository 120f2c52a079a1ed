export {
  /** @deprecated Use `MailOutbox`. */
  MailOutbox as Outbox,
} from './mail/mail-outbox';
export type {
  /** @deprecated Use `MailContext`. */
  MailContext as Turn,
} from './mail/mail-outbox';
export {
  /** @deprecated Use `UndeliverableError`. */
  UndeliverableError as Undeliverable,
} from './mail/transport';

export * from './deprecated';
export * from './mail/mail-outbox';
export * from './mail/mail.entity';
export * from './mail/mail.module';
export { checkSmtp } from './mail/smtp';
export * from './mail/transport';
export * from './notifications.module';

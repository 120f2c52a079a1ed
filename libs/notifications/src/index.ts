export * from './mail/mail.entity';
export * from './mail/mail.module';
export * from './mail/outbox';
export { checkSmtp } from './mail/smtp';
export * from './mail/transport';
export * from './notifications.module';

import { SqlMigration } from '@standing/platform';

export class Mailbox1800000000330 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE sandbox_mail (
      id bigserial PRIMARY KEY,
      at timestamptz NOT NULL,
      "to" text NOT NULL,
      "from" text NOT NULL,
      kind text NOT NULL,
      message_id text NOT NULL,
      subject text NOT NULL,
      text text NOT NULL,
      html text NOT NULL
    );
    CREATE INDEX sandbox_mail_to ON sandbox_mail (lower("to"), id);
  `;
}

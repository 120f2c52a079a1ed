import { SqlMigration } from '@standing/platform';

export class Mail1800000000300 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE mails (
      number bigserial PRIMARY KEY,
      account_number bigint NOT NULL REFERENCES accounts,
      kind text NOT NULL,
      data jsonb NOT NULL,
      message_id text NOT NULL,
      status text NOT NULL,
      sealed_recipient bytea,
      address text,
      subject text,
      attempts integer NOT NULL DEFAULT 0,
      last_error text,
      created_at timestamptz NOT NULL,
      finished_at timestamptz
    );
    CREATE INDEX mails_account ON mails (account_number, number);
    CREATE INDEX mails_status ON mails (status, number);
    CREATE INDEX mails_finished ON mails (finished_at);
  `;
}

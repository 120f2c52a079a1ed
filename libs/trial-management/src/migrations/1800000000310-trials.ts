import { SqlMigration } from '@standing/platform';

export class Trials1800000000310 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE verification_links (
      token_hash bytea PRIMARY KEY,
      account_number bigint NOT NULL REFERENCES accounts,
      expires_at timestamptz NOT NULL,
      replaced boolean NOT NULL
    );
    CREATE INDEX verification_links_account ON verification_links (account_number);
    CREATE INDEX verification_links_expiry ON verification_links (expires_at);

    CREATE TABLE trial_reminders (
      account_number bigint PRIMARY KEY REFERENCES accounts,
      done_until timestamptz NOT NULL
    );
  `;
}

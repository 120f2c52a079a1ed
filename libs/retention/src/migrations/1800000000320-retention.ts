import { SqlMigration } from '@standing/platform';

export class Retention1800000000320 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE exports (
      id uuid PRIMARY KEY,
      account_number bigint NOT NULL REFERENCES accounts,
      status text NOT NULL,
      requested_at timestamptz NOT NULL,
      expires_at timestamptz,
      content bytea
    );
    CREATE INDEX exports_account ON exports (account_number, requested_at);
    CREATE INDEX exports_expiry ON exports (expires_at) WHERE content IS NOT NULL;

    CREATE TABLE legal_holds (
      account_number bigint PRIMARY KEY REFERENCES accounts,
      placed_at timestamptz NOT NULL,
      placed_by text NOT NULL,
      reason text
    );

    CREATE TABLE deletion_warnings (
      account_number bigint PRIMARY KEY REFERENCES accounts,
      deletes_at timestamptz NOT NULL,
      mail_number bigint NOT NULL,
      queued_at timestamptz NOT NULL,
      due_at timestamptz,
      released boolean NOT NULL
    );
    CREATE INDEX deletion_warnings_due ON deletion_warnings (due_at) WHERE NOT released;

    CREATE TABLE deletion_run (
      one boolean PRIMARY KEY DEFAULT true CHECK (one),
      ends_at timestamptz,
      deleted integer NOT NULL DEFAULT 0,
      stopped_at timestamptz
    );
    INSERT INTO deletion_run DEFAULT VALUES;
  `;
}

import { SqlMigration } from '@standing/platform';

export class Audit1800000000010 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE audit_entries (
      number bigserial PRIMARY KEY,
      at timestamptz NOT NULL,
      account_number bigint,
      actor text NOT NULL,
      action text NOT NULL,
      details jsonb NOT NULL
    );
    CREATE INDEX audit_entries_account ON audit_entries (account_number, number);

    CREATE TABLE audit_personal (
      entry_number bigint PRIMARY KEY,
      account_number bigint,
      data jsonb NOT NULL
    );
    CREATE INDEX audit_personal_account ON audit_personal (account_number);

    CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN RAISE EXCEPTION 'The audit log is append-only'; END
    $$;
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_entries
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
  `;
}

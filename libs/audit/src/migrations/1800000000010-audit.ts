import { SqlMigration } from '@standing/platform';

export class Audit1800000000010 extends SqlMigration {
  // `json`, unlike `jsonb`, gives back the very text that was signed.
  protected readonly sql = `
    CREATE TABLE audit_entries (
      number bigserial PRIMARY KEY,
      at timestamptz(3) NOT NULL,
      account_number bigint,
      actor text NOT NULL,
      action text NOT NULL,
      details json NOT NULL,
      personal_digest text,
      previous bigint,
      signature text NOT NULL
    );
    CREATE INDEX audit_entries_account ON audit_entries (account_number, at, number);
    CREATE INDEX audit_entries_action ON audit_entries (action, at, number);
    CREATE INDEX audit_entries_actor ON audit_entries (actor, at, number);
    CREATE INDEX audit_entries_at ON audit_entries (at, number);

    CREATE TABLE audit_personal (
      entry_number bigint PRIMARY KEY,
      salt text NOT NULL,
      data json NOT NULL
    );

    CREATE TABLE audit_heads (
      chain bigint PRIMARY KEY,
      newest bigint NOT NULL,
      seal text NOT NULL
    ) WITH (fillfactor = 80);

    CREATE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN RAISE EXCEPTION 'The audit log is append-only'; END
    $$;
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_entries
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_audit_change();
  `;
}

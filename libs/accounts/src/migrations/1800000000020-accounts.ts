import { SqlMigration } from '@standing/platform';

export class Accounts1800000000020 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE accounts (
      number bigserial PRIMARY KEY,
      id_hash bytea NOT NULL UNIQUE,
      id text,
      name text,
      email text,
      time_zone text NOT NULL,
      created_at timestamptz NOT NULL,
      version integer NOT NULL,
      facts jsonb NOT NULL,
      state text NOT NULL,
      reason text NOT NULL,
      plan text NOT NULL,
      notices text[] NOT NULL,
      lapsed_at timestamptz,
      deletes_at timestamptz,
      trial_ends_at timestamptz,
      paying boolean NOT NULL
    );

    CREATE TABLE revisions (
      account_number bigint NOT NULL REFERENCES accounts,
      version integer NOT NULL,
      at timestamptz NOT NULL,
      facts jsonb NOT NULL,
      xid xid8 NOT NULL DEFAULT pg_current_xact_id(),
      PRIMARY KEY (account_number, version)
    );
    CREATE INDEX revisions_xid ON revisions (xid);

    CREATE TABLE rule_revisions (
      number serial PRIMARY KEY,
      at timestamptz NOT NULL,
      rules jsonb NOT NULL
    );

    CREATE TABLE alerts (
      number bigserial PRIMARY KEY,
      kind text NOT NULL,
      key text NOT NULL,
      account_number bigint REFERENCES accounts,
      message text NOT NULL,
      count integer NOT NULL DEFAULT 1,
      raised_at timestamptz NOT NULL,
      last_seen_at timestamptz NOT NULL,
      resolved_at timestamptz,
      resolved_by text,
      note text
    );
    CREATE UNIQUE INDEX alerts_open ON alerts (kind, key) WHERE resolved_at IS NULL;
    CREATE INDEX alerts_account ON alerts (account_number);
  `;
}

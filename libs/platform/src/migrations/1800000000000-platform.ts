import { SqlMigration } from '../database/sql-migration';

export class Platform1800000000000 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE installation (
      one boolean PRIMARY KEY DEFAULT true CHECK (one),
      sandbox boolean NOT NULL,
      sandbox_secret text
    );

    CREATE TABLE jobs (
      kind text NOT NULL,
      key text NOT NULL,
      payload jsonb,
      due_at timestamptz,
      attempts integer NOT NULL DEFAULT 0,
      last_error text,
      lease uuid,
      leased_until timestamptz,
      run_at timestamptz NOT NULL GENERATED ALWAYS AS (coalesce(leased_until, due_at, 'infinity')) STORED,
      PRIMARY KEY (kind, key)
    ) WITH (autovacuum_vacuum_scale_factor = 0.01);
    CREATE INDEX jobs_due ON jobs (kind, run_at);
    CREATE INDEX jobs_leased ON jobs (lease) WHERE lease IS NOT NULL;

    CREATE UNLOGGED TABLE rate_limits (
      key bytea PRIMARY KEY,
      used integer NOT NULL,
      resets_at timestamptz NOT NULL
    );

    CREATE TABLE idempotency_keys (
      key bytea PRIMARY KEY,
      request bytea NOT NULL,
      response bytea,
      started_at timestamptz NOT NULL DEFAULT now()
    );
    CREATE INDEX idempotency_keys_age ON idempotency_keys (started_at);
  `;
}

import { SqlMigration } from '@standing/platform';

export class Reconciliation1800000000800 extends SqlMigration {
  protected readonly sql = `
    CREATE UNLOGGED TABLE provider_budgets (
      provider text PRIMARY KEY,
      tokens float8 NOT NULL,
      refilled_at timestamptz NOT NULL DEFAULT now(),
      paused_until timestamptz,
      background_paused_until timestamptz
    );

    CREATE TABLE read_failures (
      provider text NOT NULL,
      subject text NOT NULL,
      since timestamptz NOT NULL,
      last_at timestamptz NOT NULL,
      alert_kind text,
      alert_key text,
      PRIMARY KEY (provider, subject)
    );
    CREATE INDEX read_failures_alert ON read_failures (alert_kind, alert_key, last_at);

    CREATE TABLE reconciliation_runs (
      number bigserial PRIMARY KEY,
      kind text NOT NULL,
      started_at timestamptz NOT NULL,
      finished_at timestamptz
    );
    CREATE UNIQUE INDEX reconciliation_runs_one_open ON reconciliation_runs (kind) WHERE finished_at IS NULL;

    CREATE TABLE reconciliation_passes (
      run_number bigint NOT NULL REFERENCES reconciliation_runs ON DELETE CASCADE,
      provider text NOT NULL,
      step integer NOT NULL DEFAULT 0,
      phase text NOT NULL,
      cursor text,
      listed boolean NOT NULL DEFAULT false,
      waits integer NOT NULL DEFAULT 0,
      total integer NOT NULL,
      checked integer NOT NULL DEFAULT 0,
      failed integer NOT NULL DEFAULT 0,
      errors jsonb NOT NULL DEFAULT '[]',
      PRIMARY KEY (run_number, provider)
    );

    CREATE TABLE repairs (
      number bigserial PRIMARY KEY,
      run_number bigint REFERENCES reconciliation_runs ON DELETE CASCADE,
      account_number bigint NOT NULL REFERENCES accounts,
      provider text NOT NULL,
      subscription_id text NOT NULL,
      change text NOT NULL,
      at timestamptz NOT NULL,
      alert_key text,
      UNIQUE (run_number, provider, subscription_id)
    );
    CREATE INDEX repairs_account ON repairs (account_number);
    CREATE INDEX repairs_alert ON repairs (alert_key, at) WHERE alert_key IS NOT NULL;
  `;
}

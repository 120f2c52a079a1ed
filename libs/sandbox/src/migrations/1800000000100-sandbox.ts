import { SqlMigration } from '@standing/platform';

export class Sandbox1800000000100 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE sandbox_state (
      one boolean PRIMARY KEY DEFAULT true CHECK (one),
      clock_offset bigint NOT NULL DEFAULT 0,
      settings jsonb NOT NULL DEFAULT '{}'
    );
    INSERT INTO sandbox_state DEFAULT VALUES;

    CREATE TABLE sandbox_objects (
      number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      data jsonb NOT NULL,
      kind text NOT NULL GENERATED ALWAYS AS (data->>'kind') STORED,
      provider text NOT NULL GENERATED ALWAYS AS (data->>'provider') STORED,
      id text NOT NULL GENERATED ALWAYS AS (data->>'id') STORED,
      customer_id text GENERATED ALWAYS AS (data->'customer'->>'id') STORED,
      account_id text GENERATED ALWAYS AS (coalesce(data->'customer', data)->>'accountId') STORED,
      invoice_series text GENERATED ALWAYS AS (data->>'invoiceSeries') STORED,
      UNIQUE (id, kind, provider)
    );
    CREATE INDEX sandbox_objects_listed ON sandbox_objects (provider, kind, number);
    CREATE INDEX sandbox_objects_customer ON sandbox_objects (customer_id);
    CREATE INDEX sandbox_objects_account ON sandbox_objects (account_id);
    CREATE INDEX sandbox_objects_invoices ON sandbox_objects (invoice_series);

    CREATE TABLE sandbox_webhooks (
      number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      provider text NOT NULL,
      id text NOT NULL,
      type text NOT NULL,
      subscription_id text,
      body text NOT NULL,
      status text NOT NULL,
      attempts integer NOT NULL DEFAULT 0,
      due_at timestamptz NOT NULL
    );
    CREATE INDEX sandbox_webhooks_waiting ON sandbox_webhooks (provider, number) WHERE status = 'waiting';

    CREATE TABLE sandbox_replies (
      provider text NOT NULL,
      key text NOT NULL,
      request bytea NOT NULL,
      reply json NOT NULL,
      expires_at timestamptz NOT NULL,
      PRIMARY KEY (provider, key)
    );
  `;
}

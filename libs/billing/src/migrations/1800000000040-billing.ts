import { SqlMigration } from '@standing/platform';

export class Billing1800000000040 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE customers (
      account_number bigint NOT NULL REFERENCES accounts,
      provider text NOT NULL,
      id text,
      reference uuid NOT NULL DEFAULT gen_random_uuid(),
      idempotency_key uuid NOT NULL DEFAULT gen_random_uuid(),
      PRIMARY KEY (account_number, provider),
      UNIQUE (id, provider)
    );

    CREATE TABLE checkouts (
      number bigserial PRIMARY KEY,
      account_number bigint NOT NULL REFERENCES accounts,
      provider text NOT NULL,
      price_id text NOT NULL,
      success_url text NOT NULL,
      cancel_url text NOT NULL,
      idempotency_key uuid NOT NULL,
      status text NOT NULL,
      id text,
      url text,
      expires_at timestamptz NOT NULL,
      UNIQUE (id, provider)
    );
    CREATE UNIQUE INDEX checkouts_one_open ON checkouts (account_number) WHERE status IN ('opening', 'open');
    CREATE INDEX checkouts_account ON checkouts (account_number);

    CREATE SEQUENCE subscription_turns;
    CREATE TABLE subscriptions (
      number bigserial PRIMARY KEY,
      account_number bigint NOT NULL REFERENCES accounts,
      provider text NOT NULL,
      id text NOT NULL,
      snapshot jsonb NOT NULL,
      turn bigint NOT NULL,
      read_at timestamptz NOT NULL,
      pause_intent jsonb,
      UNIQUE (id, provider)
    );
    CREATE INDEX subscriptions_account ON subscriptions (account_number);
    CREATE INDEX subscriptions_invoice ON subscriptions ((snapshot ->> 'invoiceId')) WHERE snapshot ->> 'invoiceId' IS NOT NULL;

    CREATE TABLE webhook_events (
      number bigserial PRIMARY KEY,
      provider text NOT NULL,
      event_id text NOT NULL,
      type text NOT NULL,
      subject text,
      customer_id text,
      payload bytea,
      status text NOT NULL,
      attempts integer NOT NULL DEFAULT 0,
      last_error text,
      account_number bigint,
      received_at timestamptz NOT NULL,
      handled_at timestamptz,
      UNIQUE (event_id, provider)
    );
    CREATE INDEX webhook_events_pending ON webhook_events (subject) WHERE status = 'pending';
    CREATE INDEX webhook_events_status ON webhook_events (status, number);
    CREATE INDEX webhook_events_account ON webhook_events (account_number) WHERE account_number IS NOT NULL;
  `;
}

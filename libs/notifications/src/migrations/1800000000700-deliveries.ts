import { SqlMigration } from '@standing/platform';

export class Deliveries1800000000700 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE deliveries (
      number bigserial PRIMARY KEY,
      endpoint text NOT NULL,
      event_id text NOT NULL,
      type text NOT NULL,
      account_number bigint NOT NULL REFERENCES accounts,
      version integer NOT NULL,
      payload text,
      status text NOT NULL,
      attempts integer NOT NULL DEFAULT 0,
      failures integer NOT NULL DEFAULT 0,
      response_status integer,
      last_error text,
      created_at timestamptz NOT NULL,
      queued_at timestamptz NOT NULL,
      last_attempt_at timestamptz,
      next_attempt_at timestamptz,
      erase_when_delivered boolean NOT NULL DEFAULT false
    );
    CREATE INDEX deliveries_account ON deliveries (account_number, number);
    CREATE INDEX deliveries_undelivered ON deliveries (status, number) WHERE status <> 'delivered';
    CREATE INDEX deliveries_age ON deliveries (queued_at);
  `;
}

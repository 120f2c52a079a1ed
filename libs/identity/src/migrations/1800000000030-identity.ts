import { SqlMigration } from '@standing/platform';

export class Identity1800000000030 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE api_keys (
      number serial PRIMARY KEY,
      kind text NOT NULL,
      name text NOT NULL,
      hash bytea NOT NULL UNIQUE,
      hint text NOT NULL,
      created_at timestamptz NOT NULL,
      revoked_at timestamptz
    );
  `;
}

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

    CREATE TABLE system_admins (
      number serial PRIMARY KEY,
      email text NOT NULL,
      role text NOT NULL,
      password_hash text,
      totp_secret bytea,
      totp_step integer NOT NULL DEFAULT 0,
      created_at timestamptz NOT NULL,
      last_sign_in_at timestamptz,
      removed_at timestamptz
    );
    CREATE UNIQUE INDEX system_admins_email ON system_admins (email) WHERE removed_at IS NULL;

    CREATE TABLE sign_ins (
      number serial PRIMARY KEY,
      admin_number integer NOT NULL REFERENCES system_admins,
      token_hash bytea NOT NULL UNIQUE,
      ip text NOT NULL,
      user_agent text NOT NULL,
      created_at timestamptz NOT NULL,
      last_seen_at timestamptz NOT NULL,
      expires_at timestamptz NOT NULL
    );
  `;
}

import { SqlMigration } from '@standing/platform';

export class Backoffice1800000000400 extends SqlMigration {
  protected readonly sql = `
    CREATE EXTENSION IF NOT EXISTS pg_trgm;

    CREATE INDEX accounts_search ON accounts USING gin (lower(id || E'\\n' || name || E'\\n' || email) gin_trgm_ops)
      WITH (gin_pending_list_limit = 1024);
    CREATE INDEX customers_search ON customers USING gin (lower(id) gin_trgm_ops) WITH (gin_pending_list_limit = 512);
    CREATE INDEX subscriptions_search ON subscriptions USING gin (lower(id) gin_trgm_ops) WITH (gin_pending_list_limit = 512);
    CREATE INDEX subscriptions_provider ON subscriptions (provider, account_number);

    CREATE FUNCTION payment_is_failing(state text, reason text, notices text[]) RETURNS boolean LANGUAGE sql IMMUTABLE
      RETURN state NOT IN ('archived', 'deleted') AND (reason = 'payment_failed' OR 'payment_failed' = ANY(notices));

    CREATE INDEX accounts_created ON accounts (created_at, number);
    CREATE INDEX accounts_name ON accounts (lower(name), number);
    CREATE INDEX accounts_state ON accounts (state, created_at, number);
    CREATE INDEX accounts_plan ON accounts (plan, created_at, number);
    CREATE INDEX accounts_trials ON accounts (trial_ends_at, number) WHERE state = 'trial_active';
    CREATE INDEX accounts_deletions ON accounts (created_at, number) WHERE state = 'archived' AND deletes_at IS NOT NULL;
    CREATE INDEX accounts_failing ON accounts (created_at, number) WHERE payment_is_failing(state, reason, notices);

    -- A figure is the sum of its rows. Changes only append, so no account waits for another, and a job folds them.
    CREATE TABLE tallies (name text NOT NULL, key text NOT NULL, count bigint NOT NULL)
      WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);

    CREATE FUNCTION utc_day(milliseconds text) RETURNS text LANGUAGE sql STABLE
      RETURN to_char(to_timestamp(milliseconds::float8 / 1000) AT TIME ZONE 'UTC', 'YYYY-MM-DD');

    CREATE FUNCTION tallies_of(a accounts) RETURNS TABLE (name text, key text) LANGUAGE sql STABLE AS $$
      SELECT * FROM (VALUES
        ('state', a.state),
        ('plan', a.plan),
        ('flag', CASE WHEN a.paying THEN 'paying' END),
        ('flag', CASE WHEN payment_is_failing(a.state, a.reason, a.notices) THEN 'paymentFailed' END),
        ('flag', CASE WHEN a.state = 'archived' AND a.deletes_at IS NOT NULL THEN 'deletionComing' END),
        ('flag', CASE WHEN a.trial_ends_at IS NULL THEN NULL
                      WHEN a.facts ->> 'firstPaidAt' IS NOT NULL THEN 'converted'
                      WHEN a.state IN ('trial_grace', 'past_due_grace', 'archived', 'deleted') THEN 'lapsed' END),
        ('trialStarted', CASE WHEN a.trial_ends_at IS NOT NULL THEN utc_day(a.facts ->> 'verifiedAt') END),
        ('trialEnding', CASE WHEN a.state = 'trial_active' THEN utc_day(a.facts ->> 'trialEndsAt') END),
        ('firstPaid', utc_day(a.facts ->> 'firstPaidAt'))
      ) AS tally (name, key) WHERE key IS NOT NULL
    $$;

    CREATE FUNCTION tally_accounts() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        IF TG_OP = 'INSERT' THEN
          INSERT INTO tallies SELECT t.name, t.key, count(*) FROM added a, tallies_of(a) t GROUP BY 1, 2;
        ELSE
          INSERT INTO tallies SELECT name, key, sum(sign) FROM (
            SELECT t.*, 1 AS sign FROM added a, tallies_of(a) t UNION ALL SELECT t.*, -1 FROM removed a, tallies_of(a) t
          ) change GROUP BY 1, 2 HAVING sum(sign) <> 0;
        END IF;
        RETURN NULL;
      END
    $$;
    CREATE TRIGGER tally_inserts AFTER INSERT ON accounts REFERENCING NEW TABLE AS added
      FOR EACH STATEMENT EXECUTE FUNCTION tally_accounts();
    CREATE TRIGGER tally_updates AFTER UPDATE ON accounts REFERENCING NEW TABLE AS added OLD TABLE AS removed
      FOR EACH STATEMENT EXECUTE FUNCTION tally_accounts();
  `;
}

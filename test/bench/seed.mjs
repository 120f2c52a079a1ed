/**
 * Adds the accounts `account-<from>` to `account-<to>` in SQL, since the API would take hours. Of every ten, three are
 * subscribed, one is in its trial and six are archived. Each has three revisions and three audit entries (unsigned),
 * and a job where the service would keep one. A subscriber has three webhooks, and all but the archived have a mail.
 */
export async function seed({ sql }, from, to) {
  for (let first = from; first <= to; first += 50_000) {
    await sql(`
      WITH given AS (
        SELECT n, state, born, (extract(epoch FROM born) * 1000)::bigint AS ms FROM generate_series(${first}, ${Math.min(to, first + 49_999)}) n,
          LATERAL (SELECT CASE WHEN n % 10 < 3 THEN 'subscribed' WHEN n % 10 = 3 THEN 'trial_active' ELSE 'archived' END AS state) s,
          LATERAL (SELECT date_trunc('second', now()) - CASE state WHEN 'trial_active' THEN n % 19 ELSE 40 + n % 700 END * interval '1 day'
                          - n % 86399 * interval '1 second' AS born) b
      ), added AS (
        INSERT INTO accounts (number, id_hash, id, name, email, time_zone, created_at, version, facts, state, reason, plan,
                              notices, lapsed_at, trial_ends_at, paying)
        SELECT n, sha256(('account-' || n)::bytea), 'account-' || n, initcap(left(md5(n::text), 10)) || ' Ltd',
          'owner@' || left(md5(n::text), 10) || '.example.com', 'UTC', born, 3,
          jsonb_build_object('verifiedAt', ms, 'selectedPlan', 'starter', 'trialEndsAt', ms + 1814400000, 'extensions', 0,
            'compGrantedAt', null, 'compRevokedAt', null, 'deletedAt', null,
            'firstPaidAt', CASE state WHEN 'subscribed' THEN ms + 86400000 END,
            'subscriptions', CASE WHEN state <> 'subscribed' THEN '[]' ELSE jsonb_build_array(jsonb_build_object(
              'number', n, 'status', 'active', 'plan', 'starter', 'served', true, 'endsAt', null, 'unusedPaidThrough', null,
              'overdueSince', null, 'pause', null, 'stop', null, 'lastPaidAt', ms + 86400000)) END),
          state, CASE state WHEN 'subscribed' THEN 'subscription_live' WHEN 'archived' THEN 'trial_ended' ELSE 'trial_running' END,
          'starter', '{}', CASE state WHEN 'archived' THEN born + interval '504 hours' END, born + interval '504 hours', state = 'subscribed'
        FROM given RETURNING number, facts, created_at, state, trial_ends_at
      ), payers AS (
        SELECT number FROM added WHERE state = 'subscribed'
      ), history AS (
        INSERT INTO revisions (account_number, version, at, facts)
        SELECT number, v, created_at + v * interval '1 minute', facts FROM added, generate_series(1, 3) v
      ), entries AS (
        INSERT INTO audit_entries (at, account_number, actor, action, details, signature)
        SELECT created_at + v * interval '1 minute', number, 'system', (ARRAY['account.created', 'account.verified', 'standing.changed'])[v],
          json_build_object('before', json_build_object('state', 'trial_active'), 'after', json_build_object('state', state)), md5(number::text)
        FROM added, generate_series(1, 3) v
      ), customers AS (
        INSERT INTO customers (account_number, provider, id) SELECT number, 'stripe', 'cus_' || number FROM payers
      ), subscriptions AS (
        INSERT INTO subscriptions (number, account_number, provider, id, snapshot, turn, read_at)
        SELECT number, number, 'stripe', 'sub_' || number, jsonb_build_object('id', 'sub_' || number, 'customerId', 'cus_' || number,
          'status', 'active', 'providerStatus', 'active', 'priceIds', '["price_starter_month"]'::jsonb), 0, now() FROM payers
      ), events AS (
        INSERT INTO webhook_events (provider, event_id, type, subject, customer_id, status, attempts, account_number, received_at, handled_at)
        SELECT 'stripe', 'evt_' || md5(number || '-' || v), 'invoice.paid', 'subscription:sub_' || number, 'cus_' || number, 'applied', 1, number, now(), now()
        FROM payers, generate_series(1, 3) v
      ), mails AS (
        INSERT INTO mails (account_number, kind, data, message_id, status, attempts, created_at, finished_at)
        SELECT number, 'welcome', '{}', md5(number::text), 'sent', 1, now(), now() FROM added WHERE state <> 'archived'
      )
      INSERT INTO jobs (kind, key, due_at)
      SELECT CASE state WHEN 'subscribed' THEN 'reconcile.routine.stripe' ELSE 'account.review' END, number,
        greatest(trial_ends_at, now() + interval '1 day')
      FROM added WHERE state <> 'archived'`);
  }
  await sql(`SELECT setval('accounts_number_seq', $1), setval('subscriptions_number_seq', $1)`, [to]);
  await sql('VACUUM ANALYZE');
  await sql('CHECKPOINT');
}

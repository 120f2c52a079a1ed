

-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA public;

COMMENT ON EXTENSION pg_trgm IS 'text similarity measurement and index searching based on trigrams';

CREATE FUNCTION public.payment_is_failing(state text, reason text, notices text[]) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    RETURN ((state <> ALL (ARRAY['archived'::text, 'deleted'::text])) AND ((reason = 'payment_failed'::text) OR ('payment_failed'::text = ANY (notices))));

CREATE FUNCTION public.refuse_audit_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
      BEGIN RAISE EXCEPTION 'The audit log is append-only'; END
    $$;

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public.accounts (
    number bigint NOT NULL,
    id_hash bytea NOT NULL,
    id text,
    name text,
    email text,
    time_zone text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    version integer NOT NULL,
    facts jsonb NOT NULL,
    state text NOT NULL,
    reason text NOT NULL,
    plan text NOT NULL,
    notices text[] NOT NULL,
    lapsed_at timestamp with time zone,
    deletes_at timestamp with time zone,
    trial_ends_at timestamp with time zone,
    paying boolean NOT NULL
);

CREATE FUNCTION public.tallies_of(a public.accounts) RETURNS TABLE(name text, key text)
    LANGUAGE sql STABLE
    AS $$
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

CREATE FUNCTION public.tally_accounts() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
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

CREATE FUNCTION public.utc_day(milliseconds text) RETURNS text
    LANGUAGE sql STABLE
    RETURN to_char((to_timestamp(((milliseconds)::double precision / (1000)::double precision)) AT TIME ZONE 'UTC'::text), 'YYYY-MM-DD'::text);

CREATE SEQUENCE public.accounts_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.accounts_number_seq OWNED BY public.accounts.number;

CREATE TABLE public.alerts (
    number bigint NOT NULL,
    kind text NOT NULL,
    key text NOT NULL,
    account_number bigint,
    message text NOT NULL,
    count integer DEFAULT 1 NOT NULL,
    raised_at timestamp with time zone NOT NULL,
    last_seen_at timestamp with time zone NOT NULL,
    resolved_at timestamp with time zone,
    resolved_by text,
    note text
);

CREATE SEQUENCE public.alerts_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.alerts_number_seq OWNED BY public.alerts.number;

CREATE TABLE public.api_keys (
    number integer NOT NULL,
    kind text NOT NULL,
    name text NOT NULL,
    hash bytea NOT NULL,
    hint text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    revoked_at timestamp with time zone
);

CREATE SEQUENCE public.api_keys_number_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.api_keys_number_seq OWNED BY public.api_keys.number;

CREATE TABLE public.audit_entries (
    number bigint NOT NULL,
    at timestamp(3) with time zone NOT NULL,
    account_number bigint,
    actor text NOT NULL,
    action text NOT NULL,
    details json NOT NULL,
    personal_digest text,
    previous bigint,
    signature text NOT NULL
);

CREATE SEQUENCE public.audit_entries_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.audit_entries_number_seq OWNED BY public.audit_entries.number;

CREATE TABLE public.audit_heads (
    chain bigint NOT NULL,
    newest bigint NOT NULL,
    seal text NOT NULL
)
WITH (fillfactor='80');

CREATE TABLE public.audit_personal (
    entry_number bigint NOT NULL,
    salt text NOT NULL,
    data json NOT NULL
);

CREATE TABLE public.checkouts (
    number bigint NOT NULL,
    account_number bigint NOT NULL,
    provider text NOT NULL,
    price_id text NOT NULL,
    success_url text NOT NULL,
    cancel_url text NOT NULL,
    idempotency_key uuid NOT NULL,
    status text NOT NULL,
    id text,
    url text,
    expires_at timestamp with time zone NOT NULL
);

CREATE SEQUENCE public.checkouts_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.checkouts_number_seq OWNED BY public.checkouts.number;

CREATE TABLE public.customers (
    account_number bigint NOT NULL,
    provider text NOT NULL,
    id text,
    reference uuid DEFAULT gen_random_uuid() NOT NULL,
    idempotency_key uuid DEFAULT gen_random_uuid() NOT NULL
);

CREATE TABLE public.deletion_run (
    one boolean DEFAULT true NOT NULL,
    ends_at timestamp with time zone,
    deleted integer DEFAULT 0 NOT NULL,
    stopped_at timestamp with time zone,
    CONSTRAINT deletion_run_one_check CHECK (one)
);

CREATE TABLE public.deletion_warnings (
    account_number bigint NOT NULL,
    deletes_at timestamp with time zone NOT NULL,
    mail_number bigint NOT NULL,
    queued_at timestamp with time zone NOT NULL,
    due_at timestamp with time zone,
    released boolean NOT NULL
);

CREATE TABLE public.deliveries (
    number bigint NOT NULL,
    endpoint text NOT NULL,
    event_id text NOT NULL,
    type text NOT NULL,
    account_number bigint NOT NULL,
    version integer NOT NULL,
    payload text,
    status text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    failures integer DEFAULT 0 NOT NULL,
    response_status integer,
    last_error text,
    created_at timestamp with time zone NOT NULL,
    queued_at timestamp with time zone NOT NULL,
    last_attempt_at timestamp with time zone,
    next_attempt_at timestamp with time zone,
    erase_when_delivered boolean DEFAULT false NOT NULL
);

CREATE SEQUENCE public.deliveries_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.deliveries_number_seq OWNED BY public.deliveries.number;

CREATE TABLE public.example_boards (
    id integer NOT NULL,
    account_id text NOT NULL,
    name text NOT NULL,
    demo boolean NOT NULL
);

ALTER TABLE public.example_boards ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.example_boards_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.example_comments (
    id integer NOT NULL,
    post_id integer NOT NULL,
    body text NOT NULL,
    created_at timestamp with time zone NOT NULL
);

ALTER TABLE public.example_comments ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.example_comments_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.example_posts (
    id integer NOT NULL,
    board_id integer NOT NULL,
    title text NOT NULL,
    body text NOT NULL,
    status text NOT NULL,
    votes integer NOT NULL,
    updated_at timestamp with time zone NOT NULL
);

ALTER TABLE public.example_posts ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.example_posts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.example_users (
    id integer NOT NULL,
    account_id text NOT NULL,
    email text NOT NULL,
    password_hash text NOT NULL
);

ALTER TABLE public.example_users ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.example_users_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.example_votes (
    post_id integer NOT NULL,
    voter bytea NOT NULL
);

CREATE TABLE public.exports (
    id uuid NOT NULL,
    account_number bigint NOT NULL,
    status text NOT NULL,
    requested_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone,
    content bytea
);

CREATE TABLE public.idempotency_keys (
    key bytea NOT NULL,
    request bytea NOT NULL,
    response bytea,
    started_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE public.installation (
    one boolean DEFAULT true NOT NULL,
    sandbox boolean NOT NULL,
    sandbox_secret text,
    CONSTRAINT installation_one_check CHECK (one)
);

CREATE TABLE public.jobs (
    kind text NOT NULL,
    key text NOT NULL,
    payload jsonb,
    due_at timestamp with time zone,
    attempts integer DEFAULT 0 NOT NULL,
    last_error text,
    lease uuid,
    leased_until timestamp with time zone,
    run_at timestamp with time zone GENERATED ALWAYS AS (COALESCE(leased_until, due_at, 'infinity'::timestamp with time zone)) STORED NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0.01');

CREATE TABLE public.legal_holds (
    account_number bigint NOT NULL,
    placed_at timestamp with time zone NOT NULL,
    placed_by text NOT NULL,
    reason text
);

CREATE TABLE public.mails (
    number bigint NOT NULL,
    account_number bigint NOT NULL,
    kind text NOT NULL,
    data jsonb NOT NULL,
    message_id text NOT NULL,
    status text NOT NULL,
    sealed_recipient bytea,
    address text,
    subject text,
    attempts integer DEFAULT 0 NOT NULL,
    last_error text,
    created_at timestamp with time zone NOT NULL,
    finished_at timestamp with time zone
);

CREATE SEQUENCE public.mails_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.mails_number_seq OWNED BY public.mails.number;

CREATE TABLE public.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);

CREATE SEQUENCE public.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.migrations_id_seq OWNED BY public.migrations.id;

CREATE UNLOGGED TABLE public.provider_budgets (
    provider text NOT NULL,
    tokens double precision NOT NULL,
    refilled_at timestamp with time zone DEFAULT now() NOT NULL,
    paused_until timestamp with time zone,
    background_paused_until timestamp with time zone
);

CREATE UNLOGGED TABLE public.rate_limits (
    key bytea NOT NULL,
    used integer NOT NULL,
    resets_at timestamp with time zone NOT NULL
);

CREATE TABLE public.read_failures (
    provider text NOT NULL,
    subject text NOT NULL,
    since timestamp with time zone NOT NULL,
    last_at timestamp with time zone NOT NULL,
    alert_kind text,
    alert_key text
);

CREATE TABLE public.reconciliation_passes (
    run_number bigint NOT NULL,
    provider text NOT NULL,
    step integer DEFAULT 0 NOT NULL,
    phase text NOT NULL,
    cursor text,
    listed boolean DEFAULT false NOT NULL,
    waits integer DEFAULT 0 NOT NULL,
    total integer NOT NULL,
    checked integer DEFAULT 0 NOT NULL,
    failed integer DEFAULT 0 NOT NULL,
    errors jsonb DEFAULT '[]'::jsonb NOT NULL
);

CREATE TABLE public.reconciliation_runs (
    number bigint NOT NULL,
    kind text NOT NULL,
    started_at timestamp with time zone NOT NULL,
    finished_at timestamp with time zone
);

CREATE SEQUENCE public.reconciliation_runs_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.reconciliation_runs_number_seq OWNED BY public.reconciliation_runs.number;

CREATE TABLE public.repairs (
    number bigint NOT NULL,
    run_number bigint,
    account_number bigint NOT NULL,
    provider text NOT NULL,
    subscription_id text NOT NULL,
    change text NOT NULL,
    at timestamp with time zone NOT NULL,
    alert_key text
);

CREATE SEQUENCE public.repairs_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.repairs_number_seq OWNED BY public.repairs.number;

CREATE TABLE public.revisions (
    account_number bigint NOT NULL,
    version integer NOT NULL,
    at timestamp with time zone NOT NULL,
    facts jsonb NOT NULL,
    xid xid8 DEFAULT pg_current_xact_id() NOT NULL
);

CREATE TABLE public.rule_revisions (
    number integer NOT NULL,
    at timestamp with time zone NOT NULL,
    rules jsonb NOT NULL
);

CREATE SEQUENCE public.rule_revisions_number_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.rule_revisions_number_seq OWNED BY public.rule_revisions.number;

CREATE TABLE public.sandbox_mail (
    id bigint NOT NULL,
    at timestamp with time zone NOT NULL,
    "to" text NOT NULL,
    "from" text NOT NULL,
    kind text NOT NULL,
    message_id text NOT NULL,
    subject text NOT NULL,
    text text NOT NULL,
    html text NOT NULL
);

CREATE SEQUENCE public.sandbox_mail_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.sandbox_mail_id_seq OWNED BY public.sandbox_mail.id;

CREATE TABLE public.sandbox_objects (
    number bigint NOT NULL,
    data jsonb NOT NULL,
    kind text GENERATED ALWAYS AS ((data ->> 'kind'::text)) STORED NOT NULL,
    provider text GENERATED ALWAYS AS ((data ->> 'provider'::text)) STORED NOT NULL,
    id text GENERATED ALWAYS AS ((data ->> 'id'::text)) STORED NOT NULL,
    customer_id text GENERATED ALWAYS AS (((data -> 'customer'::text) ->> 'id'::text)) STORED,
    account_id text GENERATED ALWAYS AS ((COALESCE((data -> 'customer'::text), data) ->> 'accountId'::text)) STORED,
    invoice_series text GENERATED ALWAYS AS ((data ->> 'invoiceSeries'::text)) STORED
);

ALTER TABLE public.sandbox_objects ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.sandbox_objects_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.sandbox_replies (
    provider text NOT NULL,
    key text NOT NULL,
    request bytea NOT NULL,
    reply json NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE public.sandbox_state (
    one boolean DEFAULT true NOT NULL,
    clock_offset bigint DEFAULT 0 NOT NULL,
    settings jsonb DEFAULT '{}'::jsonb NOT NULL,
    CONSTRAINT sandbox_state_one_check CHECK (one)
);

CREATE TABLE public.sandbox_webhooks (
    number bigint NOT NULL,
    provider text NOT NULL,
    id text NOT NULL,
    type text NOT NULL,
    subscription_id text,
    body text NOT NULL,
    status text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due_at timestamp with time zone NOT NULL
);

ALTER TABLE public.sandbox_webhooks ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.sandbox_webhooks_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE public.sign_ins (
    number integer NOT NULL,
    admin_number integer NOT NULL,
    token_hash bytea NOT NULL,
    ip text NOT NULL,
    user_agent text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    last_seen_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE SEQUENCE public.sign_ins_number_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.sign_ins_number_seq OWNED BY public.sign_ins.number;

CREATE SEQUENCE public.subscription_turns
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

CREATE TABLE public.subscriptions (
    number bigint NOT NULL,
    account_number bigint NOT NULL,
    provider text NOT NULL,
    id text NOT NULL,
    snapshot jsonb NOT NULL,
    turn bigint NOT NULL,
    read_at timestamp with time zone NOT NULL,
    pause_intent jsonb
);

CREATE SEQUENCE public.subscriptions_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.subscriptions_number_seq OWNED BY public.subscriptions.number;

CREATE TABLE public.system_admins (
    number integer NOT NULL,
    email text NOT NULL,
    role text NOT NULL,
    password_hash text,
    totp_secret bytea,
    totp_step integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone NOT NULL,
    last_sign_in_at timestamp with time zone,
    removed_at timestamp with time zone
);

CREATE SEQUENCE public.system_admins_number_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.system_admins_number_seq OWNED BY public.system_admins.number;

CREATE TABLE public.tallies (
    name text NOT NULL,
    key text NOT NULL,
    count bigint NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0', autovacuum_vacuum_threshold='5000');

CREATE TABLE public.trial_reminders (
    account_number bigint NOT NULL,
    done_until timestamp with time zone NOT NULL
);

CREATE TABLE public.verification_links (
    token_hash bytea NOT NULL,
    account_number bigint NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    replaced boolean NOT NULL
);

CREATE TABLE public.webhook_events (
    number bigint NOT NULL,
    provider text NOT NULL,
    event_id text NOT NULL,
    type text NOT NULL,
    subject text,
    customer_id text,
    payload bytea,
    status text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    last_error text,
    account_number bigint,
    received_at timestamp with time zone NOT NULL,
    handled_at timestamp with time zone
);

CREATE SEQUENCE public.webhook_events_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public.webhook_events_number_seq OWNED BY public.webhook_events.number;

ALTER TABLE ONLY public.accounts ALTER COLUMN number SET DEFAULT nextval('public.accounts_number_seq'::regclass);

ALTER TABLE ONLY public.alerts ALTER COLUMN number SET DEFAULT nextval('public.alerts_number_seq'::regclass);

ALTER TABLE ONLY public.api_keys ALTER COLUMN number SET DEFAULT nextval('public.api_keys_number_seq'::regclass);

ALTER TABLE ONLY public.audit_entries ALTER COLUMN number SET DEFAULT nextval('public.audit_entries_number_seq'::regclass);

ALTER TABLE ONLY public.checkouts ALTER COLUMN number SET DEFAULT nextval('public.checkouts_number_seq'::regclass);

ALTER TABLE ONLY public.deliveries ALTER COLUMN number SET DEFAULT nextval('public.deliveries_number_seq'::regclass);

ALTER TABLE ONLY public.mails ALTER COLUMN number SET DEFAULT nextval('public.mails_number_seq'::regclass);

ALTER TABLE ONLY public.migrations ALTER COLUMN id SET DEFAULT nextval('public.migrations_id_seq'::regclass);

ALTER TABLE ONLY public.reconciliation_runs ALTER COLUMN number SET DEFAULT nextval('public.reconciliation_runs_number_seq'::regclass);

ALTER TABLE ONLY public.repairs ALTER COLUMN number SET DEFAULT nextval('public.repairs_number_seq'::regclass);

ALTER TABLE ONLY public.rule_revisions ALTER COLUMN number SET DEFAULT nextval('public.rule_revisions_number_seq'::regclass);

ALTER TABLE ONLY public.sandbox_mail ALTER COLUMN id SET DEFAULT nextval('public.sandbox_mail_id_seq'::regclass);

ALTER TABLE ONLY public.sign_ins ALTER COLUMN number SET DEFAULT nextval('public.sign_ins_number_seq'::regclass);

ALTER TABLE ONLY public.subscriptions ALTER COLUMN number SET DEFAULT nextval('public.subscriptions_number_seq'::regclass);

ALTER TABLE ONLY public.system_admins ALTER COLUMN number SET DEFAULT nextval('public.system_admins_number_seq'::regclass);

ALTER TABLE ONLY public.webhook_events ALTER COLUMN number SET DEFAULT nextval('public.webhook_events_number_seq'::regclass);

INSERT INTO public.accounts VALUES
	(8, 'Mq \353lyk\004''5wGn\262\342\0144\305\035\177\241\002^\301\2344\024D\212\274$\036', 'extended', 'Company extended', 'extended@example.com', 'UTC', '2080-02-19 12:00:00.139+00', 2, '{"deletedAt": null, "extensions": 1, "verifiedAt": 3475569600144, "firstPaidAt": null, "trialEndsAt": 3478593600144, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', 'trial_active', 'trial_running', 'starter', '{}', NULL, NULL, '2080-03-25 12:00:00.144+00', false),
	(6, 'y6$\267\356p\271\020\020\177T\235k+\006<\370Vgg\311\340\003\256!P0\333\177!]\263', 'past-due', 'Company past-due', 'past-due@example.com', 'UTC', '2080-02-04 12:00:00.24+00', 5, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600245, "firstPaidAt": 3474273600000, "trialEndsAt": 3476088000245, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": null, "endsAt": null, "number": 2, "served": true, "status": "past_due", "lastPaidAt": 3474273600000, "overdueSince": 3476779200000, "unusedPaidThrough": null}]}', 'subscribed', 'subscription_live', 'starter', '{payment_failed}', NULL, NULL, '2080-02-25 12:00:00.245+00', true),
	(1, '\035\331\373a*\2541\354\315\261i\012\034\341A\007\314y\351\307\016/\301H[\3628\260&\304\370\334', NULL, NULL, NULL, 'UTC', '2080-01-05 12:00:00.376+00', 4, '{"deletedAt": 3476865600085, "extensions": 0, "verifiedAt": 3471681600383, "firstPaidAt": null, "trialEndsAt": 3473496000383, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', 'deleted', 'deleted', 'starter', '{}', NULL, NULL, '2080-01-26 12:00:00.383+00', false),
	(2, '\302\015\352M\207k[\217\260\241\201KC\001p0\316\246\324\2540\262\331\256q\264\004\322\372\272I\265', 'held', 'Company held', 'held@example.com', 'UTC', '2080-01-05 12:00:00.44+00', 4, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600448, "firstPaidAt": null, "trialEndsAt": 3473496000448, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', 'archived', 'trial_ended', 'starter', '{}', '2080-01-26 12:00:00.448+00', '2080-05-05 12:00:00.448+00', '2080-01-26 12:00:00.448+00', false),
	(11, '\257\344\321o@:8?\007\201K\276\004\245\347\305\247\334b\272\\\344\004\017\310U\024\302\236\016\210\256', 'paypal', 'Company paypal', 'paypal@example.com', 'UTC', '2080-03-05 12:00:02.803+00', 3, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602804, "firstPaidAt": 3476865602000, "trialEndsAt": 3478680002804, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "growth", "stop": null, "pause": null, "endsAt": null, "number": 4, "served": true, "status": "active", "lastPaidAt": 3476865602000, "overdueSince": null, "unusedPaidThrough": null}]}', 'subscribed', 'subscription_live', 'growth', '{}', NULL, NULL, '2080-03-26 12:00:02.804+00', true),
	(10, '+\355 2\355=\203\000\267qO\367q\001\346\30467Yyw3|i\221\221\335\204L\206\247-', 'stripe', 'Company stripe', 'stripe@example.com', 'UTC', '2080-03-05 12:00:02.389+00', 4, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602415, "firstPaidAt": 3476865602000, "trialEndsAt": 3478680002415, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "growth", "stop": null, "pause": null, "endsAt": null, "number": 3, "served": true, "status": "active", "lastPaidAt": 3476865602000, "overdueSince": null, "unusedPaidThrough": null}]}', 'subscribed', 'subscription_live', 'growth', '{}', NULL, NULL, '2080-03-26 12:00:02.415+00', true),
	(12, '\263\351\336\241RS!\217\204c\220\372\350\222\363\347\261\364\354\321\030uR\257\275w\034\1773\202\305\232', 'chargebee', 'Company chargebee', 'chargebee@example.com', 'UTC', '2080-03-05 12:00:02.977+00', 4, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602979, "firstPaidAt": 3476865603000, "trialEndsAt": 3478680002979, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "growth", "stop": null, "pause": null, "endsAt": null, "number": 5, "served": true, "status": "active", "lastPaidAt": 3476865603000, "overdueSince": null, "unusedPaidThrough": null}]}', 'subscribed', 'subscription_live', 'growth', '{}', NULL, NULL, '2080-03-26 12:00:02.979+00', true),
	(13, '@\217\3220\015\360\332\300\371\251\303''wy-\347\322C\333\261\276\267\024P\374\341\373\263D\314\354W', 'cancelling', 'Company cancelling', 'cancelling@example.com', 'UTC', '2080-03-05 12:00:03.187+00', 5, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603188, "firstPaidAt": 3476865603000, "trialEndsAt": 3478680003188, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": null, "endsAt": 3479544003000, "number": 6, "served": true, "status": "cancelled", "lastPaidAt": 3476865603000, "overdueSince": null, "unusedPaidThrough": null}]}', 'subscribed', 'subscription_live', 'starter', '{cancellation_pending}', NULL, NULL, '2080-03-26 12:00:03.188+00', true),
	(7, '\340\020\375\034\341\254\301s\343\264\203[v5\370\324`\015wHi\020*\333\\\267\265\327\211VI\272', 'grace', 'Grâce & Söhne', 'grace@example.com', 'Europe/Berlin', '2080-02-19 12:00:00.119+00', 2, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3475569600124, "firstPaidAt": null, "trialEndsAt": 3477384000124, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', 'trial_grace', 'trial_ended', 'starter', '{}', '2080-03-11 12:00:00.124+00', NULL, '2080-03-11 12:00:00.124+00', false),
	(4, '\346m\003\257\013\361\244\247\276\376\012\000$\273\327$4\236D\254\020Z(I\366O\010\025#\314\246\025', 'unpaid', 'Company unpaid', 'unpaid@example.com', 'UTC', '2080-01-25 12:00:00.128+00', 6, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3473409600131, "firstPaidAt": 3473409600000, "trialEndsAt": 3475224000131, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": {"at": 3477643200219, "reason": "payment_failed"}, "pause": null, "endsAt": null, "number": 1, "served": true, "status": "suspended", "lastPaidAt": 3473409600000, "overdueSince": 3476088000000, "unusedPaidThrough": null}]}', 'past_due_grace', 'payment_failed', 'starter', '{payment_failed}', '2080-03-14 12:00:00.219+00', NULL, '2080-02-15 12:00:00.131+00', false),
	(3, '\255\225\325\372e\033\250m\211#\376\0228\322JO\031\210\247R\254\376Bj\307*\307\300Dq\274\027', 'free', 'Company free', 'free@example.com', 'UTC', '2080-01-05 12:00:00.549+00', 4, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600551, "firstPaidAt": null, "trialEndsAt": 3473496000551, "selectedPlan": "starter", "compGrantedAt": 3471681600593, "compRevokedAt": null, "subscriptions": []}', 'complimentary', 'comp_granted', 'starter', '{}', NULL, NULL, '2080-01-26 12:00:00.551+00', false),
	(9, 'y\211\036\230\007G\377\275!\346\220)s\224\357\347d\372V\327\343wP\370\000\207\237\273-4W\032', 'trial', 'Company trial', 'trial@example.com', 'UTC', '2080-03-05 12:00:02.308+00', 2, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602332, "firstPaidAt": null, "trialEndsAt": 3478680002332, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', 'trial_active', 'trial_running', 'starter', '{}', NULL, NULL, '2080-03-26 12:00:02.332+00', false),
	(14, '\247\251\334[\317q\255\262\355\302\002\201@`\245\253o\312QS\202\351\361\023=\314G\325-\220\220\242', 'paused', 'Company paused', 'paused@example.com', 'UTC', '2080-03-05 12:00:03.403+00', 5, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603404, "firstPaidAt": 3476865603000, "trialEndsAt": 3478680003404, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": {"from": 3476865603579, "accessRetained": true}, "endsAt": null, "number": 7, "served": true, "status": "paused", "lastPaidAt": 3476865603000, "overdueSince": null, "unusedPaidThrough": null}]}', 'subscribed', 'subscription_live', 'starter', '{paused}', NULL, NULL, '2080-03-26 12:00:03.404+00', true),
	(5, '\335\236\210\0220\353\366\340#c\253\333\263Vn\345\252\023\320\272\340\214\252\3643@\025\321jZ\222\015', 'archived', 'Company archived', 'archived@example.com', 'UTC', '2080-02-04 12:00:00.211+00', 5, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600216, "firstPaidAt": null, "trialEndsAt": 3476088000216, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', 'archived', 'trial_ended', 'starter', '{}', '2080-02-25 12:00:00.216+00', '2080-06-04 12:00:00.216+00', '2080-02-25 12:00:00.216+00', false),
	(15, '\227\267\342\333y\236+y\346_A\213B\247\323\005L\225\262\323\253\035\272$09Y~D\243\200\204', 'unverified', 'Company unverified', 'unverified@example.com', 'UTC', '2080-03-14 12:00:00.337+00', 1, '{"deletedAt": null, "extensions": 0, "verifiedAt": null, "firstPaidAt": null, "trialEndsAt": null, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', 'pending_verification', 'awaiting_verification', 'starter', '{}', NULL, NULL, NULL, false),
	(16, 'f\341\020"\331\214\312\316\373\177\331\237\236\355\302\350w\332G*\324k\255\0173\036\255g\206\367j2', 'retrying', 'Company retrying', 'retrying@example.com', 'UTC', '2080-03-14 12:00:04.795+00', 1, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3477643204798, "firstPaidAt": null, "trialEndsAt": 3479457604798, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', 'trial_active', 'trial_running', 'starter', '{}', NULL, NULL, '2080-04-04 12:00:04.798+00', false),
	(17, '\036\360\001\304Gs\255\243J\364SJ\363M\376\337\373\177\021.\203\033\005r\260\231\213k>\026|\312', 'leased', 'Company leased', 'leased@example.com', 'UTC', '2080-03-14 12:00:04.819+00', 1, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3477643204829, "firstPaidAt": null, "trialEndsAt": 3479457604829, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', 'trial_active', 'trial_running', 'starter', '{}', NULL, NULL, '2080-04-04 12:00:04.829+00', false),
	(18, '\200\317\243\347\362\215\336M\366D6\266R#\012\377(\327w\221\026\3216\234!\357+\2777&\035q', 'waiting', 'Company waiting', 'waiting@example.com', 'UTC', '2080-03-14 12:00:04.94+00', 1, '{"deletedAt": null, "extensions": 0, "verifiedAt": 3477643204949, "firstPaidAt": null, "trialEndsAt": 3479457604949, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', 'trial_active', 'trial_running', 'starter', '{}', NULL, NULL, '2080-04-04 12:00:04.949+00', false);

INSERT INTO public.alerts VALUES
	(1, 'deletion_held_back', '2', 2, 'The account is due for deletion and was kept, because it is under a legal hold.', 1, '2080-03-05 12:00:00.047+00', '2080-03-05 12:00:00.047+00', NULL, NULL, NULL);

INSERT INTO public.api_keys VALUES
	(1, 'api', 'Pinned', '\365\033\021\034\250\016\250\205\025\032\3103lE\314\244`\301\030~\371<g6\2004\227\231v\035\260''', 'ZLB0', '2080-03-14 12:00:00.622+00', NULL),
	(2, 'admin', 'Pinned', '\203\302I\3049\204w\272\370_b\223\304r\334\214%\006\304Gi\316''\274*\013\233\263\007$\356\026', 'WzL4', '2080-03-14 12:00:00.631+00', NULL),
	(3, 'api', 'Pinned', '\356\235\325\253-\265\352uL\321\303\260\254\364\334\353\3665\324\250\243\333~\330\332Va\366B\247\337\034', 'Y2nM', '2080-03-14 12:00:00.64+00', '2080-03-14 12:00:00.649+00');

INSERT INTO public.audit_entries VALUES
	(1, '2026-12-24 11:02:57.409+00', NULL, 'system', 'audit.started', '{"before":null}', NULL, NULL, 'gaxgSnUmnHNcgvkoMw6X3rZDQY_el3M9IHb_mtLIFq4'),
	(2, '2026-12-24 11:02:57.466+00', NULL, 'system', 'admin.created', '{"after":{"role":"admin"}}', 'oVxK7Kqw3E0E50Vu8RoClpCwIrbcgtxQLoiz1Rwxct0', 1, '34sfhyp8VNs2E5eISwI9H_lTnXxYUJMzSC1NDkrMl7c'),
	(3, '2080-01-05 12:00:00.392+00', 1, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', '7XVqnMSiWQshhlQ5eOwGQzEPL1dT-ZDYd16CEiKfrRU', NULL, 'mjkR4ohSVTtrTX-CQ2SY3qRc-tAmJLFFoQysfInSefg'),
	(4, '2080-01-05 12:00:00.392+00', 1, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-01-26T12:00:00.383Z"},"before":null}', NULL, 3, 'alPUXRP0Vj6G8ILQLMDAgrOwEF9kF7wtsdYMIHZ_HgE'),
	(5, '2080-01-05 12:00:00.471+00', 2, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'i3z6k3ZIAbdYH8fPkS_9nPzB02BNnZWJAaEuAhWm20Q', NULL, 'IhtbiV0iF9EjYnhQcppquTYRT7aCqSsHuJrQ_ykgQzU'),
	(6, '2080-01-05 12:00:00.471+00', 2, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-01-26T12:00:00.448Z"},"before":null}', NULL, 5, 'ySllSLNcE8fF1j47n5GyGy_3JXsNpHuHJsiBuqhLRYA'),
	(7, '2080-01-05 12:00:00.533+00', 2, 'admin-key:environment', 'hold.placed', '{"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"held":false},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"held":true}}', 'xdQU2AP1g0d7vcFJxcc-UiqAZ0H4I7Y-ejfrPGVd0Jo', 6, 't1u6pvDXWsCz8m65WoG1VQONeZ6BddBjTLA348kEbPc'),
	(8, '2080-01-05 12:00:00.554+00', 3, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'PTDRbZX-j2N_YgV0SS5ReXfHyzeDZaaW52NDl_Xoev4', NULL, 'S2jESK0x7IrFYdhJntH23LZmfR7vXmdhxFmIA6t-U-s'),
	(9, '2080-01-05 12:00:00.554+00', 3, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-01-26T12:00:00.551Z"},"before":null}', NULL, 8, 'SgU0fyP2V74A2YM4D-5EanSxtjyN4E7uIiv370JA_s8'),
	(10, '2080-01-05 12:00:00.602+00', 3, 'admin-key:environment', 'comp.granted', '{"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"comp":false},"after":{"state":"complimentary","reason":"comp_granted","plan":"growth","notices":[],"comp":true}}', 'Ulw8IW-PkoYLBTf0msND7ALE2cFP8xr3dG5_S9T1xsk', 9, 'FnDourxxcj_3Lm-Xit_51rDnlKyxcESix-U22NNtKDs'),
	(11, '2080-01-25 12:00:00.135+00', 4, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'kRhYc0uVvZrDD_ajnfI_kZQlgy3IQIGmT4_xKvwVRqM', NULL, 'j4m4ff-YY1-pOH4uegOThtKrJxXkkkvCiyFqb9dsulQ'),
	(12, '2080-01-25 12:00:00.135+00', 4, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-02-15T12:00:00.131Z"},"before":null}', NULL, 11, 'Zc7IFpgy33825uoySU3zxsb8NolOlRhvRxJRh1LkxGg'),
	(13, '2080-01-25 12:00:00.18+00', 4, 'api-key:environment', 'customer.created', '{"provider":"stripe","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', '5CvTymeBfrAIMzxy8Rc5UqDuEHaWK4jifCQsexcbHmM', 12, 'VNQDjYPjfs7GHqqTnv91eBWcg4VQSFEjEYyNmHTafaQ'),
	(14, '2080-01-25 12:00:00.204+00', 4, 'api-key:environment', 'checkout.started', '{"provider":"stripe","priceId":"price_starter_month","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'R0K_uA1pr4nJyiN_MZDlyTKZZV0REt1jFZGD4FIYn8g', 13, 'w7tM7qbObOPk2yjP7NLaNWJJ3u7WjD7hAkiFvInicoU'),
	(15, '2080-01-25 12:00:00.316+00', 4, 'api-key:environment', 'subscription.changed', '{"provider":"stripe","subscription":1,"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"status":null,"providerStatus":null,"subscriptionPlan":null,"endsAt":null,"overdueSince":null,"lastPaidAt":null},"after":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":[],"status":"active","providerStatus":"active","subscriptionPlan":"starter","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-01-25T12:00:00.000Z"}}', 'R1tGHtFUHozrgqTp1uG7q7eXd3d2g-0BNZgue0r4_EY', 14, 'uc80nRLytpp7GqiT3tRJCrjyYqsHoWVc8NtNdXG8SoE'),
	(16, '2080-02-04 12:00:00.05+00', 1, 'system', 'standing.changed', '{"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"archived","reason":"trial_ended","plan":"starter","notices":[]}}', NULL, 4, 'jxFzuFGudF_5WJQNnPHoo94kf-_6IaMx0OSEVrFOaXI'),
	(17, '2080-02-04 12:00:00.064+00', 2, 'system', 'standing.changed', '{"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"archived","reason":"trial_ended","plan":"starter","notices":[]}}', NULL, 7, 'bzBVKj4Pz02aZ7u_VjZEVRFOoxFcy3JUHYBRdjR7Tx4'),
	(18, '2080-02-04 12:00:00.224+00', 5, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'mrmh7owXr4eXJtbbu9IiuTLczcgmHpLg1MVap6EN6nA', NULL, 'Nt4_nKluuhcYGbtpMtUdS1iQIEOkM_uodMh5qIq_qy4'),
	(19, '2080-02-04 12:00:00.224+00', 5, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-02-25T12:00:00.216Z"},"before":null}', NULL, 18, 'ZWDOSeWkcJTn8IS9DGpZoBsT8OeklAjHuQvrXLw_zho'),
	(20, '2080-02-04 12:00:00.252+00', 6, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', '8P3Zp-HnOrT92uBtW-0IMy68HGRQ1Yg0X_4EbzWlOvs', NULL, 'ADk-eAyhZDpn3UI8yy8t7FFEERr_nKbozACLj1xOQDY'),
	(21, '2080-02-04 12:00:00.252+00', 6, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-02-25T12:00:00.245Z"},"before":null}', NULL, 20, 'ZXi2L12VvliC2M9CwL4YFIE8cqWc5evPYhtD8zYpZhg'),
	(22, '2080-02-04 12:00:00.296+00', 6, 'api-key:environment', 'customer.created', '{"provider":"chargebee","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'qUShnWxDY2yr0TwkgcezNkwDJDTPydq9_A4a6ThvhFI', 21, '-k5BAGe_CEVPcMMgZgQFkQhHf4tQcU7QvgG4cky2skk'),
	(23, '2080-02-04 12:00:00.317+00', 6, 'api-key:environment', 'checkout.started', '{"provider":"chargebee","priceId":"starter-USD-Monthly","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', '1W7sJau4Fe_nb1k-U_sAM8-cfyJl0yq7fu38PRnuEkk', 22, 'ht68HLAhvJVrmRlmzXdhmG7X9Cnhc4PtiKi7iRgbLcU'),
	(33, '2080-02-26 12:00:00.143+00', 2, 'system', 'deletion.warned', '{"dueAt":"2080-03-04T12:00:00.129Z"}', NULL, 17, '13D3KhJSX3isBb0NDbPDCjf_ZhTTqPZkBGaxUDPhZMU'),
	(24, '2080-02-04 12:00:00.377+00', 6, 'api-key:environment', 'subscription.changed', '{"provider":"chargebee","subscription":2,"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"status":null,"providerStatus":null,"subscriptionPlan":null,"endsAt":null,"overdueSince":null,"lastPaidAt":null},"after":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":[],"status":"active","providerStatus":"active","subscriptionPlan":"starter","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-02-04T12:00:00.000Z"}}', 'tNjIUXQnIaA78BFYDcD3kDms69MXczacuXnXYGasBV8', 23, 'jNy2KGVjFIEXYDKEyBoMfBnKbxanmMJ-ZirA9ZNhraY'),
	(25, '2080-02-19 12:00:00.131+00', 7, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'YNT0de8sv0pQg6xzfBA2piE80eIH0kvqLX2Ll_lLhY4', NULL, 'gGT-i5EriuAv8g9Eg9252cdbhv_sCWKaI6fd60BgOhg'),
	(26, '2080-02-19 12:00:00.131+00', 7, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-03-11T12:00:00.124Z"},"before":null}', NULL, 25, 'uSTRlFptXdVYPw_ipJ-t11HYQhi7R7L2JClcjtkMT9c'),
	(30, '2080-02-26 12:00:00.033+00', 5, 'system', 'standing.changed', '{"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_grace","reason":"trial_ended","plan":"starter","notices":[]}}', NULL, 19, 'TF_Cmnh4_uIzF3X1UH_XnJv-Y8zCoyVNUT7SVL4qrJU'),
	(31, '2080-02-26 12:00:00.113+00', 4, 'reconciliation', 'subscription.changed', '{"provider":"stripe","subscription":1,"before":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":[],"status":"active","providerStatus":"active","subscriptionPlan":"starter","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-01-25T12:00:00.000Z"},"after":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":["payment_failed"],"status":"past_due","providerStatus":"past_due","subscriptionPlan":"starter","endsAt":null,"overdueSince":"2080-02-25T12:00:00.000Z","lastPaidAt":"2080-01-25T12:00:00.000Z"}}', 'LRigxr8MwKJIv-QCkxLyD4eCT5LWUpXrnMK6JTXXlZg', 15, 'unFBkdHrJTCXZZJtROKLJyThE0GjPIKU3n7PyhqHZgI'),
	(27, '2080-02-19 12:00:00.15+00', 8, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'st7pKkMTSjAKCeNS0Ht3cCv2IkaaGv6BvwgL-2rjiig', NULL, '-H9Zpw_4n8puMxAVvf9a1vNqeIQ1Jyq3I2qnIRVSJ2I'),
	(28, '2080-02-19 12:00:00.15+00', 8, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-03-11T12:00:00.144Z"},"before":null}', NULL, 27, '7Ph-r4dE9w7GZVtfmq-_cG8g3SUPp3uqTeOGt1fosoM'),
	(29, '2080-02-19 12:00:00.176+00', 8, 'admin-key:environment', 'trial.extended', '{"days":14,"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-03-11T12:00:00.144Z","extensions":0},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-03-25T12:00:00.144Z","extensions":1}}', 'YJv6NCnQjmIJpZNmdJZUVvFaLYG7db0KjXc7p5v7vcY', 28, '8nW1bQtChEljzGVT_EeiaPFfE-_IGzK_E_kIYk4lI3A'),
	(32, '2080-02-26 12:00:00.142+00', 1, 'system', 'deletion.warned', '{"dueAt":"2080-03-04T12:00:00.127Z"}', NULL, 16, 'zImis2dTcNvN2Q6rPLDCaVHLqEMdmW-dXfwixVd77d8'),
	(34, '2080-03-05 12:00:00.047+00', 5, 'system', 'standing.changed', '{"before":{"state":"trial_grace","reason":"trial_ended","plan":"starter","notices":[]},"after":{"state":"archived","reason":"trial_ended","plan":"starter","notices":[]}}', NULL, 30, 'mzN2gOHX5q2ZK2GFIW9tJbRCgqdNahzuNhQLjamBR-M'),
	(36, '2080-03-05 12:00:00.142+00', 1, 'system', 'account.deleted', '{"before":{"state":"archived","reason":"trial_ended","plan":"starter","notices":[]},"after":{"state":"deleted","reason":"deleted","plan":"starter","notices":[]}}', NULL, 32, 'vEBFDzYoZpAg3RzzvJhUjYClV1nhBBgczeAd4OxPW94'),
	(35, '2080-03-05 12:00:00.119+00', 6, 'reconciliation', 'subscription.changed', '{"provider":"chargebee","subscription":2,"before":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":[],"status":"active","providerStatus":"active","subscriptionPlan":"starter","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-02-04T12:00:00.000Z"},"after":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":["payment_failed"],"status":"past_due","providerStatus":"active","subscriptionPlan":"starter","endsAt":null,"overdueSince":"2080-03-04T12:00:00.000Z","lastPaidAt":"2080-02-04T12:00:00.000Z"}}', 'iY4XnhlkOD2RST4vSSIHHCn4SyLuIbLp43EPex715Qc', 24, '_W40pBzbX4dqWMjYb3AQz1prgapp4gvhXe_ty1oNb98'),
	(37, '2080-03-05 12:00:00.228+00', 1, 'system', 'audit.erased', '{}', NULL, 36, 'zNB555q2nJcsvY_a80jbtd-cIBOmwRP05dqYMMZX5ho'),
	(38, '2080-03-05 12:00:00.241+00', 1, 'system', 'account.erased', '{"before":{"state":"deleted","reason":"deleted","plan":"starter","notices":[]},"after":{"state":"deleted","reason":"deleted","plan":"starter","notices":[]}}', NULL, 37, 'T27iIFTwdkBlLXUAfFkS8xdYmh65vcJZAKJiakc4AC0'),
	(39, '2080-03-05 12:00:02.354+00', 9, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'wuaVLZ5oY7kcvjyprOV98iE-67oPX1FOuaEXuwcFdvo', NULL, 'F_NIvV8JPTw3mjvLInpKfDTHS-JyihQYD99ZuE1jIIg'),
	(40, '2080-03-05 12:00:02.354+00', 9, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-03-26T12:00:02.332Z"},"before":null}', NULL, 39, 'cUejGN536LQ1JrDtVfbVyX1mpJmamdNSzYPz9vG6Lbk'),
	(41, '2080-03-05 12:00:02.435+00', 2, 'system', 'standing.changed', '{"before":{"state":"archived","reason":"trial_ended","plan":"starter","notices":[]},"after":{"state":"archived","reason":"trial_ended","plan":"starter","notices":[]}}', NULL, 33, '3DXCM4FP1mNG5eQ4acFO7MJlLXJ7acOuJfk_jAB5hdY'),
	(42, '2080-03-05 12:00:02.438+00', 3, 'system', 'standing.changed', '{"before":{"state":"complimentary","reason":"comp_granted","plan":"growth","notices":[]},"after":{"state":"complimentary","reason":"comp_granted","plan":"starter","notices":[]}}', NULL, 10, 'A1SkW-VP1BWSzjD96JUTgE4WnTz4BYtBxSXyhfDt3NE'),
	(43, '2080-03-05 12:00:02.442+00', 5, 'system', 'standing.changed', '{"before":{"state":"archived","reason":"trial_ended","plan":"starter","notices":[]},"after":{"state":"trial_grace","reason":"trial_ended","plan":"starter","notices":[]}}', NULL, 34, '9jFwgygRNQP-SnjdWlU3OfqUV3LxpWycqC2xLXjhaIo'),
	(44, '2080-03-05 12:00:02.447+00', 10, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'B639h7QmiIh7itS4_XcKnVKyjOOyJPs9Ur32EEkY3ZU', NULL, 'rgliwFLPQy3ScTtHWXwSDUuMoHLPw2fUZgSSMPlWvKk'),
	(45, '2080-03-05 12:00:02.447+00', 10, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-03-26T12:00:02.415Z"},"before":null}', NULL, 44, '22gLVFLGMiXWWo0iRCe9E6pLVCeZiNTnLdDZ25DXsdA'),
	(46, '2080-03-05 12:00:02.59+00', 10, 'api-key:environment', 'customer.created', '{"provider":"stripe","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'oJYJPeZaXX7ImiBbA8QgzYIIZNFVR1Xx7UlCKJaj2_o', 45, 'sX87ldP_SFJhiyiuinqM_z33hG41ZXGW8JrU9GaWOx0'),
	(47, '2080-03-05 12:00:02.617+00', 10, 'api-key:environment', 'checkout.started', '{"provider":"stripe","priceId":"price_growth_month","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', '6xC2HApVtGCN_OF2RAydDRN7SxiVTNDDft5HbsjO1LQ', 46, 'qh-xR14MresM_AqKNfP28HtV09wqEIG_xVRPiq7D0g8'),
	(48, '2080-03-05 12:00:02.726+00', 10, 'api-key:environment', 'subscription.changed', '{"provider":"stripe","subscription":3,"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"status":null,"providerStatus":null,"subscriptionPlan":null,"endsAt":null,"overdueSince":null,"lastPaidAt":null},"after":{"state":"subscribed","reason":"subscription_live","plan":"growth","notices":[],"status":"active","providerStatus":"active","subscriptionPlan":"growth","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-03-05T12:00:02.000Z"}}', 'xT1vN_Nm9ELyjt8YSWOh-G5W9mQWsMqAC8cK1SKP3os', 47, 'SlJIOJqDop5c2D5SRAiEGX7Sx4QsXpXip7z2vHWebKE'),
	(49, '2080-03-05 12:00:02.807+00', 11, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'ntWqPnNIJRykt8RiajliznbuCtv3L5gVxauDKmc8rwo', NULL, 'NcaH2AnwjU8v8v2IrFPbL9Q9uNzCi0jkZ76l1aIbuyo'),
	(50, '2080-03-05 12:00:02.807+00', 11, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-03-26T12:00:02.804Z"},"before":null}', NULL, 49, 'pkSjrxLFA94aYDS22FLU63XRcHXRNiepIdlvIt7KdQw'),
	(51, '2080-03-05 12:00:02.858+00', 11, 'api-key:environment', 'checkout.started', '{"provider":"paypal","priceId":"P-GROWTH-MONTH","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'HeJR9eeIrqxzckoc3vD2VSBQoPmooY70gmwqxiDClXs', 50, 'CzPXZj9AjMb8ui436hsXyPZETIL9b_Sv34bUvehI0dk'),
	(52, '2080-03-05 12:00:02.92+00', 11, 'api-key:environment', 'subscription.changed', '{"provider":"paypal","subscription":4,"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"status":null,"providerStatus":null,"subscriptionPlan":null,"endsAt":null,"overdueSince":null,"lastPaidAt":null},"after":{"state":"subscribed","reason":"subscription_live","plan":"growth","notices":[],"status":"active","providerStatus":"ACTIVE","subscriptionPlan":"growth","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-03-05T12:00:02.000Z"}}', 'aRNGjvDXTpDitT4fd-EgZbAjMlqEFJvPkJeO4CQmU9o', 51, 'QY8Cx21INzdoUvdl95oHg9I_v_vXCI2YzozWhg5-c8w'),
	(53, '2080-03-05 12:00:02.982+00', 12, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'Y8aLtAlKdp-JsMgcH9pBiDF5mVjEX513zU_ColeXccM', NULL, 'etfoArumndmld4243d97M2ktpejZlt5xEGeGLdfOUlU'),
	(54, '2080-03-05 12:00:02.982+00', 12, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-03-26T12:00:02.979Z"},"before":null}', NULL, 53, 'IaSgvBdNwJ5M6pfnfgoqgA1jTZ4yXjL3MXyARwK1-Ik'),
	(55, '2080-03-05 12:00:03.036+00', 12, 'api-key:environment', 'customer.created', '{"provider":"chargebee","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'XBhdI2rd8_JXY98s-_Mim31Gi6Ljjg_dEwTh6750M7U', 54, 'u0pcydGc-mGS6ukvSQy18PpfYaXCcWt0Mav8ehschOQ'),
	(56, '2080-03-05 12:00:03.055+00', 12, 'api-key:environment', 'checkout.started', '{"provider":"chargebee","priceId":"growth-USD-Monthly","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'gf51x4st480vlBdcUvXIemVTTkHzq1rQY3iOZdQfP5s', 55, 'gTvV2EjUHycwQ0KfE4tjOJK2cWHZTO-AyGiblBZw7pc'),
	(57, '2080-03-05 12:00:03.128+00', 12, 'webhook', 'subscription.changed', '{"provider":"chargebee","subscription":5,"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"status":null,"providerStatus":null,"subscriptionPlan":null,"endsAt":null,"overdueSince":null,"lastPaidAt":null},"after":{"state":"subscribed","reason":"subscription_live","plan":"growth","notices":[],"status":"active","providerStatus":"active","subscriptionPlan":"growth","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-03-05T12:00:03.000Z"}}', '_4u8dEsxxbGx83cU0l6zwZ-khnUnv5eR04D6WSIDcz0', 56, '4U1_NCZ_0MtrUUnOxbXUrp2QKfF3_vbxungwLyv2nRY'),
	(63, '2080-03-05 12:00:03.373+00', 13, 'webhook', 'subscription.changed', '{"provider":"stripe","subscription":6,"before":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":[],"status":"active","providerStatus":"active","subscriptionPlan":"starter","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-03-05T12:00:03.000Z"},"after":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":["cancellation_pending"],"status":"cancelled","providerStatus":"active","subscriptionPlan":"starter","endsAt":"2080-04-05T12:00:03.000Z","overdueSince":null,"lastPaidAt":"2080-03-05T12:00:03.000Z"}}', '9N6RUEoNG8QEzsvMce9-gU0BA-eNszAfLwyRyO3WaB0', 62, 'vv4y9Xr-YICToeTqBDCSNmrT-cLHprpWk09SOsWBDfs'),
	(64, '2080-03-05 12:00:03.407+00', 14, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'OBGGgolYM291vCnN-6N6m2yEcRCmpMzWPcmyKIT-k9c', NULL, 'CtmlHTfzr3fH707Cp20YWOu05v9bRS8JJb8SGUMyNFM'),
	(65, '2080-03-05 12:00:03.407+00', 14, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-03-26T12:00:03.404Z"},"before":null}', NULL, 64, 'XxzZsBRyP8_S1kUa2bgf-vb4fUEUjtPUk9_hBxFel9o'),
	(58, '2080-03-05 12:00:03.191+00', 13, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'cOsLuLNSr6w-v8eTDMdNxrHRGufa1fu5pMGTp37rPmU', NULL, 'F0OYlB82N3gwFHjFbAc4tQrPAZCy0l0sEE-zg0AMI4Q'),
	(59, '2080-03-05 12:00:03.191+00', 13, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-03-26T12:00:03.188Z"},"before":null}', NULL, 58, '8CTbb36Nm4YYFPPLIhc_K49XJSyB6UjYUHhwv7cexSU'),
	(66, '2080-03-05 12:00:03.448+00', 14, 'api-key:environment', 'checkout.started', '{"provider":"paypal","priceId":"P-STARTER-MONTH","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'TO4rCKADK-aCPjlWJyNqoKf0ZHePcdz7c5WJjCUQc-A', 65, 'T0F7eZ9vh6dPdy6Knvs6w62DTDsbDr98OqEENe3-yJU'),
	(60, '2080-03-05 12:00:03.226+00', 13, 'api-key:environment', 'customer.created', '{"provider":"stripe","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'NP8jUnJm6YUFafLNq_D_Iz78wPtm0_UjRq9_q-7-LC8', 59, 'emELQui6s-VYXVhSfhASGhrJqi-sxAUC06jGZXM7WmY'),
	(61, '2080-03-05 12:00:03.24+00', 13, 'api-key:environment', 'checkout.started', '{"provider":"stripe","priceId":"price_starter_month","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'Zm0rbzch3J_W5t-sQOh-A6oJI-6sLbfjtMO3pD2SHNI', 60, '10w2dZevUvl3C4xCdrJ9oVtApKVV-LiakPMn8DNelMU'),
	(70, '2080-03-14 12:00:00.068+00', 7, 'system', 'standing.changed', '{"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_grace","reason":"trial_ended","plan":"starter","notices":[]}}', NULL, 26, 'TntmbzLzgPzAk0ruaLbKlncZAIMK4OBTnrhA5I1DFBg'),
	(62, '2080-03-05 12:00:03.295+00', 13, 'api-key:environment', 'subscription.changed', '{"provider":"stripe","subscription":6,"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"status":null,"providerStatus":null,"subscriptionPlan":null,"endsAt":null,"overdueSince":null,"lastPaidAt":null},"after":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":[],"status":"active","providerStatus":"active","subscriptionPlan":"starter","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-03-05T12:00:03.000Z"}}', 'TeYb7DMm7ZxIJKuh13A2zCos0N-Tz-VWm3fLlwScpgM', 61, 'aa8W7mzE3ibZd8Z0VjD73no6RWehQJYJJpS0WMYiwSk'),
	(67, '2080-03-05 12:00:03.494+00', 14, 'api-key:environment', 'subscription.changed', '{"provider":"paypal","subscription":7,"before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"status":null,"providerStatus":null,"subscriptionPlan":null,"endsAt":null,"overdueSince":null,"lastPaidAt":null},"after":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":[],"status":"active","providerStatus":"ACTIVE","subscriptionPlan":"starter","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-03-05T12:00:03.000Z"}}', 'Qd-wOlitTmkTxCU5txfjMvMc2U9UR5WkHhplLtC4-3Q', 66, '8RbzpFJSdnWCKRH6ywZ2dtxWdCQFvdV1jKd6cVySBS4'),
	(68, '2080-03-05 12:00:03.562+00', 14, 'api-key:environment', 'subscription.requested', '{"provider":"paypal","subscription":7,"command":"pause","accessRetained":true,"before":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":[]},"after":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":[]}}', 's8GWsNAzoubQCVOkUS-rreYo2egRnGHLL58FM_YGqQ0', 67, 'F1pFFaFLM-OXjiB-oB7CV_E_c-cCSajSmSVYPNwVHks'),
	(69, '2080-03-05 12:00:03.585+00', 14, 'api-key:environment', 'subscription.changed', '{"provider":"paypal","subscription":7,"before":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":[],"status":"active","providerStatus":"ACTIVE","subscriptionPlan":"starter","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-03-05T12:00:03.000Z"},"after":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":["paused"],"status":"paused","providerStatus":"SUSPENDED","subscriptionPlan":"starter","endsAt":null,"overdueSince":null,"lastPaidAt":"2080-03-05T12:00:03.000Z"}}', 'FCVulk5cm2TtKgdqApFf1433ZrnDiEw4z1Ev5Gj4rys', 68, 'wqu5cnmRBCVXOX6Hz7Zuzhi8d9TsykRcIjI07rlzucE'),
	(71, '2080-03-14 12:00:00.071+00', 5, 'system', 'standing.changed', '{"before":{"state":"trial_grace","reason":"trial_ended","plan":"starter","notices":[]},"after":{"state":"archived","reason":"trial_ended","plan":"starter","notices":[]}}', NULL, 43, '7Rw3oWQC1w3CikissIIizrD71-CHtOXfTmTyHCfw8i0'),
	(72, '2080-03-14 12:00:00.261+00', 4, 'reconciliation', 'subscription.changed', '{"provider":"stripe","subscription":1,"before":{"state":"subscribed","reason":"subscription_live","plan":"starter","notices":["payment_failed"],"status":"past_due","providerStatus":"past_due","subscriptionPlan":"starter","endsAt":null,"overdueSince":"2080-02-25T12:00:00.000Z","lastPaidAt":"2080-01-25T12:00:00.000Z"},"after":{"state":"past_due_grace","reason":"payment_failed","plan":"starter","notices":["payment_failed"],"status":"suspended","providerStatus":"unpaid","subscriptionPlan":"starter","endsAt":null,"overdueSince":"2080-02-25T12:00:00.000Z","lastPaidAt":"2080-01-25T12:00:00.000Z"}}', 'MClBwTp4i8xzfP17vceBcnxJNuz6gBQjIQPXK6ZDlyc', 31, 'lcYVzLwxV0QQ2kmprCYJ3jENPDXh2d3D74yFwaNiSc4'),
	(73, '2080-03-14 12:00:00.348+00', 15, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"pending_verification","reason":"awaiting_verification","plan":"starter","notices":[]}}', 'S_5TfbagUzdr9_l2zFxEUAh556HgPezMMN1F3ryZRGM', NULL, '0sXlo368YezlrRD9pp51goVpohCN9_ekeKbBqY2ah_U'),
	(74, '2080-03-14 12:00:00.375+00', 3, 'api-key:environment', 'export.requested', '{"export":"f98e0e30-aebc-417a-ad6d-760d8055fdf6","before":{"state":"complimentary","reason":"comp_granted","plan":"starter","notices":[]},"after":{"state":"complimentary","reason":"comp_granted","plan":"starter","notices":[]}}', NULL, 42, 'RN261lXFUGemtia3eMqP6Xea_dcUq4aT1tbUVjozEOY'),
	(75, '2080-03-14 12:00:00.476+00', NULL, 'admin-key:environment', 'admin.created', '{"after":{"role":"admin"}}', '5FaGXijFHWhNZR1dPhaXhZGPNw58LTkYXidJftKT5o0', 2, 'WIsif6GVIr1UjZ9H5YsgFZ9exKOGFYUcE1k5lC7rLdc'),
	(76, '2080-03-14 12:00:00.502+00', NULL, 'admin-key:environment', 'admin.created', '{"after":{"role":"viewer"}}', '5-Z-y5iQUHMT6thrHJnxrAvwWSA57Lo70p_qU_QgijM', 75, '5UeJ_vvDFgel94tsRoA48T-uHBekNnlbXFgNudWBlQY'),
	(77, '2080-03-14 12:00:00.529+00', NULL, 'admin-key:environment', 'admin.created', '{"after":{"role":"admin"}}', 'wu_OPgVQTnNHOy5GFcLHvlnpSH_w_5hKa6pUmnuKKHw', 76, 'j126nsKe65PrqcnfA4KR8gfnX1uhQccNSObGz39S5Uo'),
	(78, '2080-03-14 12:00:00.564+00', NULL, 'admin:careful-staff@example.com', 'admin.signed_in', '{}', 'B_nSWXd1Q3nPQGxzaidZnZUkaMlmM_2SeWC7juoaogE', 77, 'iqvd7TpbxojT-p0PW1VoWR5wmTBoOfKYh-CGyD5O0OU'),
	(79, '2080-03-14 12:00:00.617+00', NULL, 'admin:careful-staff@example.com', 'admin.totp_enabled', '{}', 'klpR9Qg226bNgVZO9hVoycfzkC2pnZAIUUKmARp0eOc', 78, 'IE7d7cBoUuDi0a4xPlD6ILbtGLiT_AZ1FAdgTuOy4GA'),
	(80, '2080-03-14 12:00:00.625+00', NULL, 'admin-key:environment', 'key.created', '{"key":1,"kind":"api"}', 'WsHcHGVfDfJoHbNpEkfxdeAQ0MSt9LUdXTFJt_xEET8', 79, 'r_vKJmkDr0h6fNflIPi22_rJjlONfBcSK7HokQqMrOw'),
	(81, '2080-03-14 12:00:00.632+00', NULL, 'admin-key:environment', 'key.created', '{"key":2,"kind":"admin"}', 'cX8Z_5QcdAezMAY-9RFWzdKYDBBSAvmhl_D2mh6pcvE', 80, '_VarP5_o_JyrCDJNk2K0ezdwDnh7Bkw-rnhiqtxNLwE'),
	(82, '2080-03-14 12:00:00.643+00', NULL, 'admin-key:environment', 'key.created', '{"key":3,"kind":"api"}', 'RfksCMz37zXput3OGQlFnkQsIJjNSE1SVGXAKJ2JmLM', 81, 'WUJqSk7_9htTL0DmKJMMbJQ4A1E7FreJenu3TbvZ0UQ'),
	(83, '2080-03-14 12:00:00.65+00', NULL, 'admin-key:environment', 'key.revoked', '{"key":3,"kind":"api"}', '95z8_RaHI8e6vSVDggJhg87DN68c36fxWCkY8cz14P0', 82, 'uCqX1wNGTbZsilBJVAjyRSYZjMWEJOy0lmx-rsiZ0O0'),
	(84, '2080-03-14 12:00:04.803+00', 16, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'nR3bev-UhN5SpLc0e15s-pWGC8BH3ubmLo3VgBHg9cA', NULL, 'L3QnUcuStyYFlwDTz-iDrZ11SXEU-Kaop2E9hatWBrY'),
	(85, '2080-03-14 12:00:04.803+00', 16, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-04-04T12:00:04.798Z"},"before":null}', NULL, 84, 'iJnm6yVwP0pcoy03jZCIhFxc8_wvEsYjtmneaQBiXBo'),
	(86, '2080-03-14 12:00:04.837+00', 17, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'pPc24oklI5A1vrarD_foXQU5N1oh8X9WFqeqaqclG0k', NULL, 'AHkqwHgS1CekYS6CSBis8BpJY026IjDVxttdCqv8YKI'),
	(87, '2080-03-14 12:00:04.837+00', 17, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-04-04T12:00:04.829Z"},"before":null}', NULL, 86, 'EG9DfHwuoQ9gVi2-NAuFOHrxMIT33EXd7eRZvJ4PPek'),
	(88, '2080-03-14 12:00:04.957+00', 18, 'api-key:environment', 'account.created', '{"origin":"sign_up","before":null,"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', 'sYVCqcLYL34-MyJAn72F4SY8OZO5tLhDaP-x_fm_r2o', NULL, 'j3ykOEJNrmYkaZXHWeuxM2_IVrPXmK_FR9NgB4Rwdd8'),
	(89, '2080-03-14 12:00:04.957+00', 18, 'api-key:environment', 'account.verified', '{"origin":"sign_up","after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[],"trialEndsAt":"2080-04-04T12:00:04.949Z"},"before":null}', NULL, 88, 'UxO4AaYweIke4Ii8O_8laZPdKGfacreEp0hX6vMS7Rw'),
	(90, '2080-03-14 12:00:04.988+00', 9, 'api-key:environment', 'export.requested', '{"export":"664a1d42-06bd-4641-8a4d-77a637392c1f","before":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]},"after":{"state":"trial_active","reason":"trial_running","plan":"starter","notices":[]}}', NULL, 40, 'xUDbJ7kdmWm-2pJpqYc-ENTgntk5F9qM5vBq5mB-8kg');

INSERT INTO public.audit_heads VALUES
	(8, 29, 'NzS0ULKPyzif321Gun9ArI4sVHPZIfLaHNhulkwPgN4'),
	(6, 35, 'cjayExr_2JB8LnlCHvbxtT4QKoy0pLaSzL-F0Br4o6Q'),
	(1, 38, 'I8FvNLCcjYwfGEAdSOliBbUfFyllNbi29dNNynJXFa8'),
	(2, 41, 'ikPCKG67nbNYXFvxoa1ycTzSNrswyM-VaUL7TS5n2UI'),
	(10, 48, '8FoPyHrsYOYJ_RFrsZ8no0SGQjI4G6Zdj71VMsB7u54'),
	(11, 52, 'jkIZ70SrizlhhItgyzc2wwx7Om_8CAaC-LH2uR3Gx8Q'),
	(12, 57, 'ybgbYLsvrZOjywaFzsNZsj_vU4Hiv0yxKVc8smcHuq0'),
	(13, 63, 'akRI8hDU098-QCppX_m9fRdtHS3XyAOQJl1KnngGMVA'),
	(14, 69, 'edEY7XTsbTdCIcL9P-FSO2Cn66fCPYWwoIac3nP3GYs'),
	(7, 70, 'IQxj9WrKX9GEEAh1jNsiaf0fE5HmgT6oL9oDBO9UJoc'),
	(5, 71, 'bMFBJdKZTpDUuho67pRMCqvmhgu5FHoUjM2Tq1Rs5l4'),
	(4, 72, '0ddUUuLwIZWpNzVuVXS6FVNWYXg_h3VuAQMfoCMG6ME'),
	(15, 73, 'AR2SqnsmMHjRmheY0QwzyU_mW69x0wpYEIUow7SGgBY'),
	(3, 74, 'vE5NK_46eqDlJOC6WgPPrPGKqO4TvYAGYMo108adABc'),
	(0, 83, 'C__8W6Yl9j_Gcpgk1FvqSPVzIrqBGYvWX6QMMaRIuU4'),
	(16, 85, 'tXt5IyUC45VbVnG6xU93EAJN78Ahwk86T-AZN2t7p4o'),
	(9, 90, 'SOGevIIs3R08-vmNB7T_ox9D5-D5nH_VOs3rHZ_-lus'),
	(17, 87, '5IhPYzu0UrBCBssSlXe4Zz-kzdg2QrcE_wuTIgL2DtU'),
	(18, 89, '6mMLEnnj6mCalHcL592oN8V8Zvks1T6DtoLcX3ExULA');

INSERT INTO public.audit_personal VALUES
	(2, '00344c7e-a2ea-4487-8a21-0f4c3325bf53', '{"admin":"sandbox@standing.test"}'),
	(5, '8887d10a-a7ee-473f-b145-0b488b5dc58f', '{"name":"Company held","email":"held@example.com"}'),
	(7, 'ee67bbc1-418a-4968-97ea-5e2142433174', '{"reason":"A dispute"}'),
	(8, '980ace34-741d-4c4b-b290-f8831bac808f', '{"name":"Company free","email":"free@example.com"}'),
	(10, '6d74f937-1123-4033-addd-8232a0b78803', '{"reason":"Open source"}'),
	(11, 'ee280836-5d9f-44f7-a9fe-2fa3deec9923', '{"name":"Company unpaid","email":"unpaid@example.com"}'),
	(13, '8a746a17-a390-4a5e-97eb-e71d46d68fef', '{"customerId":"cus_K02WD36VK8P7DT"}'),
	(14, '78e88c80-98e3-4c20-905c-0bc01f42b6c8', '{"checkoutId":"cs_test_38L1G1GB0WYL0NCMLXL1KF8W7CANT0YH"}'),
	(15, '911afd8a-21d6-455c-9178-ecb03b82f78a', '{"subscriptionId":"sub_0HN8J360PHDV"}'),
	(18, '514820f6-3892-4474-8655-419bcb303b11', '{"name":"Company archived","email":"archived@example.com"}'),
	(20, '77bdd2a3-ac1e-4d1b-a98d-2ffa0862bbaa', '{"name":"Company past-due","email":"past-due@example.com"}'),
	(22, '859fc637-a79f-4348-b598-28b9c07edae7', '{"customerId":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6"}'),
	(23, '080ad432-c8bc-441a-a3f2-480b58d2c203', '{"checkoutId":"CYVU58R7THHGXESGL4J27D05RAXNG1TG"}'),
	(24, '32d616be-03d4-4426-a43c-88eca8b82cbd', '{"subscriptionId":"16RHRCSGMPJRC5"}'),
	(25, '547c3fc9-0fca-4f40-8e2d-b49f74e72d4a', '{"name":"Grâce & Söhne","email":"grace@example.com"}'),
	(27, '6c7b51c0-0499-4854-b77d-900799af8719', '{"name":"Company extended","email":"extended@example.com"}'),
	(29, '9e8ce0ba-ea96-4a1d-8d52-7fddab9744ad', '{"reason":"A review"}'),
	(31, '2787273d-0055-462d-8184-0488c3e7e5e2', '{"subscriptionId":"sub_0HN8J360PHDV"}'),
	(35, '8e64b67d-ec51-47b0-9f1c-b052398f9a12', '{"subscriptionId":"16RHRCSGMPJRC5"}'),
	(39, 'a9e7d274-25a5-4eec-a0dd-effdcf6d4884', '{"name":"Company trial","email":"trial@example.com"}'),
	(44, '8a37254a-3942-4647-a952-cc225c6810ec', '{"name":"Company stripe","email":"stripe@example.com"}'),
	(46, '3ef34de4-05f3-4e3e-85d2-78867667ddce', '{"customerId":"cus_1XD92NCKCPLSRM"}'),
	(47, '09f051da-5faf-4a6e-9a47-ff370823bcfc', '{"checkoutId":"cs_test_X0XAVC96TL305SENXYV2JVXPU16EK86B"}'),
	(48, 'ac0eea7b-63c4-482b-bdd4-02f1cc09f87f', '{"subscriptionId":"sub_X4WKNX96YK7J"}'),
	(49, '1204d03d-25f6-4192-89c7-0a756119034f', '{"name":"Company paypal","email":"paypal@example.com"}'),
	(51, 'e1c87200-4013-416c-820c-a5e947a5b029', '{"checkoutId":"I-NK8X9D50PVS8"}'),
	(52, 'e5f16c22-efef-41d0-9df7-8694b58b4d10', '{"subscriptionId":"I-NK8X9D50PVS8"}'),
	(53, 'e1acc586-b573-441d-9c47-687c7e23bed7', '{"name":"Company chargebee","email":"chargebee@example.com"}'),
	(55, '8d40bf29-ab1b-4c42-ad5f-196f06c4e402', '{"customerId":"d33b12d8-45bf-4425-8863-6da60b4ebcd6"}'),
	(56, '9da93024-6798-4412-bb7c-21ff3671bfdb', '{"checkoutId":"3M6NS1BLGVE04BPUMJK5VDY5T7HMY8VJ"}'),
	(57, 'f3804ecb-0ec8-455c-abf7-e2eee1c62454', '{"subscriptionId":"16E01K842DNXN4"}'),
	(58, 'fed51481-e0a9-4e52-adb4-1f7fff9f33d3', '{"name":"Company cancelling","email":"cancelling@example.com"}'),
	(60, '8af7b1d6-f331-4463-b044-047b2d996c00', '{"customerId":"cus_YGECR82VEGUBAX"}'),
	(61, '46572e1f-c720-4086-a12f-b9efe59c0bef', '{"checkoutId":"cs_test_LP15J71N5XD9G59054J6RBYNPHGVAENT"}'),
	(62, 'c7031b87-c549-4252-9416-fbbaf7931493', '{"subscriptionId":"sub_PWYSXPRUVDKM"}'),
	(63, '19dac38e-fec0-4151-b06c-4ec758aa5dc1', '{"subscriptionId":"sub_PWYSXPRUVDKM"}'),
	(64, 'e4aab1ba-a8ff-4fd7-8b22-8f0db85ec5e1', '{"name":"Company paused","email":"paused@example.com"}'),
	(66, '3b0d978f-b24c-442e-b225-562e5d42dd0f', '{"checkoutId":"I-GTC36AP4E17S"}'),
	(67, '5dfc3c61-186e-4d14-abae-e75c27c25f90', '{"subscriptionId":"I-GTC36AP4E17S"}'),
	(68, '35115997-4aad-46b8-9c28-0c366d368b41', '{"subscriptionId":"I-GTC36AP4E17S"}'),
	(69, '1266348b-34a5-4260-a8fc-384ac4eb3fbd', '{"subscriptionId":"I-GTC36AP4E17S"}'),
	(72, '5589bb1d-1944-4f3c-bd17-15f48c204503', '{"subscriptionId":"sub_0HN8J360PHDV"}'),
	(73, 'bbb32c24-b26a-4e94-8be0-3d01b0b8a921', '{"name":"Company unverified","email":"unverified@example.com"}'),
	(75, '7bbc82ad-2ce9-4901-9b6f-deed25c7a7d3', '{"admin":"admin-staff@example.com"}'),
	(76, '89323633-b889-4ad4-97c4-ffe089c5041b', '{"admin":"viewer-staff@example.com"}'),
	(77, '1db53d29-1511-472e-b7b2-061d02dc9bcf', '{"admin":"careful-staff@example.com"}'),
	(78, '1c8a438b-5679-4986-991b-939cf80baf8f', '{"admin":"careful-staff@example.com"}'),
	(79, '0523f7b0-a22c-4ab8-a14c-d21ef74aa145', '{"admin":"careful-staff@example.com"}'),
	(80, '5bdc9cde-a0d4-4734-a44d-dff7b1e36607', '{"name":"Pinned"}'),
	(81, '1ae46f44-d1a9-4a96-b020-3e21884510bf', '{"name":"Pinned"}'),
	(82, '7113bd7b-7567-4935-b3de-d0e2a5dd0db7', '{"name":"Pinned"}'),
	(83, '5f6a9f54-383b-4e13-8281-25a36ccbbbb5', '{"name":"Pinned"}'),
	(84, '84822a7c-1314-4e3f-98ab-373c99ca409b', '{"name":"Company retrying","email":"retrying@example.com"}'),
	(86, '9093b1db-81ac-4899-86a5-66da883cdec4', '{"name":"Company leased","email":"leased@example.com"}'),
	(88, '834f43a2-e79f-489f-9316-32f795d925d2', '{"name":"Company waiting","email":"waiting@example.com"}');

INSERT INTO public.checkouts VALUES
	(1, 4, 'stripe', 'price_starter_month', 'https://app.example.com/billing', 'https://app.example.com/billing', '8446a1d8-bfb9-4411-aff5-5fce4283304e', 'done', 'cs_test_38L1G1GB0WYL0NCMLXL1KF8W7CANT0YH', 'http://standing.example.com/sandbox/stripe/checkout/cs_test_38L1G1GB0WYL0NCMLXL1KF8W7CANT0YH', '2080-01-26 12:00:00+00'),
	(2, 6, 'chargebee', 'starter-USD-Monthly', 'https://app.example.com/billing', 'https://app.example.com/billing', '05a36d9c-d72c-43b5-acf0-f2e865f13fdf', 'done', 'CYVU58R7THHGXESGL4J27D05RAXNG1TG', 'http://standing.example.com/sandbox/chargebee/checkout/CYVU58R7THHGXESGL4J27D05RAXNG1TG', '2080-02-04 13:00:00+00'),
	(3, 10, 'stripe', 'price_growth_month', 'https://app.example.com/billing', 'https://app.example.com/billing', '9f8fcbf0-50d0-40ef-b810-d6f99e5c5a61', 'done', 'cs_test_X0XAVC96TL305SENXYV2JVXPU16EK86B', 'http://standing.example.com/sandbox/stripe/checkout/cs_test_X0XAVC96TL305SENXYV2JVXPU16EK86B', '2080-03-06 12:00:02+00'),
	(4, 11, 'paypal', 'P-GROWTH-MONTH', 'https://app.example.com/billing', 'https://app.example.com/billing', '80be06e3-d3cc-43f0-9226-dafeb27fa157', 'done', 'I-NK8X9D50PVS8', 'http://standing.example.com/sandbox/paypal/checkout/I-NK8X9D50PVS8', '2080-03-05 15:00:02.829+00'),
	(5, 12, 'chargebee', 'growth-USD-Monthly', 'https://app.example.com/billing', 'https://app.example.com/billing', '8f8295ae-74b0-456d-a23c-5f65d734704a', 'done', '3M6NS1BLGVE04BPUMJK5VDY5T7HMY8VJ', 'http://standing.example.com/sandbox/chargebee/checkout/3M6NS1BLGVE04BPUMJK5VDY5T7HMY8VJ', '2080-03-05 13:00:03+00'),
	(6, 13, 'stripe', 'price_starter_month', 'https://app.example.com/billing', 'https://app.example.com/billing', '67299657-6cce-4a01-9b10-203b47a196cb', 'done', 'cs_test_LP15J71N5XD9G59054J6RBYNPHGVAENT', 'http://standing.example.com/sandbox/stripe/checkout/cs_test_LP15J71N5XD9G59054J6RBYNPHGVAENT', '2080-03-06 12:00:03+00'),
	(7, 14, 'paypal', 'P-STARTER-MONTH', 'https://app.example.com/billing', 'https://app.example.com/billing', '2c55c17e-2189-4e6c-898d-344fb081120c', 'done', 'I-GTC36AP4E17S', 'http://standing.example.com/sandbox/paypal/checkout/I-GTC36AP4E17S', '2080-03-05 15:00:03.426+00');

INSERT INTO public.customers VALUES
	(4, 'stripe', 'cus_K02WD36VK8P7DT', 'b0dbbca5-1fdd-4eb0-bb77-5a08bff7539b', 'e0103461-8fc8-497b-9a30-bc6ca5c27beb'),
	(6, 'chargebee', '0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6', '0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6', '00818e0a-d05a-45c7-ab2d-90fee2e904bb'),
	(10, 'stripe', 'cus_1XD92NCKCPLSRM', 'e859aced-e57a-49db-9204-915cc5095d82', '7091a157-f18c-48be-b17b-f245fda7bde5'),
	(12, 'chargebee', 'd33b12d8-45bf-4425-8863-6da60b4ebcd6', 'd33b12d8-45bf-4425-8863-6da60b4ebcd6', '42745a33-e25b-4275-b9d5-677fe6456fe9'),
	(13, 'stripe', 'cus_YGECR82VEGUBAX', '70e53cc8-ed5c-4451-9030-d2fadead1b7b', '5c4aa90e-a6d9-456e-8173-9e217d7df6ef');

INSERT INTO public.deletion_run VALUES
	(true, '2080-03-06 12:00:00.034+00', 1, NULL);

INSERT INTO public.deliveries VALUES
	(18, 'product', 'evt_de4d97e7674149ab9e1223b28669d305', 'trial.ended', 10, 4, '{"type":"trial.ended","timestamp":"2080-03-05T12:00:02.712Z","data":{"accountId":"stripe","version":4,"standing":{"accountId":"stripe","version":4,"state":"subscribed","access":"full","reason":"subscription_live","until":null,"notices":[],"deletesAt":null,"plan":"growth","features":["boards","insights"],"limits":{"boards":49},"upcoming":[]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:02.712+00', '2080-03-05 12:00:02.712+00', '2080-03-05 12:00:02.753+00', NULL, false),
	(27, 'product', 'evt_d44719d2cf80403e93a2a04d66f40676', 'trial.ended', 7, 2, '{"type":"trial.ended","timestamp":"2080-03-14T12:00:00.043Z","data":{"accountId":"grace","version":2,"standing":{"accountId":"grace","version":2,"state":"trial_grace","access":"read_only","reason":"trial_ended","until":"2080-03-21T12:00:00.124Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-03-21T12:00:00.124Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-06-19T12:00:00.124Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-14 12:00:00.043+00', '2080-03-14 12:00:00.043+00', '2080-03-14 12:00:00.168+00', NULL, false),
	(13, 'product', 'evt_f8d718b405fa453da4174ce9451614ef', 'account.created', 8, 1, '{"type":"account.created","timestamp":"2080-02-19T12:00:00.144Z","data":{"accountId":"extended","version":1,"account":{"name":"Company extended","email":"extended@example.com","timeZone":"UTC"},"standing":{"accountId":"extended","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-03-11T12:00:00.144Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-03-11T12:00:00.144Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-03-18T12:00:00.144Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-04-17T12:00:00.144Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-02-19 12:00:00.144+00', '2080-02-19 12:00:00.144+00', '2080-02-19 12:00:00.17+00', NULL, false),
	(12, 'product', 'evt_c3d74337e714453e89eec5fa006d13ab', 'account.created', 7, 1, '{"type":"account.created","timestamp":"2080-02-19T12:00:00.124Z","data":{"accountId":"grace","version":1,"account":{"name":"Grâce & Söhne","email":"grace@example.com","timeZone":"Europe/Berlin"},"standing":{"accountId":"grace","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-03-11T12:00:00.124Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-03-11T12:00:00.124Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-03-18T12:00:00.124Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-04-17T12:00:00.124Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-02-19 12:00:00.124+00', '2080-02-19 12:00:00.124+00', '2080-02-19 12:00:00.151+00', NULL, false),
	(14, 'product', 'evt_2317feede3f5425cab281ea314a89556', 'trial.ended', 5, 2, '{"type":"trial.ended","timestamp":"2080-02-26T12:00:00.021Z","data":{"accountId":"archived","version":2,"standing":{"accountId":"archived","version":2,"state":"trial_grace","access":"read_only","reason":"trial_ended","until":"2080-03-03T12:00:00.216Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-03-03T12:00:00.216Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-04-02T12:00:00.216Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-02-26 12:00:00.021+00', '2080-02-26 12:00:00.021+00', '2080-02-26 12:00:00.085+00', NULL, false),
	(15, 'product', 'evt_d1f26488d694467791da8e000a25d8e0', 'account.deleted', 1, 3, NULL, 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:00.085+00', '2080-03-05 12:00:00.085+00', '2080-03-05 12:00:00.187+00', NULL, true),
	(16, 'product', 'evt_2037fb9daad843cabf33fcad946c69c1', 'account.created', 9, 1, '{"type":"account.created","timestamp":"2080-03-05T12:00:02.332Z","data":{"accountId":"trial","version":1,"account":{"name":"Company trial","email":"trial@example.com","timeZone":"UTC"},"standing":{"accountId":"trial","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-03-26T12:00:02.332Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-03-26T12:00:02.332Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-04-05T12:00:02.332Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-07-04T12:00:02.332Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:02.332+00', '2080-03-05 12:00:02.332+00', '2080-03-05 12:00:02.46+00', NULL, false),
	(17, 'product', 'evt_05281fa110eb4444915bcd94a392ac09', 'account.created', 10, 1, '{"type":"account.created","timestamp":"2080-03-05T12:00:02.415Z","data":{"accountId":"stripe","version":1,"account":{"name":"Company stripe","email":"stripe@example.com","timeZone":"UTC"},"standing":{"accountId":"stripe","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-03-26T12:00:02.415Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-03-26T12:00:02.415Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-04-05T12:00:02.415Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-07-04T12:00:02.415Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:02.415+00', '2080-03-05 12:00:02.415+00', '2080-03-05 12:00:02.5+00', NULL, false),
	(19, 'product', 'evt_3ec75ef5268a4ed5889d4af389ab9d87', 'account.created', 11, 1, '{"type":"account.created","timestamp":"2080-03-05T12:00:02.804Z","data":{"accountId":"paypal","version":1,"account":{"name":"Company paypal","email":"paypal@example.com","timeZone":"UTC"},"standing":{"accountId":"paypal","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-03-26T12:00:02.804Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-03-26T12:00:02.804Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-04-05T12:00:02.804Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-07-04T12:00:02.804Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:02.804+00', '2080-03-05 12:00:02.804+00', '2080-03-05 12:00:02.831+00', NULL, false),
	(20, 'product', 'evt_9026e99611b643739d757a4a4cb0ed2f', 'trial.ended', 11, 3, '{"type":"trial.ended","timestamp":"2080-03-05T12:00:02.908Z","data":{"accountId":"paypal","version":3,"standing":{"accountId":"paypal","version":3,"state":"subscribed","access":"full","reason":"subscription_live","until":null,"notices":[],"deletesAt":null,"plan":"growth","features":["boards","insights"],"limits":{"boards":49},"upcoming":[]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:02.908+00', '2080-03-05 12:00:02.908+00', '2080-03-05 12:00:02.942+00', NULL, false),
	(21, 'product', 'evt_52df38820ce847088a793c335c4be549', 'account.created', 12, 1, '{"type":"account.created","timestamp":"2080-03-05T12:00:02.979Z","data":{"accountId":"chargebee","version":1,"account":{"name":"Company chargebee","email":"chargebee@example.com","timeZone":"UTC"},"standing":{"accountId":"chargebee","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-03-26T12:00:02.979Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-03-26T12:00:02.979Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-04-05T12:00:02.979Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-07-04T12:00:02.979Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:02.979+00', '2080-03-05 12:00:02.979+00', '2080-03-05 12:00:03.001+00', NULL, false),
	(22, 'product', 'evt_bde82415543447d798a69358b505bc19', 'trial.ended', 12, 4, '{"type":"trial.ended","timestamp":"2080-03-05T12:00:03.123Z","data":{"accountId":"chargebee","version":4,"standing":{"accountId":"chargebee","version":4,"state":"subscribed","access":"full","reason":"subscription_live","until":null,"notices":[],"deletesAt":null,"plan":"growth","features":["boards","insights"],"limits":{"boards":49},"upcoming":[]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:03.123+00', '2080-03-05 12:00:03.123+00', '2080-03-05 12:00:03.149+00', NULL, false),
	(26, 'product', 'evt_aa5e6448c118436cb597eea766292333', 'trial.ended', 14, 3, '{"type":"trial.ended","timestamp":"2080-03-05T12:00:03.485Z","data":{"accountId":"paused","version":3,"standing":{"accountId":"paused","version":3,"state":"subscribed","access":"full","reason":"subscription_live","until":null,"notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:03.485+00', '2080-03-05 12:00:03.485+00', '2080-03-05 12:00:03.512+00', NULL, false),
	(23, 'product', 'evt_d8e286cc52354fc38866d680e6db193a', 'account.created', 13, 1, '{"type":"account.created","timestamp":"2080-03-05T12:00:03.188Z","data":{"accountId":"cancelling","version":1,"account":{"name":"Company cancelling","email":"cancelling@example.com","timeZone":"UTC"},"standing":{"accountId":"cancelling","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-03-26T12:00:03.188Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-03-26T12:00:03.188Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-04-05T12:00:03.188Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-07-04T12:00:03.188Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:03.188+00', '2080-03-05 12:00:03.188+00', '2080-03-05 12:00:03.211+00', NULL, false),
	(24, 'product', 'evt_c74f43f388d5469fac712592fbb81a3c', 'trial.ended', 13, 4, '{"type":"trial.ended","timestamp":"2080-03-05T12:00:03.287Z","data":{"accountId":"cancelling","version":4,"standing":{"accountId":"cancelling","version":4,"state":"subscribed","access":"full","reason":"subscription_live","until":null,"notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:03.287+00', '2080-03-05 12:00:03.287+00', '2080-03-05 12:00:03.314+00', NULL, false),
	(25, 'product', 'evt_0e3398cf1ce54e44ae28e78f4a03c886', 'account.created', 14, 1, '{"type":"account.created","timestamp":"2080-03-05T12:00:03.404Z","data":{"accountId":"paused","version":1,"account":{"name":"Company paused","email":"paused@example.com","timeZone":"UTC"},"standing":{"accountId":"paused","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-03-26T12:00:03.404Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-03-26T12:00:03.404Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-04-05T12:00:03.404Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-07-04T12:00:03.404Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-05 12:00:03.404+00', '2080-03-05 12:00:03.404+00', '2080-03-05 12:00:03.426+00', NULL, false),
	(28, 'product', 'evt_9d39a3eabb8d436bb7093abdcd4af0b2', 'account.created', 15, 1, '{"type":"account.created","timestamp":"2080-03-14T12:00:00.341Z","data":{"accountId":"unverified","version":1,"account":{"name":"Company unverified","email":"unverified@example.com","timeZone":"UTC"},"standing":{"accountId":"unverified","version":1,"state":"pending_verification","access":"none","reason":"awaiting_verification","until":null,"notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-14 12:00:00.341+00', '2080-03-14 12:00:00.341+00', '2080-03-14 12:00:00.358+00', NULL, false),
	(29, 'product', 'evt_388a4bbed66e447b86717d4df0b9fa11', 'account.created', 16, 1, '{"type":"account.created","timestamp":"2080-03-14T12:00:04.798Z","data":{"accountId":"retrying","version":1,"account":{"name":"Company retrying","email":"retrying@example.com","timeZone":"UTC"},"standing":{"accountId":"retrying","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-04-04T12:00:04.798Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-04-04T12:00:04.798Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-04-14T12:00:04.798Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-07-13T12:00:04.798Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-14 12:00:04.798+00', '2080-03-14 12:00:04.798+00', '2080-03-14 12:00:04.833+00', NULL, false),
	(30, 'product', 'evt_07a41e8b0e99415f93a41b7c8df1e69c', 'account.created', 17, 1, '{"type":"account.created","timestamp":"2080-03-14T12:00:04.829Z","data":{"accountId":"leased","version":1,"account":{"name":"Company leased","email":"leased@example.com","timeZone":"UTC"},"standing":{"accountId":"leased","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-04-04T12:00:04.829Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-04-04T12:00:04.829Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-04-14T12:00:04.829Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-07-13T12:00:04.829Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'delivered', 1, 0, 204, NULL, '2080-03-14 12:00:04.829+00', '2080-03-14 12:00:04.829+00', '2080-03-14 12:00:04.853+00', NULL, false),
	(31, 'product', 'evt_0054a0bde90b44b887057fb7e451d4f4', 'account.created', 18, 1, '{"type":"account.created","timestamp":"2080-03-14T12:00:04.949Z","data":{"accountId":"waiting","version":1,"account":{"name":"Company waiting","email":"waiting@example.com","timeZone":"UTC"},"standing":{"accountId":"waiting","version":1,"state":"trial_active","access":"full","reason":"trial_running","until":"2080-04-04T12:00:04.949Z","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19},"upcoming":[{"from":"2080-04-04T12:00:04.949Z","state":"trial_grace","access":"read_only","reason":"trial_ended","notices":[],"deletesAt":null,"plan":"starter","features":["boards"],"limits":{"boards":19}},{"from":"2080-04-14T12:00:04.949Z","state":"archived","access":"locked","reason":"trial_ended","notices":[],"deletesAt":"2080-07-13T12:00:04.949Z","plan":"starter","features":["boards"],"limits":{"boards":19}}]}}}', 'pending', 0, 0, NULL, NULL, '2080-03-14 12:00:04.949+00', '2080-03-14 12:00:04.949+00', NULL, '2080-03-14 12:00:04.949+00', false);

INSERT INTO public.exports VALUES
	('f98e0e30-aebc-417a-ad6d-760d8055fdf6', 3, 'ready', '2080-03-14 12:00:00.36+00', '2080-03-21 12:00:00.392+00', '\037\213\010\000\000\000\000\000\000\003\325\225Mo\0321\020\206\357\373+,\237\003\332] \205=5\215z\350\255\207T\225\210\242\310x\007p\353\217\225=\233\200"\376{e\357\262k\020APUU{}\347\303\343g\306\343\267\204\020\012\233\312X\204\362\016iAh\236N\323A:\032d\343\207,/\322\264H\323\341h\232\315\351\215\367e\234\233Z{\307\267\204\020B\250(}\320\322\002\004\007B\250f\012\274voT\305\364\226\3046PL\310}\300G\3300UI\030r\243\366\016(\024\314\215\016\011\276=\334\357e\207\014\203\306\215\252\244P\240\221\331\355\336ZI\246\275\321!\263\010\266\013\002\011\034\241\374z\332\374\002V,\005\370\372\321\326p\244\3060\262A:\351aL&-\014_\256\025L~\326\245;t\317oO\273\303\006A;a\264\243\005I[\321_\351\260\006n\201\341\331\022\306\263y\204F\227B\257\272\226\364]\372r\334\233\346~\276\000Z\220q\247\235\245\333\244\003\347B\256Z\312^\267\300\\H\025\002\237W\226i\204\262\267\327\032C\267u-e''j\203\202\203\317\366\370\324\211%H@h(\036x\237n-!t\011\014k\333\344i5B\350\3020[:\332\012}~)\224@\027!\352}\013\222\315Zq\327W^q\243\032\250\217OA\334%\255\235\256\205Cc\267\335\301\035\365\2455\352\202\241\211\201\207\371yf\034\305\013\\\303\273\211\263\265\326\276\310\377\202m\022\021\276\014\331lt\012\331\037\236\321\337C\266\262\346\025\327\027\022\273\351\025\241\235X\255\361Z\212\343k(\216"\212\3710\317\246\377,\305\2779xI\033I\027B\312x]R^;4\012l\\=u\365\302q+*l\227u\330\002\315\373o\277\260\243\307\377S\350\260m_Ar\243\242\307\214\346\314\177\327\234\364\003xX\365\337\233X\202\206\334q\005\344\323\341\374P\007\032\337\377\024n\323\017szt\331\312\232\262\346\321w\335\361i.\224\354~\001w\351\326\233\002\010\000\000'),
	('664a1d42-06bd-4641-8a4d-77a637392c1f', 9, 'pending', '2080-03-14 12:00:04.982+00', NULL, NULL);

INSERT INTO public.installation VALUES
	(true, true, 'I97Sz4InqxLPqwDCGDrr6jusYZy09zSbruff4ntnab4');

INSERT INTO public.jobs VALUES
	('sandbox.catch-up', '3', '{"id": "sub_0HN8J360PHDV", "kind": "subscription", "provider": "stripe"}', '2080-03-25 12:00:00+00', 0, NULL, NULL, NULL, DEFAULT),
	('rate-limits.prune', '', NULL, '2080-03-14 13:00:00.02+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '7', NULL, '2080-03-21 12:00:00.124+00', 0, NULL, NULL, NULL, DEFAULT),
	('sandbox.catch-up', '6', '{"id": "16RHRCSGMPJRC5", "kind": "subscription", "provider": "chargebee"}', '2080-03-18 12:00:00+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '4', NULL, '2080-03-24 12:00:00.219+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.search', '', NULL, '2080-03-14 18:00:00.15+00', 0, NULL, NULL, NULL, DEFAULT),
	('sandbox.prune-webhooks', '', NULL, '2080-03-15 12:00:00.02+00', 0, NULL, NULL, NULL, DEFAULT),
	('tallies.fold', '', NULL, '2080-03-14 12:01:00.06+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.routine.stripe', '1', NULL, '2080-03-14 18:00:00.219+00', 0, NULL, NULL, NULL, DEFAULT),
	('inbox.prune', '', NULL, '2080-03-14 13:00:00.041+00', 0, NULL, NULL, NULL, DEFAULT),
	('trial.remind', '8', NULL, '2080-03-18 12:00:00.144+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '8', NULL, '2080-03-25 12:00:00.144+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.routine.chargebee', '2', NULL, '2080-03-14 18:00:00.184+00', 0, NULL, NULL, NULL, DEFAULT),
	('sandbox.prune-replies', '', NULL, '2080-03-15 12:00:00.021+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '16', NULL, '2080-04-04 12:00:04.798+00', 0, NULL, NULL, NULL, DEFAULT),
	('trial.remind', '16', NULL, '2080-03-28 12:00:04.798+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.provision', '16', NULL, '2080-03-14 12:00:24.827+00', 1, 'The product did not confirm provision: it answered 500, not 204', NULL, NULL, DEFAULT),
	('idempotency.prune', '', NULL, '2080-03-14 13:00:00.021+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '17', NULL, '2080-04-04 12:00:04.829+00', 0, NULL, NULL, NULL, DEFAULT),
	('trial.remind', '17', NULL, '2080-03-28 12:00:04.829+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.provision', '17', NULL, NULL, 1, NULL, '576ddb92-f0ca-fb66-a059-e23407834187', '2080-03-14 12:00:34.842+00', DEFAULT),
	('account.provision', '18', NULL, '2080-03-14 12:00:04.962+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '18', NULL, '2080-04-04 12:00:04.949+00', 0, NULL, NULL, NULL, DEFAULT),
	('delivery.product', '31', NULL, '2080-03-14 12:00:04.962+00', 0, NULL, NULL, NULL, DEFAULT),
	('mail.send', '18', NULL, '2080-03-14 12:00:04.962+00', 0, NULL, NULL, NULL, DEFAULT),
	('trial.remind', '18', NULL, '2080-03-28 12:00:04.949+00', 0, NULL, NULL, NULL, DEFAULT),
	('export.make', '664a1d42-06bd-4641-8a4d-77a637392c1f', NULL, '2080-03-14 12:00:04.989+00', 0, NULL, NULL, NULL, DEFAULT),
	('inbox.stripe', 'subscription:sub_X4WKNX96YK7J', NULL, '2080-03-14 12:00:05.035+00', 0, NULL, NULL, NULL, DEFAULT),
	('inbox.paypal', 'subscription:I-NK8X9D50PVS8', NULL, '2080-03-14 12:00:05.089+00', 0, NULL, NULL, NULL, DEFAULT),
	('inbox.chargebee', 'subscription:16E01K842DNXN4', NULL, '2080-03-14 12:00:05.102+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.urgent.stripe', '1', NULL, '2080-03-14 12:05:00.219+00', 0, NULL, NULL, NULL, DEFAULT),
	('mail.prune', '', NULL, '2080-03-14 13:00:00.072+00', 0, NULL, NULL, NULL, DEFAULT),
	('verification.prune', '', NULL, '2080-03-14 13:00:00.072+00', 0, NULL, NULL, NULL, DEFAULT),
	('export.prune', '', NULL, '2080-03-14 13:00:00.072+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '6', NULL, '2080-04-03 12:00:00+00', 0, NULL, NULL, NULL, DEFAULT),
	('deliveries.prune', '', NULL, '2080-03-14 13:00:00.078+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.urgent.chargebee', '2', NULL, '2080-04-03 11:50:00+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.urgent.stripe', '6', NULL, '2080-04-05 11:50:03+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.routine.stripe', '6', NULL, '2080-03-14 18:00:00.178+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '9', NULL, '2080-03-26 12:00:02.332+00', 0, NULL, NULL, NULL, DEFAULT),
	('trial.remind', '9', NULL, '2080-03-19 12:00:02.332+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '11', NULL, '2080-03-26 12:00:02.804+00', 0, NULL, NULL, NULL, DEFAULT),
	('trial.remind', '11', NULL, '2080-03-19 12:00:02.804+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.urgent.paypal', '4', NULL, '2080-04-05 10:00:00+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.urgent.chargebee', '5', NULL, '2080-04-05 12:00:03+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '14', NULL, '2080-03-26 12:00:03.404+00', 0, NULL, NULL, NULL, DEFAULT),
	('trial.remind', '14', NULL, '2080-03-19 12:00:03.404+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.routine.chargebee', '5', NULL, '2080-03-14 18:00:00.184+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.routine.paypal', '4', NULL, '2080-03-14 18:00:00.203+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.delete', '2', NULL, '2080-04-28 12:00:00.448+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '12', NULL, '2080-03-26 12:00:02.979+00', 0, NULL, NULL, NULL, DEFAULT),
	('trial.remind', '12', NULL, '2080-03-19 12:00:02.979+00', 0, NULL, NULL, NULL, DEFAULT),
	('sandbox.catch-up', '15', '{"id": "16E01K842DNXN4", "kind": "subscription", "provider": "chargebee"}', '2080-04-05 12:00:03+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.urgent.paypal', '7', NULL, '2080-04-05 10:00:00+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.routine.paypal', '7', NULL, '2080-03-14 18:00:00.19+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '10', NULL, '2080-03-26 12:00:02.415+00', 0, NULL, NULL, NULL, DEFAULT),
	('trial.remind', '10', NULL, '2080-03-19 12:00:02.415+00', 0, NULL, NULL, NULL, DEFAULT),
	('sandbox.catch-up', '12', '{"id": "I-NK8X9D50PVS8", "kind": "subscription", "provider": "paypal"}', '2080-04-05 10:00:00+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.review', '13', NULL, '2080-03-26 12:00:03.188+00', 0, NULL, NULL, NULL, DEFAULT),
	('trial.remind', '13', NULL, '2080-03-19 12:00:03.188+00', 0, NULL, NULL, NULL, DEFAULT),
	('sandbox.catch-up', '21', '{"id": "I-GTC36AP4E17S", "kind": "subscription", "provider": "paypal"}', '2080-04-05 10:00:00+00', 0, NULL, NULL, NULL, DEFAULT),
	('sandbox.catch-up', '9', '{"id": "sub_X4WKNX96YK7J", "kind": "subscription", "provider": "stripe"}', '2080-04-05 12:00:02+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.urgent.stripe', '3', NULL, '2080-04-05 12:00:02+00', 0, NULL, NULL, NULL, DEFAULT),
	('sandbox.catch-up', '18', '{"id": "sub_PWYSXPRUVDKM", "kind": "subscription", "provider": "stripe"}', '2080-04-05 12:00:03+00', 0, NULL, NULL, NULL, DEFAULT),
	('reconcile.routine.stripe', '3', NULL, '2080-03-14 18:00:00.168+00', 0, NULL, NULL, NULL, DEFAULT),
	('account.delete', '5', NULL, '2080-05-28 12:00:00.216+00', 0, NULL, NULL, NULL, DEFAULT),
	('sign-ins.prune', '', NULL, '2080-03-14 13:00:00.025+00', 0, NULL, NULL, NULL, DEFAULT);

INSERT INTO public.legal_holds VALUES
	(2, '2080-01-05 12:00:00.517+00', 'admin-key:environment', 'A dispute');

INSERT INTO public.mails VALUES
	(2, 2, 'welcome', '{}', '<ea1ef125-6130-4851-870b-2b190109c263@app.example.com>', 'sent', NULL, 'held@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-01-05 12:00:00.448+00', '2080-01-05 12:00:00.536+00'),
	(3, 3, 'welcome', '{}', '<a53767ed-b90b-4ab7-b528-e17f3f16040c@app.example.com>', 'sent', NULL, 'free@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-01-05 12:00:00.551+00', '2080-01-05 12:00:00.607+00'),
	(5, 2, 'trial_reminder', '{"mark": 3473236800448, "trialEndsAt": 3473496000448}', '<78afc07f-d3da-4a99-83a8-9eb5b491b1b8@app.example.com>', 'sent', NULL, 'held@example.com', 'Your Acme Boards trial ends in 1 day', 1, NULL, '2080-01-25 12:00:00.042+00', '2080-01-25 12:00:00.085+00'),
	(6, 4, 'welcome', '{}', '<902a72e8-c916-4451-9c50-06dcfec54ae4@app.example.com>', 'sent', NULL, 'unpaid@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-01-25 12:00:00.131+00', '2080-01-25 12:00:00.16+00'),
	(7, 4, 'subscribed', '{"lapsedAt": null}', '<bd778495-ee91-4e66-a5ed-ec6295e7770e@app.example.com>', 'sent', NULL, 'unpaid@example.com', 'Your Acme Boards subscription is active', 1, NULL, '2080-01-25 12:00:00.32+00', '2080-01-25 12:00:00.347+00'),
	(10, 2, 'archived', '{"lapsedAt": 3473496000448}', '<578bccb7-d5d2-4df0-b6ec-21d751e70c0b@app.example.com>', 'sent', NULL, 'held@example.com', 'Your Acme Boards account has been archived', 1, NULL, '2080-02-04 12:00:00.074+00', '2080-02-04 12:00:00.125+00'),
	(11, 5, 'welcome', '{}', '<a0f69833-a6e1-4fcc-b9ee-8911e5ff78d7@app.example.com>', 'sent', NULL, 'archived@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-02-04 12:00:00.217+00', '2080-02-04 12:00:00.246+00'),
	(12, 6, 'welcome', '{}', '<e898f79e-3536-436a-88a9-afa7da9acc97@app.example.com>', 'sent', NULL, 'past-due@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-02-04 12:00:00.245+00', '2080-02-04 12:00:00.274+00'),
	(13, 6, 'subscribed', '{"lapsedAt": null}', '<fc4cbf25-3423-4765-ab15-cf16d1516ed2@app.example.com>', 'sent', NULL, 'past-due@example.com', 'Your Acme Boards subscription is active', 1, NULL, '2080-02-04 12:00:00.379+00', '2080-02-04 12:00:00.398+00'),
	(14, 5, 'trial_reminder', '{"mark": 3475483200216, "trialEndsAt": 3476088000216}', '<f19bd286-5678-4119-97f9-aa5942d4e4de@app.example.com>', 'sent', NULL, 'archived@example.com', 'Your Acme Boards trial ends in 6 days', 1, NULL, '2080-02-19 12:00:00.029+00', '2080-02-19 12:00:00.065+00'),
	(15, 7, 'welcome', '{}', '<f566daa5-dbe1-4a49-9d3b-54e8ff464947@app.example.com>', 'sent', NULL, 'grace@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-02-19 12:00:00.125+00', '2080-02-19 12:00:00.149+00'),
	(16, 8, 'welcome', '{}', '<ee508ba2-3b1e-40c8-878f-34667fa70bde@app.example.com>', 'sent', NULL, 'extended@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-02-19 12:00:00.144+00', '2080-02-19 12:00:00.179+00'),
	(17, 5, 'trial_ended', '{"lapsedAt": 3476088000216}', '<7863ec0a-1fae-47d0-a01d-354fb0fe5ea2@app.example.com>', 'sent', NULL, 'archived@example.com', 'Your Acme Boards trial has ended', 1, NULL, '2080-02-26 12:00:00.041+00', '2080-02-26 12:00:00.098+00'),
	(19, 2, 'deletion_warning', '{}', '<67c1f264-0cf1-42bb-a698-822e9d929ad1@app.example.com>', 'sent', NULL, 'held@example.com', 'Your Acme Boards account will be deleted', 1, NULL, '2080-02-26 12:00:00.055+00', '2080-02-26 12:00:00.129+00'),
	(20, 4, 'payment_failed', '{"lapsedAt": null}', '<08c1cb18-ca9e-44d4-ad9c-e4c315bdaea4@app.example.com>', 'sent', NULL, 'unpaid@example.com', 'Your Acme Boards payment failed', 1, NULL, '2080-02-26 12:00:00.123+00', '2080-02-26 12:00:00.179+00'),
	(21, 7, 'trial_reminder', '{"mark": 3476779200124, "trialEndsAt": 3477384000124}', '<3e171305-ecf8-4185-8fa3-a29e4022fe0c@app.example.com>', 'sent', NULL, 'grace@example.com', 'Your Acme Boards trial ends in 6 days', 1, NULL, '2080-03-05 12:00:00.035+00', '2080-03-05 12:00:00.103+00'),
	(22, 5, 'archived', '{"lapsedAt": 3476088000216}', '<265b66b0-f5d1-45be-9baa-930204c96c85@app.example.com>', 'sent', NULL, 'archived@example.com', 'Your Acme Boards account has been archived', 1, NULL, '2080-03-05 12:00:00.052+00', '2080-03-05 12:00:00.115+00'),
	(23, 6, 'payment_failed', '{"lapsedAt": null}', '<c1f70acf-3778-4116-a722-e44770816d59@app.example.com>', 'sent', NULL, 'past-due@example.com', 'Your Acme Boards payment failed', 1, NULL, '2080-03-05 12:00:00.143+00', '2080-03-05 12:00:00.195+00'),
	(1, 1, 'welcome', '{}', '<c1f60bc0-af74-4fcb-8af8-b74e9f978ddf@app.example.com>', 'sent', NULL, NULL, NULL, 1, NULL, '2080-01-05 12:00:00.384+00', '2080-01-05 12:00:00.48+00'),
	(4, 1, 'trial_reminder', '{"mark": 3473236800383, "trialEndsAt": 3473496000383}', '<07f90148-3e89-48cf-80a1-d6de846efdd1@app.example.com>', 'sent', NULL, NULL, NULL, 1, NULL, '2080-01-25 12:00:00.04+00', '2080-01-25 12:00:00.071+00'),
	(8, 1, 'trial_reminder', '{"mark": 3473409600383, "trialEndsAt": 3473496000383}', '<14533bff-ac26-418a-8ca2-77aa02bf540c@app.example.com>', 'sent', NULL, NULL, NULL, 1, NULL, '2080-01-25 12:00:00.4+00', '2080-01-25 12:00:00.408+00'),
	(9, 1, 'archived', '{"lapsedAt": 3473496000383}', '<4f0119c4-57f1-4fc1-b697-e1d6eb2d700d@app.example.com>', 'sent', NULL, NULL, NULL, 1, NULL, '2080-02-04 12:00:00.065+00', '2080-02-04 12:00:00.121+00'),
	(18, 1, 'deletion_warning', '{}', '<82b86d12-df8c-487d-a268-ff66e0ee0ac6@app.example.com>', 'sent', NULL, NULL, NULL, 1, NULL, '2080-02-26 12:00:00.055+00', '2080-02-26 12:00:00.127+00'),
	(24, 1, 'deleted', '{}', '<12e3e5f7-efe3-40c9-9758-c892d57281af@app.example.com>', 'sent', NULL, NULL, NULL, 1, NULL, '2080-03-05 12:00:00.232+00', '2080-03-05 12:00:00.248+00'),
	(25, 9, 'welcome', '{}', '<1fca9eac-fff8-4bc5-8aaa-f4e5715b3c58@app.example.com>', 'sent', NULL, 'trial@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-03-05 12:00:02.332+00', '2080-03-05 12:00:02.454+00'),
	(26, 10, 'welcome', '{}', '<8830cce7-7c1a-4a87-b5be-45ac4b3dace4@app.example.com>', 'sent', NULL, 'stripe@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-03-05 12:00:02.415+00', '2080-03-05 12:00:02.566+00'),
	(27, 10, 'subscribed', '{"lapsedAt": null}', '<b68bb560-ea1d-48c5-85ec-22e4bd6e4691@app.example.com>', 'sent', NULL, 'stripe@example.com', 'Your Acme Boards subscription is active', 1, NULL, '2080-03-05 12:00:02.73+00', '2080-03-05 12:00:02.775+00'),
	(28, 11, 'welcome', '{}', '<1cc35121-69c2-469c-b242-bb7acb8e7fea@app.example.com>', 'sent', NULL, 'paypal@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-03-05 12:00:02.804+00', '2080-03-05 12:00:02.835+00'),
	(29, 11, 'subscribed', '{"lapsedAt": null}', '<f3749763-9e62-406a-a844-5436344f1558@app.example.com>', 'sent', NULL, 'paypal@example.com', 'Your Acme Boards subscription is active', 1, NULL, '2080-03-05 12:00:02.923+00', '2080-03-05 12:00:02.95+00'),
	(30, 12, 'welcome', '{}', '<01e467d6-1b13-47a7-84cd-23e55f9fc244@app.example.com>', 'sent', NULL, 'chargebee@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-03-05 12:00:02.979+00', '2080-03-05 12:00:03.004+00'),
	(31, 12, 'subscribed', '{"lapsedAt": null}', '<4e204311-7a2b-41ac-aba0-5e73f125dc2f@app.example.com>', 'sent', NULL, 'chargebee@example.com', 'Your Acme Boards subscription is active', 1, NULL, '2080-03-05 12:00:03.13+00', '2080-03-05 12:00:03.156+00'),
	(32, 13, 'welcome', '{}', '<597243a3-88ae-45e8-9001-7828b4f114a3@app.example.com>', 'sent', NULL, 'cancelling@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-03-05 12:00:03.189+00', '2080-03-05 12:00:03.214+00'),
	(33, 13, 'subscribed', '{"lapsedAt": null}', '<153f44ea-4e57-4e5c-997f-88f5fbbf24e3@app.example.com>', 'sent', NULL, 'cancelling@example.com', 'Your Acme Boards subscription is active', 1, NULL, '2080-03-05 12:00:03.297+00', '2080-03-05 12:00:03.322+00'),
	(34, 13, 'cancellation_scheduled', '{"lapsedAt": null}', '<88665a82-fd7e-4387-9d72-1b70b07b384a@app.example.com>', 'sent', NULL, 'cancelling@example.com', 'Your Acme Boards subscription is set to end', 1, NULL, '2080-03-05 12:00:03.375+00', '2080-03-05 12:00:03.386+00'),
	(35, 14, 'welcome', '{}', '<a17fc18e-2dae-4d03-9770-f9b3f47a92bf@app.example.com>', 'sent', NULL, 'paused@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-03-05 12:00:03.404+00', '2080-03-05 12:00:03.43+00'),
	(36, 14, 'subscribed', '{"lapsedAt": null}', '<e77ac898-7432-46c0-8b4b-d45b910b141e@app.example.com>', 'sent', NULL, 'paused@example.com', 'Your Acme Boards subscription is active', 1, NULL, '2080-03-05 12:00:03.497+00', '2080-03-05 12:00:03.517+00'),
	(37, 7, 'trial_ended', '{"lapsedAt": 3477384000124}', '<3be1ec05-8321-41b3-b860-f78006679f13@app.example.com>', 'sent', NULL, 'grace@example.com', 'Your Acme Boards trial has ended', 1, NULL, '2080-03-14 12:00:00.082+00', '2080-03-14 12:00:00.187+00'),
	(38, 5, 'archived', '{"lapsedAt": 3476088000216}', '<0f96d4b6-da69-4fba-915a-b52a58634136@app.example.com>', 'sent', NULL, 'archived@example.com', 'Your Acme Boards account has been archived', 1, NULL, '2080-03-14 12:00:00.083+00', '2080-03-14 12:00:00.188+00'),
	(39, 4, 'read_only', '{"lapsedAt": 3477643200219}', '<53e405f9-e08c-4ee9-b221-daa0bcd75770@app.example.com>', 'sent', NULL, 'unpaid@example.com', 'Your Acme Boards account is now read-only', 1, NULL, '2080-03-14 12:00:00.267+00', '2080-03-14 12:00:00.295+00'),
	(40, 15, 'verification', '{}', '<a92157bf-a790-4072-98d1-4aa652bb605c@app.example.com>', 'sent', NULL, 'unverified@example.com', 'Confirm your email for Acme Boards', 1, NULL, '2080-03-14 12:00:00.343+00', '2080-03-14 12:00:00.364+00'),
	(41, 3, 'export_ready', '{"expiresAt": 3478248000392}', '<e4802741-48a3-4d9a-9a24-41a8de54b16f@app.example.com>', 'sent', NULL, 'free@example.com', 'Your Acme Boards export is ready', 1, NULL, '2080-03-14 12:00:00.393+00', '2080-03-14 12:00:00.402+00'),
	(42, 16, 'welcome', '{}', '<dcb638b8-7665-407a-8e78-50eb622041ff@app.example.com>', 'sent', NULL, 'retrying@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-03-14 12:00:04.798+00', '2080-03-14 12:00:04.829+00'),
	(43, 17, 'welcome', '{}', '<cf1bc5a5-02b8-480c-94ee-aa5d05219b35@app.example.com>', 'sent', NULL, 'leased@example.com', 'Welcome to Acme Boards', 1, NULL, '2080-03-14 12:00:04.829+00', '2080-03-14 12:00:04.856+00'),
	(44, 18, 'welcome', '{}', '<bb4d91e4-1665-4e93-bead-15157f68cd4f@app.example.com>', 'pending', NULL, NULL, NULL, 0, NULL, '2080-03-14 12:00:04.949+00', NULL);

INSERT INTO public.migrations VALUES
	(1, 1800000000000, 'Platform1800000000000'),
	(2, 1800000000010, 'Audit1800000000010'),
	(3, 1800000000020, 'Accounts1800000000020'),
	(4, 1800000000030, 'Identity1800000000030'),
	(5, 1800000000040, 'Billing1800000000040'),
	(6, 1800000000100, 'Sandbox1800000000100'),
	(7, 1800000000300, 'Mail1800000000300'),
	(8, 1800000000310, 'Trials1800000000310'),
	(9, 1800000000320, 'Retention1800000000320'),
	(10, 1800000000330, 'Mailbox1800000000330'),
	(11, 1800000000400, 'Backoffice1800000000400'),
	(12, 1800000000500, 'Example1800000000500'),
	(13, 1800000000700, 'Deliveries1800000000700'),
	(14, 1800000000800, 'Reconciliation1800000000800'),
	(15, 1800000000900, 'ListIndexes1800000000900');

INSERT INTO public.reconciliation_passes VALUES
	(4, 'paypal', 2, 'done', NULL, false, 0, 0, 0, 0, '[]'),
	(4, 'stripe', 2, 'done', NULL, true, 0, 0, 0, 0, '[]'),
	(4, 'chargebee', 2, 'done', NULL, true, 0, 0, 0, 0, '[]'),
	(5, 'chargebee', 2, 'done', NULL, true, 0, 0, 0, 0, '[]'),
	(5, 'stripe', 2, 'done', NULL, true, 0, 0, 0, 0, '[]'),
	(5, 'paypal', 2, 'done', NULL, false, 0, 0, 0, 0, '[]'),
	(6, 'paypal', 2, 'done', NULL, false, 0, 0, 0, 0, '[]'),
	(6, 'chargebee', 2, 'done', NULL, true, 0, 0, 0, 0, '[]'),
	(6, 'stripe', 2, 'done', NULL, true, 0, 0, 0, 0, '[]'),
	(7, 'paypal', 2, 'done', NULL, true, 0, 0, 0, 0, '[]'),
	(7, 'stripe', 2, 'done', NULL, true, 0, 0, 0, 0, '[]'),
	(7, 'chargebee', 2, 'done', NULL, true, 0, 0, 0, 0, '[]');

INSERT INTO public.reconciliation_runs VALUES
	(4, 'search', '2080-02-19 12:00:00.035+00', '2080-02-19 12:00:00.104+00'),
	(5, 'search', '2080-02-26 12:00:00.038+00', '2080-02-26 12:00:00.169+00'),
	(6, 'search', '2080-03-05 12:00:00.045+00', '2080-03-05 12:00:00.182+00'),
	(7, 'search', '2080-03-14 12:00:00.094+00', '2080-03-14 12:00:00.278+00');

INSERT INTO public.repairs VALUES
	(1, NULL, 4, 'stripe', 'sub_0HN8J360PHDV', 'status active → past_due, overdue since none → 2080-02-25T12:00:00.000Z', '2080-02-26 12:00:00.099+00', NULL),
	(2, NULL, 6, 'chargebee', '16RHRCSGMPJRC5', 'status active → past_due, overdue since none → 2080-03-04T12:00:00.000Z', '2080-03-05 12:00:00.103+00', NULL),
	(3, NULL, 4, 'stripe', 'sub_0HN8J360PHDV', 'status past_due → suspended', '2080-03-14 12:00:00.25+00', NULL);

INSERT INTO public.revisions VALUES
	(1, 1, '2080-01-05 12:00:00.383+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600383, "firstPaidAt": null, "trialEndsAt": 3473496000383, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '796'),
	(2, 1, '2080-01-05 12:00:00.448+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600448, "firstPaidAt": null, "trialEndsAt": 3473496000448, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '801'),
	(2, 2, '2080-01-05 12:00:00.517+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600448, "firstPaidAt": null, "trialEndsAt": 3473496000448, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '813'),
	(3, 1, '2080-01-05 12:00:00.551+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600551, "firstPaidAt": null, "trialEndsAt": 3473496000551, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '821'),
	(3, 2, '2080-01-05 12:00:00.593+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600551, "firstPaidAt": null, "trialEndsAt": 3473496000551, "selectedPlan": "starter", "compGrantedAt": 3471681600593, "compRevokedAt": null, "subscriptions": []}', '827'),
	(4, 1, '2080-01-25 12:00:00.131+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3473409600131, "firstPaidAt": null, "trialEndsAt": 3475224000131, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '911'),
	(4, 2, '2080-01-25 12:00:00.175+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3473409600131, "firstPaidAt": null, "trialEndsAt": 3475224000131, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '926'),
	(4, 3, '2080-01-25 12:00:00.201+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3473409600131, "firstPaidAt": null, "trialEndsAt": 3475224000131, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '929'),
	(4, 4, '2080-01-25 12:00:00.295+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3473409600131, "firstPaidAt": 3473409600000, "trialEndsAt": 3475224000131, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": null, "endsAt": null, "number": 1, "served": true, "status": "active", "lastPaidAt": 3473409600000, "overdueSince": null, "unusedPaidThrough": null}]}', '939'),
	(1, 2, '2080-02-04 12:00:00.028+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600383, "firstPaidAt": null, "trialEndsAt": 3473496000383, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '990'),
	(2, 3, '2080-02-04 12:00:00.03+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600448, "firstPaidAt": null, "trialEndsAt": 3473496000448, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '992'),
	(5, 1, '2080-02-04 12:00:00.216+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600216, "firstPaidAt": null, "trialEndsAt": 3476088000216, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1063'),
	(6, 1, '2080-02-04 12:00:00.245+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600245, "firstPaidAt": null, "trialEndsAt": 3476088000245, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1068'),
	(6, 2, '2080-02-04 12:00:00.288+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600245, "firstPaidAt": null, "trialEndsAt": 3476088000245, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1090'),
	(6, 3, '2080-02-04 12:00:00.314+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600245, "firstPaidAt": null, "trialEndsAt": 3476088000245, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1093'),
	(6, 4, '2080-02-04 12:00:00.369+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600245, "firstPaidAt": 3474273600000, "trialEndsAt": 3476088000245, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": null, "endsAt": null, "number": 2, "served": true, "status": "active", "lastPaidAt": 3474273600000, "overdueSince": null, "unusedPaidThrough": null}]}', '1103'),
	(7, 1, '2080-02-19 12:00:00.124+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3475569600124, "firstPaidAt": null, "trialEndsAt": 3477384000124, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1207'),
	(8, 1, '2080-02-19 12:00:00.144+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3475569600144, "firstPaidAt": null, "trialEndsAt": 3477384000144, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1212'),
	(8, 2, '2080-02-19 12:00:00.169+00', '{"deletedAt": null, "extensions": 1, "verifiedAt": 3475569600144, "firstPaidAt": null, "trialEndsAt": 3478593600144, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1225'),
	(5, 2, '2080-02-26 12:00:00.021+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600216, "firstPaidAt": null, "trialEndsAt": 3476088000216, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1255'),
	(4, 5, '2080-02-26 12:00:00.074+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3473409600131, "firstPaidAt": 3473409600000, "trialEndsAt": 3475224000131, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": null, "endsAt": null, "number": 1, "served": true, "status": "past_due", "lastPaidAt": 3473409600000, "overdueSince": 3476088000000, "unusedPaidThrough": null}]}', '1293'),
	(5, 3, '2080-03-05 12:00:00.02+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600216, "firstPaidAt": null, "trialEndsAt": 3476088000216, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1387'),
	(6, 5, '2080-03-05 12:00:00.074+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600245, "firstPaidAt": 3474273600000, "trialEndsAt": 3476088000245, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": null, "endsAt": null, "number": 2, "served": true, "status": "past_due", "lastPaidAt": 3474273600000, "overdueSince": 3476779200000, "unusedPaidThrough": null}]}', '1425'),
	(1, 3, '2080-03-05 12:00:00.085+00', '{"deletedAt": 3476865600085, "extensions": 0, "verifiedAt": 3471681600383, "firstPaidAt": null, "trialEndsAt": 3473496000383, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1429'),
	(1, 4, '2080-03-05 12:00:00.194+00', '{"deletedAt": 3476865600085, "extensions": 0, "verifiedAt": 3471681600383, "firstPaidAt": null, "trialEndsAt": 3473496000383, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1491'),
	(9, 1, '2080-03-05 12:00:02.332+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602332, "firstPaidAt": null, "trialEndsAt": 3478680002332, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1523'),
	(2, 4, '2080-03-05 12:00:02.374+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600448, "firstPaidAt": null, "trialEndsAt": 3473496000448, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1532'),
	(3, 3, '2080-03-05 12:00:02.412+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600551, "firstPaidAt": null, "trialEndsAt": 3473496000551, "selectedPlan": "starter", "compGrantedAt": 3471681600593, "compRevokedAt": null, "subscriptions": []}', '1539'),
	(5, 4, '2080-03-05 12:00:02.417+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600216, "firstPaidAt": null, "trialEndsAt": 3476088000216, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1541'),
	(10, 1, '2080-03-05 12:00:02.415+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602415, "firstPaidAt": null, "trialEndsAt": 3478680002415, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1540'),
	(10, 2, '2080-03-05 12:00:02.583+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602415, "firstPaidAt": null, "trialEndsAt": 3478680002415, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1570'),
	(10, 3, '2080-03-05 12:00:02.614+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602415, "firstPaidAt": null, "trialEndsAt": 3478680002415, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1573'),
	(10, 4, '2080-03-05 12:00:02.712+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602415, "firstPaidAt": 3476865602000, "trialEndsAt": 3478680002415, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "growth", "stop": null, "pause": null, "endsAt": null, "number": 3, "served": true, "status": "active", "lastPaidAt": 3476865602000, "overdueSince": null, "unusedPaidThrough": null}]}', '1583'),
	(11, 1, '2080-03-05 12:00:02.804+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602804, "firstPaidAt": null, "trialEndsAt": 3478680002804, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1607'),
	(11, 2, '2080-03-05 12:00:02.854+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602804, "firstPaidAt": null, "trialEndsAt": 3478680002804, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1623'),
	(11, 3, '2080-03-05 12:00:02.908+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602804, "firstPaidAt": 3476865602000, "trialEndsAt": 3478680002804, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "growth", "stop": null, "pause": null, "endsAt": null, "number": 4, "served": true, "status": "active", "lastPaidAt": 3476865602000, "overdueSince": null, "unusedPaidThrough": null}]}', '1632'),
	(12, 1, '2080-03-05 12:00:02.979+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602979, "firstPaidAt": null, "trialEndsAt": 3478680002979, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1655'),
	(12, 2, '2080-03-05 12:00:03.033+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602979, "firstPaidAt": null, "trialEndsAt": 3478680002979, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1670'),
	(12, 3, '2080-03-05 12:00:03.052+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602979, "firstPaidAt": null, "trialEndsAt": 3478680002979, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1673'),
	(12, 4, '2080-03-05 12:00:03.123+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602979, "firstPaidAt": 3476865603000, "trialEndsAt": 3478680002979, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "growth", "stop": null, "pause": null, "endsAt": null, "number": 5, "served": true, "status": "active", "lastPaidAt": 3476865603000, "overdueSince": null, "unusedPaidThrough": null}]}', '1683'),
	(13, 1, '2080-03-05 12:00:03.188+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603188, "firstPaidAt": null, "trialEndsAt": 3478680003188, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1703'),
	(13, 2, '2080-03-05 12:00:03.223+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603188, "firstPaidAt": null, "trialEndsAt": 3478680003188, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1718'),
	(13, 3, '2080-03-05 12:00:03.238+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603188, "firstPaidAt": null, "trialEndsAt": 3478680003188, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1721'),
	(13, 4, '2080-03-05 12:00:03.287+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603188, "firstPaidAt": 3476865603000, "trialEndsAt": 3478680003188, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": null, "endsAt": null, "number": 6, "served": true, "status": "active", "lastPaidAt": 3476865603000, "overdueSince": null, "unusedPaidThrough": null}]}', '1730'),
	(13, 5, '2080-03-05 12:00:03.368+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603188, "firstPaidAt": 3476865603000, "trialEndsAt": 3478680003188, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": null, "endsAt": 3479544003000, "number": 6, "served": true, "status": "cancelled", "lastPaidAt": 3476865603000, "overdueSince": null, "unusedPaidThrough": null}]}', '1760'),
	(14, 1, '2080-03-05 12:00:03.404+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603404, "firstPaidAt": null, "trialEndsAt": 3478680003404, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1768'),
	(14, 2, '2080-03-05 12:00:03.443+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603404, "firstPaidAt": null, "trialEndsAt": 3478680003404, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1784'),
	(14, 3, '2080-03-05 12:00:03.485+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603404, "firstPaidAt": 3476865603000, "trialEndsAt": 3478680003404, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": null, "endsAt": null, "number": 7, "served": true, "status": "active", "lastPaidAt": 3476865603000, "overdueSince": null, "unusedPaidThrough": null}]}', '1794'),
	(14, 4, '2080-03-05 12:00:03.559+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603404, "firstPaidAt": 3476865603000, "trialEndsAt": 3478680003404, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": null, "endsAt": null, "number": 7, "served": true, "status": "active", "lastPaidAt": 3476865603000, "overdueSince": null, "unusedPaidThrough": null}]}', '1819'),
	(14, 5, '2080-03-05 12:00:03.579+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865603404, "firstPaidAt": 3476865603000, "trialEndsAt": 3478680003404, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": null, "pause": {"from": 3476865603579, "accessRetained": true}, "endsAt": null, "number": 7, "served": true, "status": "paused", "lastPaidAt": 3476865603000, "overdueSince": null, "unusedPaidThrough": null}]}', '1823'),
	(4, 6, '2080-03-14 12:00:00.219+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3473409600131, "firstPaidAt": 3473409600000, "trialEndsAt": 3475224000131, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": [{"plan": "starter", "stop": {"at": 3477643200219, "reason": "payment_failed"}, "pause": null, "endsAt": null, "number": 1, "served": true, "status": "suspended", "lastPaidAt": 3473409600000, "overdueSince": 3476088000000, "unusedPaidThrough": null}]}', '1914'),
	(7, 2, '2080-03-14 12:00:00.043+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3475569600124, "firstPaidAt": null, "trialEndsAt": 3477384000124, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1853'),
	(5, 5, '2080-03-14 12:00:00.045+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3474273600216, "firstPaidAt": null, "trialEndsAt": 3476088000216, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1846'),
	(15, 1, '2080-03-14 12:00:00.341+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": null, "firstPaidAt": null, "trialEndsAt": null, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '1978'),
	(3, 4, '2080-03-14 12:00:00.36+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3471681600551, "firstPaidAt": null, "trialEndsAt": 3473496000551, "selectedPlan": "starter", "compGrantedAt": 3471681600593, "compRevokedAt": null, "subscriptions": []}', '1983'),
	(16, 1, '2080-03-14 12:00:04.798+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3477643204798, "firstPaidAt": null, "trialEndsAt": 3479457604798, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '2039'),
	(17, 1, '2080-03-14 12:00:04.829+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3477643204829, "firstPaidAt": null, "trialEndsAt": 3479457604829, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '2043'),
	(18, 1, '2080-03-14 12:00:04.949+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3477643204949, "firstPaidAt": null, "trialEndsAt": 3479457604949, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '2062'),
	(9, 2, '2080-03-14 12:00:04.982+00', '{"deletedAt": null, "extensions": 0, "verifiedAt": 3476865602332, "firstPaidAt": null, "trialEndsAt": 3478680002332, "selectedPlan": "starter", "compGrantedAt": null, "compRevokedAt": null, "subscriptions": []}', '2065');

INSERT INTO public.rule_revisions VALUES
	(1, '2026-12-24 11:02:57.443+00', '{"plans": [{"key": "starter", "limits": {"boards": 19}, "features": ["boards"]}, {"key": "growth", "limits": {"boards": 49}, "features": ["boards", "insights"]}], "policy": {"graceDays": 7, "trialDays": 21, "pastDueDays": 30, "reminderDays": [7, 3, 1], "maxExtensions": 3, "deleteAfterDays": 30, "pauseKeepsAccess": false, "cancelKeepsPaidTime": false}, "compPlan": "growth"}'),
	(2, '2080-03-05 12:00:02.218+00', '{"plans": [{"key": "starter", "limits": {"boards": 19}, "features": ["boards"]}, {"key": "growth", "limits": {"boards": 49}, "features": ["boards", "insights"]}], "policy": {"graceDays": 10, "trialDays": 21, "pastDueDays": 30, "reminderDays": [7, 3, 1], "maxExtensions": 3, "deleteAfterDays": 90, "pauseKeepsAccess": false, "cancelKeepsPaidTime": false}, "compPlan": "starter"}');

INSERT INTO public.sandbox_objects OVERRIDING SYSTEM VALUE VALUES
	(1, '{"id": "cus_K02WD36VK8P7DT", "kind": "customer", "name": "Company unpaid", "email": "unpaid@example.com", "metadata": {"account_id": "unpaid", "standing_reference": "b0dbbca5-1fdd-4eb0-bb77-5a08bff7539b"}, "provider": "stripe", "accountId": "unpaid", "createdAt": 3473409600000}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(2, '{"id": "cs_test_38L1G1GB0WYL0NCMLXL1KF8W7CANT0YH", "kind": "checkout", "order": {"id": "sub_0HN8J360PHDV", "metadata": {"account_id": "unpaid"}, "trialEnd": null}, "price": {"id": "price_starter_month", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "status": "completed", "customer": {"id": "cus_K02WD36VK8P7DT", "kind": "customer", "name": "Company unpaid", "email": "unpaid@example.com", "metadata": {"account_id": "unpaid", "standing_reference": "b0dbbca5-1fdd-4eb0-bb77-5a08bff7539b"}, "provider": "stripe", "accountId": "unpaid", "createdAt": 3473409600000}, "metadata": {}, "provider": "stripe", "cancelUrl": "https://app.example.com/billing", "createdAt": 3473409600000, "expiresAt": 3473496000000, "reference": "unpaid", "successUrl": "https://app.example.com/billing?session_id={CHECKOUT_SESSION_ID}"}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(20, '{"id": "I-GTC36AP4E17S", "kind": "checkout", "order": {"id": "I-GTC36AP4E17S", "metadata": {}, "trialEnd": null}, "price": {"id": "P-STARTER-MONTH", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "status": "completed", "customer": {"id": "I-GTC36AP4E17S", "kind": "customer", "name": null, "email": null, "metadata": {}, "provider": "paypal", "accountId": "paused", "createdAt": 3476865603000}, "metadata": {}, "provider": "paypal", "cancelUrl": "https://app.example.com/billing", "createdAt": 3476865603000, "expiresAt": 3476876403000, "reference": null, "successUrl": "https://app.example.com/billing"}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(21, '{"id": "I-GTC36AP4E17S", "kind": "subscription", "pause": {"from": 3476865603000, "stops": "billing", "until": null}, "price": {"id": "P-STARTER-MONTH", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "anchor": 3476865603000, "ending": null, "status": "paused", "balance": 0, "version": 3476865603003, "customer": {"id": "I-GTC36AP4E17S", "kind": "customer", "name": null, "email": null, "metadata": {}, "provider": "paypal", "accountId": "paused", "createdAt": 3476865603000}, "invoices": [{"id": "7XPKWPF85CPHV0001", "price": {"id": "P-STARTER-MONTH", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "amount": 1900, "reason": "first", "status": "paid", "retryAt": null, "closedAt": 3476865603000, "failures": [], "gaveUpAt": null, "createdAt": 3476865603000, "periodEnd": 3479536800000, "proration": false, "refundedAt": null, "periodStart": 3476865603000}], "metadata": {}, "provider": "paypal", "trialEnd": null, "cardWorks": true, "createdAt": 3476865603000, "periodEnd": 3479536800000, "updatedAt": 3476865603000, "periodStart": 3476865603000, "invoiceSeries": "7XPKWPF85CPHV", "pendingChange": null}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(4, '{"id": "0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6", "kind": "customer", "name": "Company past-due", "email": "past-due@example.com", "metadata": {"account_id": "past-due"}, "provider": "chargebee", "accountId": "past-due", "createdAt": 3474273600000}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(5, '{"id": "CYVU58R7THHGXESGL4J27D05RAXNG1TG", "kind": "checkout", "order": {"id": "16RHRCSGMPJRC5", "metadata": {}, "trialEnd": null}, "price": {"id": "starter-USD-Monthly", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "status": "completed", "customer": {"id": "0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6", "kind": "customer", "name": "Company past-due", "email": "past-due@example.com", "metadata": {"account_id": "past-due"}, "provider": "chargebee", "accountId": "past-due", "createdAt": 3474273600000}, "metadata": {}, "provider": "chargebee", "cancelUrl": "https://app.example.com/billing", "createdAt": 3474273600000, "expiresAt": 3474277200000, "reference": "past-due", "successUrl": "https://app.example.com/billing"}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(9, '{"id": "sub_X4WKNX96YK7J", "kind": "subscription", "pause": null, "price": {"id": "price_growth_month", "name": "growth", "amount": 4900, "currency": "usd", "interval": "month"}, "anchor": 3476865602000, "ending": {"at": 3477643204000, "by": "request", "decidedAt": 3477643204000}, "status": "ended", "balance": 0, "version": 3477643204000, "customer": {"id": "cus_1XD92NCKCPLSRM", "kind": "customer", "name": "Company stripe", "email": "stripe@example.com", "metadata": {"account_id": "stripe", "standing_reference": "e859aced-e57a-49db-9204-915cc5095d82"}, "provider": "stripe", "accountId": "stripe", "createdAt": 3476865602000}, "invoices": [{"id": "in_E3Y0DR6XRYJER0001", "price": {"id": "price_growth_month", "name": "growth", "amount": 4900, "currency": "usd", "interval": "month"}, "amount": 4900, "reason": "first", "status": "paid", "retryAt": null, "closedAt": 3476865602000, "failures": [], "gaveUpAt": null, "createdAt": 3476865602000, "periodEnd": 3479544002000, "proration": false, "refundedAt": null, "periodStart": 3476865602000}], "metadata": {"account_id": "stripe"}, "provider": "stripe", "trialEnd": null, "cardWorks": true, "createdAt": 3476865602000, "periodEnd": 3479544002000, "updatedAt": 3477643204000, "periodStart": 3476865602000, "invoiceSeries": "E3Y0DR6XRYJER", "pendingChange": null}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(16, '{"id": "cus_YGECR82VEGUBAX", "kind": "customer", "name": "Company cancelling", "email": "cancelling@example.com", "metadata": {"account_id": "cancelling", "standing_reference": "70e53cc8-ed5c-4451-9030-d2fadead1b7b"}, "provider": "stripe", "accountId": "cancelling", "createdAt": 3476865603000}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(19, '{"id": "I-GTC36AP4E17S", "kind": "customer", "name": null, "email": null, "metadata": {}, "provider": "paypal", "accountId": "paused", "createdAt": 3476865603000}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(15, '{"id": "16E01K842DNXN4", "kind": "subscription", "pause": null, "price": {"id": "growth-USD-Monthly", "name": "growth", "amount": 4900, "currency": "usd", "interval": "month"}, "anchor": 3476865603000, "ending": {"at": 3477643205000, "by": "request", "decidedAt": 3477643205000}, "status": "ended", "balance": 0, "version": 3477643205000, "customer": {"id": "d33b12d8-45bf-4425-8863-6da60b4ebcd6", "kind": "customer", "name": "Company chargebee", "email": "chargebee@example.com", "metadata": {"account_id": "chargebee"}, "provider": "chargebee", "accountId": "chargebee", "createdAt": 3476865603000}, "invoices": [{"id": "48FUS5S7DPRCA0001", "price": {"id": "growth-USD-Monthly", "name": "growth", "amount": 4900, "currency": "usd", "interval": "month"}, "amount": 4900, "reason": "first", "status": "paid", "retryAt": null, "closedAt": 3476865603000, "failures": [], "gaveUpAt": null, "createdAt": 3476865603000, "periodEnd": 3479544003000, "proration": false, "refundedAt": null, "periodStart": 3476865603000}], "metadata": {}, "provider": "chargebee", "trialEnd": null, "cardWorks": true, "createdAt": 3476865603000, "periodEnd": 3479544003000, "updatedAt": 3477643205000, "periodStart": 3476865603000, "invoiceSeries": "48FUS5S7DPRCA", "pendingChange": null}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(7, '{"id": "cus_1XD92NCKCPLSRM", "kind": "customer", "name": "Company stripe", "email": "stripe@example.com", "metadata": {"account_id": "stripe", "standing_reference": "e859aced-e57a-49db-9204-915cc5095d82"}, "provider": "stripe", "accountId": "stripe", "createdAt": 3476865602000}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(8, '{"id": "cs_test_X0XAVC96TL305SENXYV2JVXPU16EK86B", "kind": "checkout", "order": {"id": "sub_X4WKNX96YK7J", "metadata": {"account_id": "stripe"}, "trialEnd": null}, "price": {"id": "price_growth_month", "name": "growth", "amount": 4900, "currency": "usd", "interval": "month"}, "status": "completed", "customer": {"id": "cus_1XD92NCKCPLSRM", "kind": "customer", "name": "Company stripe", "email": "stripe@example.com", "metadata": {"account_id": "stripe", "standing_reference": "e859aced-e57a-49db-9204-915cc5095d82"}, "provider": "stripe", "accountId": "stripe", "createdAt": 3476865602000}, "metadata": {}, "provider": "stripe", "cancelUrl": "https://app.example.com/billing", "createdAt": 3476865602000, "expiresAt": 3476952002000, "reference": "stripe", "successUrl": "https://app.example.com/billing?session_id={CHECKOUT_SESSION_ID}"}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(10, '{"id": "I-NK8X9D50PVS8", "kind": "customer", "name": null, "email": null, "metadata": {}, "provider": "paypal", "accountId": "paypal", "createdAt": 3476865602000}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(11, '{"id": "I-NK8X9D50PVS8", "kind": "checkout", "order": {"id": "I-NK8X9D50PVS8", "metadata": {}, "trialEnd": null}, "price": {"id": "P-GROWTH-MONTH", "name": "growth", "amount": 4900, "currency": "usd", "interval": "month"}, "status": "completed", "customer": {"id": "I-NK8X9D50PVS8", "kind": "customer", "name": null, "email": null, "metadata": {}, "provider": "paypal", "accountId": "paypal", "createdAt": 3476865602000}, "metadata": {}, "provider": "paypal", "cancelUrl": "https://app.example.com/billing", "createdAt": 3476865602000, "expiresAt": 3476876402000, "reference": null, "successUrl": "https://app.example.com/billing"}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(13, '{"id": "d33b12d8-45bf-4425-8863-6da60b4ebcd6", "kind": "customer", "name": "Company chargebee", "email": "chargebee@example.com", "metadata": {"account_id": "chargebee"}, "provider": "chargebee", "accountId": "chargebee", "createdAt": 3476865603000}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(14, '{"id": "3M6NS1BLGVE04BPUMJK5VDY5T7HMY8VJ", "kind": "checkout", "order": {"id": "16E01K842DNXN4", "metadata": {}, "trialEnd": null}, "price": {"id": "growth-USD-Monthly", "name": "growth", "amount": 4900, "currency": "usd", "interval": "month"}, "status": "completed", "customer": {"id": "d33b12d8-45bf-4425-8863-6da60b4ebcd6", "kind": "customer", "name": "Company chargebee", "email": "chargebee@example.com", "metadata": {"account_id": "chargebee"}, "provider": "chargebee", "accountId": "chargebee", "createdAt": 3476865603000}, "metadata": {}, "provider": "chargebee", "cancelUrl": "https://app.example.com/billing", "createdAt": 3476865603000, "expiresAt": 3476869203000, "reference": "chargebee", "successUrl": "https://app.example.com/billing"}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(12, '{"id": "I-NK8X9D50PVS8", "kind": "subscription", "pause": null, "price": {"id": "P-GROWTH-MONTH", "name": "growth", "amount": 4900, "currency": "usd", "interval": "month"}, "anchor": 3476865602000, "ending": {"at": 3477643205000, "by": "request", "decidedAt": 3477643205000}, "status": "ended", "balance": 0, "version": 3477643205000, "customer": {"id": "I-NK8X9D50PVS8", "kind": "customer", "name": null, "email": null, "metadata": {}, "provider": "paypal", "accountId": "paypal", "createdAt": 3476865602000}, "invoices": [{"id": "3PSAXMJLTHH5H0001", "price": {"id": "P-GROWTH-MONTH", "name": "growth", "amount": 4900, "currency": "usd", "interval": "month"}, "amount": 4900, "reason": "first", "status": "paid", "retryAt": null, "closedAt": 3476865602000, "failures": [], "gaveUpAt": null, "createdAt": 3476865602000, "periodEnd": 3479536800000, "proration": false, "refundedAt": null, "periodStart": 3476865602000}], "metadata": {}, "provider": "paypal", "trialEnd": null, "cardWorks": true, "createdAt": 3476865602000, "periodEnd": 3479536800000, "updatedAt": 3477643205000, "periodStart": 3476865602000, "invoiceSeries": "3PSAXMJLTHH5H", "pendingChange": null}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(17, '{"id": "cs_test_LP15J71N5XD9G59054J6RBYNPHGVAENT", "kind": "checkout", "order": {"id": "sub_PWYSXPRUVDKM", "metadata": {"account_id": "cancelling"}, "trialEnd": null}, "price": {"id": "price_starter_month", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "status": "completed", "customer": {"id": "cus_YGECR82VEGUBAX", "kind": "customer", "name": "Company cancelling", "email": "cancelling@example.com", "metadata": {"account_id": "cancelling", "standing_reference": "70e53cc8-ed5c-4451-9030-d2fadead1b7b"}, "provider": "stripe", "accountId": "cancelling", "createdAt": 3476865603000}, "metadata": {}, "provider": "stripe", "cancelUrl": "https://app.example.com/billing", "createdAt": 3476865603000, "expiresAt": 3476952003000, "reference": "cancelling", "successUrl": "https://app.example.com/billing?session_id={CHECKOUT_SESSION_ID}"}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(18, '{"id": "sub_PWYSXPRUVDKM", "kind": "subscription", "pause": null, "price": {"id": "price_starter_month", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "anchor": 3476865603000, "ending": {"at": 3479544003000, "by": "request", "flagged": false, "decidedAt": 3476865603000}, "status": "active", "balance": 0, "version": 3476865603003, "customer": {"id": "cus_YGECR82VEGUBAX", "kind": "customer", "name": "Company cancelling", "email": "cancelling@example.com", "metadata": {"account_id": "cancelling", "standing_reference": "70e53cc8-ed5c-4451-9030-d2fadead1b7b"}, "provider": "stripe", "accountId": "cancelling", "createdAt": 3476865603000}, "invoices": [{"id": "in_8T9L13UVMY0FW0001", "price": {"id": "price_starter_month", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "amount": 1900, "reason": "first", "status": "paid", "retryAt": null, "closedAt": 3476865603000, "failures": [], "gaveUpAt": null, "createdAt": 3476865603000, "periodEnd": 3479544003000, "proration": false, "refundedAt": null, "periodStart": 3476865603000}], "metadata": {"account_id": "cancelling"}, "provider": "stripe", "trialEnd": null, "cardWorks": true, "createdAt": 3476865603000, "periodEnd": 3479544003000, "updatedAt": 3476865603000, "periodStart": 3476865603000, "invoiceSeries": "8T9L13UVMY0FW", "pendingChange": null}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(3, '{"id": "sub_0HN8J360PHDV", "kind": "subscription", "pause": null, "price": {"id": "price_starter_month", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "anchor": 3473409600000, "ending": null, "status": "unpaid", "balance": 0, "version": 3477297600001, "customer": {"id": "cus_K02WD36VK8P7DT", "kind": "customer", "name": "Company unpaid", "email": "unpaid@example.com", "metadata": {"account_id": "unpaid", "standing_reference": "b0dbbca5-1fdd-4eb0-bb77-5a08bff7539b"}, "provider": "stripe", "accountId": "unpaid", "createdAt": 3473409600000}, "invoices": [{"id": "in_YY4V4VPNY6V2X0001", "price": {"id": "price_starter_month", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "amount": 1900, "reason": "first", "status": "paid", "retryAt": null, "closedAt": 3473409600000, "failures": [], "gaveUpAt": null, "createdAt": 3473409600000, "periodEnd": 3476088000000, "proration": false, "refundedAt": null, "periodStart": 3473409600000}, {"id": "in_YY4V4VPNY6V2X0002", "price": {"id": "price_starter_month", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "amount": 1900, "reason": "renewal", "status": "open", "retryAt": null, "closedAt": null, "failures": [3476088000000, 3476347200000, 3476692800000, 3477297600000], "gaveUpAt": 3477297600000, "createdAt": 3476088000000, "periodEnd": 3478593600000, "proration": false, "refundedAt": null, "periodStart": 3476088000000}], "metadata": {"account_id": "unpaid"}, "provider": "stripe", "trialEnd": null, "cardWorks": false, "createdAt": 3473409600000, "periodEnd": 3478593600000, "updatedAt": 3477297600000, "periodStart": 3476088000000, "invoiceSeries": "YY4V4VPNY6V2X", "pendingChange": null}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT),
	(6, '{"id": "16RHRCSGMPJRC5", "kind": "subscription", "pause": null, "price": {"id": "starter-USD-Monthly", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "anchor": 3474273600000, "ending": null, "status": "past_due", "balance": 0, "version": 3477384000000, "customer": {"id": "0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6", "kind": "customer", "name": "Company past-due", "email": "past-due@example.com", "metadata": {"account_id": "past-due"}, "provider": "chargebee", "accountId": "past-due", "createdAt": 3474273600000}, "invoices": [{"id": "061TWBBAEWDAW0001", "price": {"id": "starter-USD-Monthly", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "amount": 1900, "reason": "first", "status": "paid", "retryAt": null, "closedAt": 3474273600000, "failures": [], "gaveUpAt": null, "createdAt": 3474273600000, "periodEnd": 3476779200000, "proration": false, "refundedAt": null, "periodStart": 3474273600000}, {"id": "061TWBBAEWDAW0002", "price": {"id": "starter-USD-Monthly", "name": "starter", "amount": 1900, "currency": "usd", "interval": "month"}, "amount": 1900, "reason": "renewal", "status": "open", "retryAt": 3477988800000, "closedAt": null, "failures": [3476779200000, 3477038400000, 3477384000000], "gaveUpAt": null, "createdAt": 3476779200000, "periodEnd": 3479457600000, "proration": false, "refundedAt": null, "periodStart": 3476779200000}], "metadata": {}, "provider": "chargebee", "trialEnd": null, "cardWorks": false, "createdAt": 3474273600000, "periodEnd": 3479457600000, "updatedAt": 3477384000000, "periodStart": 3476779200000, "invoiceSeries": "061TWBBAEWDAW", "pendingChange": null}', DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT, DEFAULT);

INSERT INTO public.sandbox_state VALUES
	(true, 1679533016890, '{}');

INSERT INTO public.sign_ins VALUES
	(1, 4, '\3578,\321Pg\337\367\200{"\326\247\253X\253\331\0370\015\217\343\320]\264\250\256\246\242\347>\253', '127.0.0.1', 'node', '2026-12-24 11:03:03.671+00', '2026-12-24 11:03:03.671+00', '2026-12-24 13:03:03.671+00');

INSERT INTO public.subscriptions VALUES
	(7, 14, 'paypal', 'I-GTC36AP4E17S', '{"id": "I-GTC36AP4E17S", "pause": "voluntary", "endsAt": null, "status": "paused", "endedBy": null, "started": true, "priceIds": ["P-STARTER-MONTH"], "renewsAt": null, "stoppedAt": 3476865603000, "customerId": "I-GTC36AP4E17S", "lastPaidAt": 3476865603000, "paymentUrl": null, "reversible": false, "paidThrough": 3479536800000, "successorId": null, "overdueSince": null, "providerStatus": "SUSPENDED"}', 44, '2080-03-14 12:00:00.19+00', NULL),
	(4, 11, 'paypal', 'I-NK8X9D50PVS8', '{"id": "I-NK8X9D50PVS8", "pause": null, "endsAt": null, "status": "active", "endedBy": null, "started": true, "priceIds": ["P-GROWTH-MONTH"], "renewsAt": 3479536800000, "stoppedAt": null, "customerId": "I-NK8X9D50PVS8", "lastPaidAt": 3476865602000, "paymentUrl": null, "reversible": false, "paidThrough": 3479536800000, "successorId": null, "overdueSince": null, "providerStatus": "ACTIVE"}', 46, '2080-03-14 12:00:00.203+00', NULL),
	(1, 4, 'stripe', 'sub_0HN8J360PHDV', '{"id": "sub_0HN8J360PHDV", "pause": null, "endsAt": null, "status": "suspended", "endedBy": null, "started": true, "priceIds": ["price_starter_month"], "renewsAt": null, "stoppedAt": null, "customerId": "cus_K02WD36VK8P7DT", "lastPaidAt": 3473409600000, "paymentUrl": "http://standing.example.com/sandbox/stripe/invoices/in_YY4V4VPNY6V2X0002", "reversible": false, "paidThrough": 3476088000000, "successorId": null, "overdueSince": 3476088000000, "providerStatus": "unpaid"}', 49, '2080-03-14 12:00:00.311+00', NULL),
	(2, 6, 'chargebee', '16RHRCSGMPJRC5', '{"id": "16RHRCSGMPJRC5", "pause": null, "endsAt": null, "status": "past_due", "endedBy": null, "started": true, "priceIds": ["starter-USD-Monthly"], "renewsAt": 3479457600000, "stoppedAt": null, "customerId": "0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6", "lastPaidAt": 3474273600000, "paymentUrl": null, "reversible": false, "paidThrough": 3476779200000, "successorId": null, "overdueSince": 3476779200000, "providerStatus": "active"}', 50, '2080-03-14 12:00:00.32+00', NULL),
	(3, 10, 'stripe', 'sub_X4WKNX96YK7J', '{"id": "sub_X4WKNX96YK7J", "pause": null, "endsAt": null, "status": "active", "endedBy": null, "started": true, "priceIds": ["price_growth_month"], "renewsAt": 3479544002000, "stoppedAt": null, "customerId": "cus_1XD92NCKCPLSRM", "lastPaidAt": 3476865602000, "paymentUrl": null, "reversible": false, "paidThrough": 3479544002000, "successorId": null, "overdueSince": null, "providerStatus": "active"}', 42, '2080-03-14 12:00:00.168+00', NULL),
	(6, 13, 'stripe', 'sub_PWYSXPRUVDKM', '{"id": "sub_PWYSXPRUVDKM", "pause": null, "endsAt": 3479544003000, "status": "cancelled", "endedBy": "request", "started": true, "priceIds": ["price_starter_month"], "renewsAt": null, "stoppedAt": null, "customerId": "cus_YGECR82VEGUBAX", "lastPaidAt": 3476865603000, "paymentUrl": null, "reversible": true, "paidThrough": 3479544003000, "successorId": null, "overdueSince": null, "providerStatus": "active"}', 43, '2080-03-14 12:00:00.178+00', NULL),
	(5, 12, 'chargebee', '16E01K842DNXN4', '{"id": "16E01K842DNXN4", "pause": null, "endsAt": null, "status": "active", "endedBy": null, "started": true, "priceIds": ["growth-USD-Monthly"], "renewsAt": 3479544003000, "stoppedAt": null, "customerId": "d33b12d8-45bf-4425-8863-6da60b4ebcd6", "lastPaidAt": 3476865603000, "paymentUrl": null, "reversible": false, "paidThrough": 3479544003000, "successorId": null, "overdueSince": null, "providerStatus": "active"}', 40, '2080-03-14 12:00:00.184+00', NULL);

INSERT INTO public.system_admins VALUES
	(1, 'sandbox@standing.test', 'admin', NULL, NULL, 0, '2026-12-24 11:02:57.454+00', NULL, NULL),
	(2, 'admin-staff@example.com', 'admin', '$argon2id$v=19$m=19456,t=2,p=1$3FHEQdfgwtPZtSeSlLFpCg$hKkkeU3XbCMJrE3NJi/v7a93wKXcu9KPet1M3VJ23CA', NULL, 0, '2080-03-14 12:00:00.474+00', NULL, NULL),
	(3, 'viewer-staff@example.com', 'viewer', '$argon2id$v=19$m=19456,t=2,p=1$LvNw+py5ebuRh39yz8+PWg$0TTjzYe1Ve4iGis9JLrxJqnJ4pMIpZgQG9WFrP287b8', NULL, 0, '2080-03-14 12:00:00.5+00', NULL, NULL),
	(4, 'careful-staff@example.com', 'admin', '$argon2id$v=19$m=19456,t=2,p=1$8QoPQJAMnyiJqwnIC3qW5w$OnEFTXqo4tXdz3/T/R9KKsW+XX0qojPR5wQ2pt3KZ3s', '\323\272T\255\201\213\340\375\1777x%\024\245\372\2204\305\376\254<\236\031A\005\327\320\354>\2329\254\230\305\177\344''\235CZ\347y6.\007\265`\335\\\352\363J\213G\371~w\325J\216', 0, '2080-03-14 12:00:00.527+00', '2026-12-24 11:03:03.671+00', NULL);

INSERT INTO public.tallies VALUES
	('state', 'complimentary', 1),
	('trialStarted', '2080-01-05', 3),
	('trialStarted', '2080-01-25', 1),
	('firstPaid', '2080-01-25', 1),
	('firstPaid', '2080-02-04', 1),
	('trialStarted', '2080-02-04', 2),
	('trialEnding', '2080-03-25', 1),
	('trialEnding', '2080-03-11', 1),
	('trialStarted', '2080-02-19', 2),
	('flag', 'lapsed', 3),
	('state', 'deleted', 1),
	('flag', 'paying', -1),
	('state', 'past_due_grace', 1),
	('state', 'subscribed', -1),
	('trialEnding', '2080-03-11', -1),
	('flag', 'lapsed', 1),
	('state', 'trial_grace', 1),
	('state', 'trial_active', -1),
	('trialEnding', '2080-03-26', 1),
	('plan', 'growth', 3),
	('firstPaid', '2080-03-05', 5),
	('flag', 'paying', 7),
	('flag', 'deletionComing', 1),
	('flag', 'converted', 7),
	('plan', 'starter', 11),
	('state', 'trial_grace', 1),
	('state', 'archived', 1),
	('state', 'trial_active', 3),
	('trialStarted', '2080-03-05', 6),
	('flag', 'paymentFailed', 2),
	('state', 'subscribed', 7),
	('flag', 'deletionComing', 1),
	('state', 'trial_grace', -1),
	('state', 'archived', 1),
	('plan', 'starter', 1),
	('state', 'pending_verification', 1),
	('plan', 'starter', 1),
	('state', 'pending_verification', 1),
	('trialStarted', '2080-03-14', 1),
	('trialEnding', '2080-04-04', 1),
	('state', 'pending_verification', -1),
	('state', 'trial_active', 1),
	('plan', 'starter', 1),
	('state', 'pending_verification', 1),
	('trialStarted', '2080-03-14', 1),
	('trialEnding', '2080-04-04', 1),
	('state', 'pending_verification', -1),
	('state', 'trial_active', 1),
	('plan', 'starter', 1),
	('state', 'pending_verification', 1),
	('trialStarted', '2080-03-14', 1),
	('trialEnding', '2080-04-04', 1),
	('state', 'pending_verification', -1),
	('state', 'trial_active', 1);

INSERT INTO public.trial_reminders VALUES
	(2, '2080-01-25 12:00:00.036+00'),
	(1, '2080-01-25 12:00:00.399+00'),
	(5, '2080-02-19 12:00:00.019+00'),
	(8, '2080-02-19 12:00:00.169+00'),
	(7, '2080-03-05 12:00:00.022+00');

INSERT INTO public.verification_links VALUES
	('4\245\353I\350\343\253\026\240jX*\341\300\336\3346<\006/^\263\306\271\271\367\234o\0055\201\004', 15, '2080-03-15 12:00:00.355+00', false);

INSERT INTO public.webhook_events VALUES
	(7, 'stripe', 'evt_U8G0CJCLGMA89LS8NVCFL8NM', 'customer.subscription.updated', 'subscription:sub_0HN8J360PHDV', 'cus_K02WD36VK8P7DT', '{\012  "id": "evt_U8G0CJCLGMA89LS8NVCFL8NM",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476088000,\012  "data": {\012    "object": {\012      "id": "sub_0HN8J360PHDV",\012      "object": "subscription",\012      "billing_cycle_anchor": 3473409600,\012      "billing_mode": {\012        "type": "flexible"\012      },\012      "cancel_at": null,\012      "cancel_at_period_end": false,\012      "canceled_at": null,\012      "cancellation_details": {\012        "comment": null,\012        "feedback": null,\012        "reason": null\012      },\012      "collection_method": "charge_automatically",\012      "created": 3473409600,\012      "currency": "usd",\012      "customer": "cus_K02WD36VK8P7DT",\012      "ended_at": null,\012      "items": {\012        "object": "list",\012        "data": [\012          {\012            "id": "si_0HN8J360PHDV",\012            "object": "subscription_item",\012            "current_period_start": 3476088000,\012            "current_period_end": 3478593600,\012            "price": {\012              "id": "price_starter_month",\012              "object": "price",\012              "active": true,\012              "billing_scheme": "per_unit",\012              "currency": "usd",\012              "livemode": false,\012              "nickname": "starter",\012              "product": "prod_sandbox",\012              "recurring": {\012                "interval": "month",\012                "interval_count": 1,\012                "usage_type": "licensed"\012              },\012              "type": "recurring",\012              "unit_amount": 1900\012            },\012            "quantity": 1,\012            "subscription": "sub_0HN8J360PHDV"\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/subscription_items?subscription=sub_0HN8J360PHDV"\012      },\012      "latest_invoice": "in_YY4V4VPNY6V2X0002",\012      "livemode": false,\012      "metadata": {\012        "account_id": "unpaid"\012      },\012      "pause_collection": null,\012      "pending_update": null,\012      "start_date": 3473409600,\012      "status": "active",\012      "trial_end": null,\012      "trial_start": null\012    }\012  },\012  "livemode": false,\012  "type": "customer.subscription.updated"\012}', 'applied', 1, NULL, 4, '2080-02-26 12:00:00.063+00', '2080-02-26 12:00:00.173+00'),
	(13, 'stripe', 'evt_S0C1KTCY3X6YKC8E6641BJ3K', 'invoice.payment_failed', 'subscription:sub_0HN8J360PHDV', 'cus_K02WD36VK8P7DT', '{\012  "id": "evt_S0C1KTCY3X6YKC8E6641BJ3K",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476692800,\012  "data": {\012    "object": {\012      "id": "in_YY4V4VPNY6V2X0002",\012      "object": "invoice",\012      "amount_due": 1900,\012      "amount_paid": 0,\012      "amount_remaining": 1900,\012      "attempt_count": 3,\012      "billing_reason": "subscription_cycle",\012      "collection_method": "charge_automatically",\012      "created": 3476088000,\012      "currency": "usd",\012      "customer": "cus_K02WD36VK8P7DT",\012      "due_date": null,\012      "hosted_invoice_url": "http://standing.example.com/sandbox/stripe/invoices/in_YY4V4VPNY6V2X0002",\012      "lines": {\012        "object": "list",\012        "data": [\012          {\012            "id": "il_YY4V4VPNY6V2X0002",\012            "object": "line_item",\012            "amount": 1900,\012            "currency": "usd",\012            "description": "1 \303\227 starter",\012            "parent": {\012              "type": "subscription_item_details",\012              "subscription_item_details": {\012                "proration": false,\012                "subscription": "sub_0HN8J360PHDV",\012                "subscription_item": "si_0HN8J360PHDV"\012              }\012            },\012            "period": {\012              "start": 3476088000,\012              "end": 3478593600\012            },\012            "pricing": {\012              "type": "price_details",\012              "price_details": {\012                "price": "price_starter_month",\012                "product": "prod_sandbox"\012              }\012            },\012            "quantity": 1\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/invoices/in_YY4V4VPNY6V2X0002/lines"\012      },\012      "livemode": false,\012      "next_payment_attempt": 3477297600,\012      "number": "YY4V4VPN-0002",\012      "parent": {\012        "type": "subscription_details",\012        "subscription_details": {\012          "metadata": {\012            "account_id": "unpaid"\012          },\012          "subscription": "sub_0HN8J360PHDV"\012        }\012      },\012      "period_start": 3473409600,\012      "period_end": 3476088000,\012      "post_payment_credit_notes_amount": 0,\012      "status": "open",\012      "status_transitions": {\012        "finalized_at": 3476088000,\012        "marked_uncollectible_at": null,\012        "paid_at": null,\012        "voided_at": null\012      },\012      "subtotal": 1900,\012      "total": 1900\012    }\012  },\012  "livemode": false,\012  "type": "invoice.payment_failed"\012}', 'applied', 1, NULL, 4, '2080-03-05 12:00:00.102+00', '2080-03-05 12:00:00.239+00'),
	(29, 'paypal', 'WH-62500LKAK6S8CF0D7-HULXPELJB7MGA91J0', 'PAYMENT.SALE.COMPLETED', 'subscription:I-GTC36AP4E17S', 'I-GTC36AP4E17S', '{"id":"WH-62500LKAK6S8CF0D7-HULXPELJB7MGA91J0","event_version":"1.0","create_time":"2080-03-05T12:00:03.000Z","resource_type":"sale","event_type":"PAYMENT.SALE.COMPLETED","resource":{"amount":{"total":"19.00","currency":"USD"},"state":"completed","create_time":"2080-03-05T12:00:03Z","update_time":"2080-03-05T12:00:03Z","id":"7XPKWPF85CPHV0001","billing_agreement_id":"I-GTC36AP4E17S","custom":"paused"},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/notifications\\/webhooks-events\\/WH-62500LKAK6S8CF0D7-HULXPELJB7MGA91J0","rel":"self","method":"GET"}]}', 'applied', 1, NULL, 14, '2080-03-05 12:00:03.473+00', '2080-03-05 12:00:03.506+00'),
	(8, 'stripe', 'evt_YMKJ2GDHFFKWSJ676883256G', 'customer.subscription.updated', 'subscription:sub_0HN8J360PHDV', 'cus_K02WD36VK8P7DT', '{\012  "id": "evt_YMKJ2GDHFFKWSJ676883256G",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476088000,\012  "data": {\012    "object": {\012      "id": "sub_0HN8J360PHDV",\012      "object": "subscription",\012      "billing_cycle_anchor": 3473409600,\012      "billing_mode": {\012        "type": "flexible"\012      },\012      "cancel_at": null,\012      "cancel_at_period_end": false,\012      "canceled_at": null,\012      "cancellation_details": {\012        "comment": null,\012        "feedback": null,\012        "reason": null\012      },\012      "collection_method": "charge_automatically",\012      "created": 3473409600,\012      "currency": "usd",\012      "customer": "cus_K02WD36VK8P7DT",\012      "ended_at": null,\012      "items": {\012        "object": "list",\012        "data": [\012          {\012            "id": "si_0HN8J360PHDV",\012            "object": "subscription_item",\012            "current_period_start": 3476088000,\012            "current_period_end": 3478593600,\012            "price": {\012              "id": "price_starter_month",\012              "object": "price",\012              "active": true,\012              "billing_scheme": "per_unit",\012              "currency": "usd",\012              "livemode": false,\012              "nickname": "starter",\012              "product": "prod_sandbox",\012              "recurring": {\012                "interval": "month",\012                "interval_count": 1,\012                "usage_type": "licensed"\012              },\012              "type": "recurring",\012              "unit_amount": 1900\012            },\012            "quantity": 1,\012            "subscription": "sub_0HN8J360PHDV"\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/subscription_items?subscription=sub_0HN8J360PHDV"\012      },\012      "latest_invoice": "in_YY4V4VPNY6V2X0002",\012      "livemode": false,\012      "metadata": {\012        "account_id": "unpaid"\012      },\012      "pause_collection": null,\012      "pending_update": null,\012      "start_date": 3473409600,\012      "status": "past_due",\012      "trial_end": null,\012      "trial_start": null\012    }\012  },\012  "livemode": false,\012  "type": "customer.subscription.updated"\012}', 'applied', 1, NULL, 4, '2080-02-26 12:00:00.081+00', '2080-02-26 12:00:00.197+00'),
	(9, 'stripe', 'evt_P1H5E4V3AL9MBRUMRSJ4G9NF', 'invoice.payment_failed', 'subscription:sub_0HN8J360PHDV', 'cus_K02WD36VK8P7DT', '{\012  "id": "evt_P1H5E4V3AL9MBRUMRSJ4G9NF",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476088000,\012  "data": {\012    "object": {\012      "id": "in_YY4V4VPNY6V2X0002",\012      "object": "invoice",\012      "amount_due": 1900,\012      "amount_paid": 0,\012      "amount_remaining": 1900,\012      "attempt_count": 1,\012      "billing_reason": "subscription_cycle",\012      "collection_method": "charge_automatically",\012      "created": 3476088000,\012      "currency": "usd",\012      "customer": "cus_K02WD36VK8P7DT",\012      "due_date": null,\012      "hosted_invoice_url": "http://standing.example.com/sandbox/stripe/invoices/in_YY4V4VPNY6V2X0002",\012      "lines": {\012        "object": "list",\012        "data": [\012          {\012            "id": "il_YY4V4VPNY6V2X0002",\012            "object": "line_item",\012            "amount": 1900,\012            "currency": "usd",\012            "description": "1 \303\227 starter",\012            "parent": {\012              "type": "subscription_item_details",\012              "subscription_item_details": {\012                "proration": false,\012                "subscription": "sub_0HN8J360PHDV",\012                "subscription_item": "si_0HN8J360PHDV"\012              }\012            },\012            "period": {\012              "start": 3476088000,\012              "end": 3478593600\012            },\012            "pricing": {\012              "type": "price_details",\012              "price_details": {\012                "price": "price_starter_month",\012                "product": "prod_sandbox"\012              }\012            },\012            "quantity": 1\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/invoices/in_YY4V4VPNY6V2X0002/lines"\012      },\012      "livemode": false,\012      "next_payment_attempt": 3476347200,\012      "number": "YY4V4VPN-0002",\012      "parent": {\012        "type": "subscription_details",\012        "subscription_details": {\012          "metadata": {\012            "account_id": "unpaid"\012          },\012          "subscription": "sub_0HN8J360PHDV"\012        }\012      },\012      "period_start": 3473409600,\012      "period_end": 3476088000,\012      "post_payment_credit_notes_amount": 0,\012      "status": "open",\012      "status_transitions": {\012        "finalized_at": 3476088000,\012        "marked_uncollectible_at": null,\012        "paid_at": null,\012        "voided_at": null\012      },\012      "subtotal": 1900,\012      "total": 1900\012    }\012  },\012  "livemode": false,\012  "type": "invoice.payment_failed"\012}', 'applied', 1, NULL, 4, '2080-02-26 12:00:00.105+00', '2080-02-26 12:00:00.197+00'),
	(10, 'chargebee', 'ev_7EGNRMLTHTLKPP3P', 'subscription_renewed', 'subscription:16RHRCSGMPJRC5', '0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6', '{"id":"ev_7EGNRMLTHTLKPP3P","occurred_at":3476779200,"source":"system","object":"event","api_version":"v2","event_type":"subscription_renewed","content":{"subscription":{"id":"16RHRCSGMPJRC5","customer_id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","status":"active","billing_period":1,"billing_period_unit":"month","current_term_start":3476779200,"current_term_end":3479457600,"next_billing_at":3479457600,"created_at":3474273600,"started_at":3474273600,"activated_at":3474273600,"updated_at":3476779200,"has_scheduled_changes":false,"resource_version":3476779200000,"deleted":false,"object":"subscription","currency_code":"USD","subscription_items":[{"item_price_id":"starter-USD-Monthly","item_type":"plan","quantity":1,"unit_price":1900,"amount":1900,"object":"subscription_item"}],"due_invoices_count":1,"due_since":3476779200,"total_dues":1900},"customer":{"id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","email":"past-due@example.com","company":"Company past-due","auto_collection":"on","net_term_days":0,"created_at":3474273600,"updated_at":3474273600,"resource_version":3474273600000,"deleted":false,"object":"customer","meta_data":{"account_id":"past-due"}}}}', 'applied', 1, NULL, 6, '2080-03-05 12:00:00.064+00', '2080-03-05 12:00:00.171+00'),
	(11, 'stripe', 'evt_0YRN49V3H69L64FWEYTNP6J9', 'invoice.payment_failed', 'subscription:sub_0HN8J360PHDV', 'cus_K02WD36VK8P7DT', '{\012  "id": "evt_0YRN49V3H69L64FWEYTNP6J9",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476347200,\012  "data": {\012    "object": {\012      "id": "in_YY4V4VPNY6V2X0002",\012      "object": "invoice",\012      "amount_due": 1900,\012      "amount_paid": 0,\012      "amount_remaining": 1900,\012      "attempt_count": 2,\012      "billing_reason": "subscription_cycle",\012      "collection_method": "charge_automatically",\012      "created": 3476088000,\012      "currency": "usd",\012      "customer": "cus_K02WD36VK8P7DT",\012      "due_date": null,\012      "hosted_invoice_url": "http://standing.example.com/sandbox/stripe/invoices/in_YY4V4VPNY6V2X0002",\012      "lines": {\012        "object": "list",\012        "data": [\012          {\012            "id": "il_YY4V4VPNY6V2X0002",\012            "object": "line_item",\012            "amount": 1900,\012            "currency": "usd",\012            "description": "1 \303\227 starter",\012            "parent": {\012              "type": "subscription_item_details",\012              "subscription_item_details": {\012                "proration": false,\012                "subscription": "sub_0HN8J360PHDV",\012                "subscription_item": "si_0HN8J360PHDV"\012              }\012            },\012            "period": {\012              "start": 3476088000,\012              "end": 3478593600\012            },\012            "pricing": {\012              "type": "price_details",\012              "price_details": {\012                "price": "price_starter_month",\012                "product": "prod_sandbox"\012              }\012            },\012            "quantity": 1\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/invoices/in_YY4V4VPNY6V2X0002/lines"\012      },\012      "livemode": false,\012      "next_payment_attempt": 3476692800,\012      "number": "YY4V4VPN-0002",\012      "parent": {\012        "type": "subscription_details",\012        "subscription_details": {\012          "metadata": {\012            "account_id": "unpaid"\012          },\012          "subscription": "sub_0HN8J360PHDV"\012        }\012      },\012      "period_start": 3473409600,\012      "period_end": 3476088000,\012      "post_payment_credit_notes_amount": 0,\012      "status": "open",\012      "status_transitions": {\012        "finalized_at": 3476088000,\012        "marked_uncollectible_at": null,\012        "paid_at": null,\012        "voided_at": null\012      },\012      "subtotal": 1900,\012      "total": 1900\012    }\012  },\012  "livemode": false,\012  "type": "invoice.payment_failed"\012}', 'applied', 1, NULL, 4, '2080-03-05 12:00:00.064+00', '2080-03-05 12:00:00.198+00'),
	(12, 'chargebee', 'ev_KTX2Y5VEVJG4CVAJ', 'payment_failed', 'subscription:16RHRCSGMPJRC5', '0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6', '{"id":"ev_KTX2Y5VEVJG4CVAJ","occurred_at":3476779200,"source":"system","object":"event","api_version":"v2","event_type":"payment_failed","content":{"subscription":{"id":"16RHRCSGMPJRC5","customer_id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","status":"active","billing_period":1,"billing_period_unit":"month","current_term_start":3476779200,"current_term_end":3479457600,"next_billing_at":3479457600,"created_at":3474273600,"started_at":3474273600,"activated_at":3474273600,"updated_at":3476779200,"has_scheduled_changes":false,"resource_version":3476779200002,"deleted":false,"object":"subscription","currency_code":"USD","subscription_items":[{"item_price_id":"starter-USD-Monthly","item_type":"plan","quantity":1,"unit_price":1900,"amount":1900,"object":"subscription_item"}],"due_invoices_count":1,"due_since":3476779200,"total_dues":1900},"customer":{"id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","email":"past-due@example.com","company":"Company past-due","auto_collection":"on","net_term_days":0,"created_at":3474273600,"updated_at":3474273600,"resource_version":3474273600000,"deleted":false,"object":"customer","meta_data":{"account_id":"past-due"}},"invoice":{"id":"061TWBBAEWDAW0002","customer_id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","subscription_id":"16RHRCSGMPJRC5","recurring":true,"status":"payment_due","date":3476779200,"due_date":3476779200,"net_term_days":0,"total":1900,"sub_total":1900,"amount_paid":0,"amount_adjusted":0,"write_off_amount":0,"credits_applied":0,"amount_due":1900,"dunning_status":"in_progress","next_retry_at":3477038400,"first_invoice":false,"currency_code":"USD","deleted":false,"object":"invoice","line_items":[{"id":"li_061TWBBAEWDAW0002","date_from":3476779200,"date_to":3479457600,"unit_amount":1900,"quantity":1,"amount":1900,"description":"starter","entity_type":"plan_item_price","entity_id":"starter-USD-Monthly","subscription_id":"16RHRCSGMPJRC5","object":"line_item"}],"linked_payments":[{"txn_id":"txn_061TWBBAEWDAW00020","applied_amount":1900,"applied_at":3476779200,"txn_status":"failure","txn_date":3476779200,"txn_amount":1900}],"adjustment_credit_notes":[],"issued_credit_notes":[]}}}', 'applied', 1, NULL, 6, '2080-03-05 12:00:00.092+00', '2080-03-05 12:00:00.23+00'),
	(14, 'stripe', 'evt_K6480KJE72KBXLF1EV5D1AYE', 'customer.subscription.created', 'subscription:sub_X4WKNX96YK7J', 'cus_1XD92NCKCPLSRM', '{\012  "id": "evt_K6480KJE72KBXLF1EV5D1AYE",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476865602,\012  "data": {\012    "object": {\012      "id": "sub_X4WKNX96YK7J",\012      "object": "subscription",\012      "billing_cycle_anchor": 3476865602,\012      "billing_mode": {\012        "type": "flexible"\012      },\012      "cancel_at": null,\012      "cancel_at_period_end": false,\012      "canceled_at": null,\012      "cancellation_details": {\012        "comment": null,\012        "feedback": null,\012        "reason": null\012      },\012      "collection_method": "charge_automatically",\012      "created": 3476865602,\012      "currency": "usd",\012      "customer": "cus_1XD92NCKCPLSRM",\012      "ended_at": null,\012      "items": {\012        "object": "list",\012        "data": [\012          {\012            "id": "si_X4WKNX96YK7J",\012            "object": "subscription_item",\012            "current_period_start": 3476865602,\012            "current_period_end": 3479544002,\012            "price": {\012              "id": "price_growth_month",\012              "object": "price",\012              "active": true,\012              "billing_scheme": "per_unit",\012              "currency": "usd",\012              "livemode": false,\012              "nickname": "growth",\012              "product": "prod_sandbox",\012              "recurring": {\012                "interval": "month",\012                "interval_count": 1,\012                "usage_type": "licensed"\012              },\012              "type": "recurring",\012              "unit_amount": 4900\012            },\012            "quantity": 1,\012            "subscription": "sub_X4WKNX96YK7J"\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/subscription_items?subscription=sub_X4WKNX96YK7J"\012      },\012      "latest_invoice": "in_E3Y0DR6XRYJER0001",\012      "livemode": false,\012      "metadata": {\012        "account_id": "stripe"\012      },\012      "pause_collection": null,\012      "pending_update": null,\012      "start_date": 3476865602,\012      "status": "incomplete",\012      "trial_end": null,\012      "trial_start": null\012    }\012  },\012  "livemode": false,\012  "type": "customer.subscription.created"\012}', 'applied', 1, NULL, 10, '2080-03-05 12:00:02.649+00', '2080-03-05 12:00:02.754+00'),
	(15, 'stripe', 'evt_39V5J32TED2F9A6X50BSH271', 'invoice.paid', 'subscription:sub_X4WKNX96YK7J', 'cus_1XD92NCKCPLSRM', '{\012  "id": "evt_39V5J32TED2F9A6X50BSH271",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476865602,\012  "data": {\012    "object": {\012      "id": "in_E3Y0DR6XRYJER0001",\012      "object": "invoice",\012      "amount_due": 4900,\012      "amount_paid": 4900,\012      "amount_remaining": 0,\012      "attempt_count": 1,\012      "billing_reason": "subscription_create",\012      "collection_method": "charge_automatically",\012      "created": 3476865602,\012      "currency": "usd",\012      "customer": "cus_1XD92NCKCPLSRM",\012      "due_date": null,\012      "hosted_invoice_url": "http://standing.example.com/sandbox/stripe/invoices/in_E3Y0DR6XRYJER0001",\012      "lines": {\012        "object": "list",\012        "data": [\012          {\012            "id": "il_E3Y0DR6XRYJER0001",\012            "object": "line_item",\012            "amount": 4900,\012            "currency": "usd",\012            "description": "1 \303\227 growth",\012            "parent": {\012              "type": "subscription_item_details",\012              "subscription_item_details": {\012                "proration": false,\012                "subscription": "sub_X4WKNX96YK7J",\012                "subscription_item": "si_X4WKNX96YK7J"\012              }\012            },\012            "period": {\012              "start": 3476865602,\012              "end": 3479544002\012            },\012            "pricing": {\012              "type": "price_details",\012              "price_details": {\012                "price": "price_growth_month",\012                "product": "prod_sandbox"\012              }\012            },\012            "quantity": 1\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/invoices/in_E3Y0DR6XRYJER0001/lines"\012      },\012      "livemode": false,\012      "next_payment_attempt": null,\012      "number": "E3Y0DR6X-0001",\012      "parent": {\012        "type": "subscription_details",\012        "subscription_details": {\012          "metadata": {\012            "account_id": "stripe"\012          },\012          "subscription": "sub_X4WKNX96YK7J"\012        }\012      },\012      "period_start": 3476865602,\012      "period_end": 3476865602,\012      "post_payment_credit_notes_amount": 0,\012      "status": "paid",\012      "status_transitions": {\012        "finalized_at": 3476865602,\012        "marked_uncollectible_at": null,\012        "paid_at": 3476865602,\012        "voided_at": null\012      },\012      "subtotal": 4900,\012      "total": 4900\012    }\012  },\012  "livemode": false,\012  "type": "invoice.paid"\012}', 'applied', 1, NULL, 10, '2080-03-05 12:00:02.669+00', '2080-03-05 12:00:02.784+00'),
	(16, 'stripe', 'evt_XTM5595Y4XXKDCVJ28CPLKV9', 'customer.subscription.updated', 'subscription:sub_X4WKNX96YK7J', 'cus_1XD92NCKCPLSRM', '{\012  "id": "evt_XTM5595Y4XXKDCVJ28CPLKV9",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476865602,\012  "data": {\012    "object": {\012      "id": "sub_X4WKNX96YK7J",\012      "object": "subscription",\012      "billing_cycle_anchor": 3476865602,\012      "billing_mode": {\012        "type": "flexible"\012      },\012      "cancel_at": null,\012      "cancel_at_period_end": false,\012      "canceled_at": null,\012      "cancellation_details": {\012        "comment": null,\012        "feedback": null,\012        "reason": null\012      },\012      "collection_method": "charge_automatically",\012      "created": 3476865602,\012      "currency": "usd",\012      "customer": "cus_1XD92NCKCPLSRM",\012      "ended_at": null,\012      "items": {\012        "object": "list",\012        "data": [\012          {\012            "id": "si_X4WKNX96YK7J",\012            "object": "subscription_item",\012            "current_period_start": 3476865602,\012            "current_period_end": 3479544002,\012            "price": {\012              "id": "price_growth_month",\012              "object": "price",\012              "active": true,\012              "billing_scheme": "per_unit",\012              "currency": "usd",\012              "livemode": false,\012              "nickname": "growth",\012              "product": "prod_sandbox",\012              "recurring": {\012                "interval": "month",\012                "interval_count": 1,\012                "usage_type": "licensed"\012              },\012              "type": "recurring",\012              "unit_amount": 4900\012            },\012            "quantity": 1,\012            "subscription": "sub_X4WKNX96YK7J"\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/subscription_items?subscription=sub_X4WKNX96YK7J"\012      },\012      "latest_invoice": "in_E3Y0DR6XRYJER0001",\012      "livemode": false,\012      "metadata": {\012        "account_id": "stripe"\012      },\012      "pause_collection": null,\012      "pending_update": null,\012      "start_date": 3476865602,\012      "status": "active",\012      "trial_end": null,\012      "trial_start": null\012    }\012  },\012  "livemode": false,\012  "type": "customer.subscription.updated"\012}', 'applied', 1, NULL, 10, '2080-03-05 12:00:02.687+00', '2080-03-05 12:00:02.784+00'),
	(17, 'stripe', 'evt_T2ERGUR9BEN4H7C1WL0MMB92', 'checkout.session.completed', 'subscription:sub_X4WKNX96YK7J', 'cus_1XD92NCKCPLSRM', '{\012  "id": "evt_T2ERGUR9BEN4H7C1WL0MMB92",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476865602,\012  "data": {\012    "object": {\012      "id": "cs_test_X0XAVC96TL305SENXYV2JVXPU16EK86B",\012      "object": "checkout.session",\012      "amount_total": 4900,\012      "cancel_url": "https://app.example.com/billing",\012      "client_reference_id": "stripe",\012      "created": 3476865602,\012      "currency": "usd",\012      "customer": "cus_1XD92NCKCPLSRM",\012      "expires_at": 3476952002,\012      "invoice": "in_E3Y0DR6XRYJER0001",\012      "livemode": false,\012      "metadata": {},\012      "mode": "subscription",\012      "payment_status": "paid",\012      "status": "complete",\012      "subscription": "sub_X4WKNX96YK7J",\012      "success_url": "https://app.example.com/billing?session_id={CHECKOUT_SESSION_ID}",\012      "url": null\012    }\012  },\012  "livemode": false,\012  "type": "checkout.session.completed"\012}', 'applied', 1, NULL, 10, '2080-03-05 12:00:02.707+00', '2080-03-05 12:00:02.784+00'),
	(18, 'paypal', 'WH-2P7PC6LBYY99X40MA-TMU840WMLH3EDP8VW', 'BILLING.SUBSCRIPTION.CREATED', NULL, NULL, '{"id":"WH-2P7PC6LBYY99X40MA-TMU840WMLH3EDP8VW","event_version":"1.0","create_time":"2080-03-05T12:00:02.000Z","resource_type":"subscription","resource_version":"2.0","event_type":"BILLING.SUBSCRIPTION.CREATED","resource":{"status":"APPROVAL_PENDING","id":"I-NK8X9D50PVS8","plan_id":"P-GROWTH-MONTH","start_time":"2080-03-05T12:00:02Z","quantity":"1","create_time":"2080-03-05T12:00:02Z","custom_id":"paypal","plan_overridden":false,"links":[{"href":"http:\\/\\/standing.example.com\\/sandbox\\/paypal\\/checkout\\/I-NK8X9D50PVS8","rel":"approve","method":"GET"},{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/billing\\/subscriptions\\/I-NK8X9D50PVS8","rel":"self","method":"GET"}]},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/notifications\\/webhooks-events\\/WH-2P7PC6LBYY99X40MA-TMU840WMLH3EDP8VW","rel":"self","method":"GET"}]}', 'ignored', 0, NULL, NULL, '2080-03-05 12:00:02.865+00', NULL),
	(19, 'paypal', 'WH-MGG59G5NCNDA6453T-C9740YX82X7WP7J90', 'PAYMENT.SALE.COMPLETED', 'subscription:I-NK8X9D50PVS8', 'I-NK8X9D50PVS8', '{"id":"WH-MGG59G5NCNDA6453T-C9740YX82X7WP7J90","event_version":"1.0","create_time":"2080-03-05T12:00:02.000Z","resource_type":"sale","event_type":"PAYMENT.SALE.COMPLETED","resource":{"amount":{"total":"49.00","currency":"USD"},"state":"completed","create_time":"2080-03-05T12:00:02Z","update_time":"2080-03-05T12:00:02Z","id":"3PSAXMJLTHH5H0001","billing_agreement_id":"I-NK8X9D50PVS8","custom":"paypal"},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/notifications\\/webhooks-events\\/WH-MGG59G5NCNDA6453T-C9740YX82X7WP7J90","rel":"self","method":"GET"}]}', 'applied', 1, NULL, 11, '2080-03-05 12:00:02.894+00', '2080-03-05 12:00:02.936+00'),
	(20, 'paypal', 'WH-371TCBPPRRAL1S37R-G9Y58PEVCRBJH3K0H', 'BILLING.SUBSCRIPTION.ACTIVATED', 'subscription:I-NK8X9D50PVS8', 'I-NK8X9D50PVS8', '{"id":"WH-371TCBPPRRAL1S37R-G9Y58PEVCRBJH3K0H","event_version":"1.0","create_time":"2080-03-05T12:00:02.000Z","resource_type":"subscription","resource_version":"2.0","event_type":"BILLING.SUBSCRIPTION.ACTIVATED","resource":{"status":"ACTIVE","status_update_time":"2080-03-05T12:00:02Z","id":"I-NK8X9D50PVS8","plan_id":"P-GROWTH-MONTH","start_time":"2080-03-05T12:00:02Z","quantity":"1","create_time":"2080-03-05T12:00:02Z","custom_id":"paypal","plan_overridden":false,"update_time":"2080-03-05T12:00:02Z","subscriber":{"email_address":"payer@example.com","payer_id":"3PSAXMJLTHH5H"},"billing_info":{"outstanding_balance":{"currency_code":"USD","value":"0.0"},"cycle_executions":[{"tenure_type":"REGULAR","sequence":1,"cycles_completed":1,"cycles_remaining":0,"total_cycles":0}],"last_payment":{"amount":{"currency_code":"USD","value":"49.0"},"time":"2080-03-05T12:00:02Z"},"next_billing_time":"2080-04-05T10:00:00Z","failed_payments_count":0},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/billing\\/subscriptions\\/I-NK8X9D50PVS8","rel":"self","method":"GET"}]},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/notifications\\/webhooks-events\\/WH-371TCBPPRRAL1S37R-G9Y58PEVCRBJH3K0H","rel":"self","method":"GET"}]}', 'applied', 1, NULL, 11, '2080-03-05 12:00:02.912+00', '2080-03-05 12:00:02.956+00'),
	(22, 'chargebee', 'ev_PFGBYRJSBVAY6JWX', 'subscription_created', 'subscription:16E01K842DNXN4', 'd33b12d8-45bf-4425-8863-6da60b4ebcd6', '{"id":"ev_PFGBYRJSBVAY6JWX","occurred_at":3476865603,"source":"system","object":"event","api_version":"v2","event_type":"subscription_created","content":{"subscription":{"id":"16E01K842DNXN4","customer_id":"d33b12d8-45bf-4425-8863-6da60b4ebcd6","status":"active","billing_period":1,"billing_period_unit":"month","current_term_start":3476865603,"current_term_end":3479544003,"next_billing_at":3479544003,"created_at":3476865603,"started_at":3476865603,"activated_at":3476865603,"updated_at":3476865603,"has_scheduled_changes":false,"resource_version":3476865603002,"deleted":false,"object":"subscription","currency_code":"USD","subscription_items":[{"item_price_id":"growth-USD-Monthly","item_type":"plan","quantity":1,"unit_price":4900,"amount":4900,"object":"subscription_item"}],"due_invoices_count":0},"customer":{"id":"d33b12d8-45bf-4425-8863-6da60b4ebcd6","email":"chargebee@example.com","company":"Company chargebee","auto_collection":"on","net_term_days":0,"created_at":3476865603,"updated_at":3476865603,"resource_version":3476865603000,"deleted":false,"object":"customer","meta_data":{"account_id":"chargebee"}}}}', 'applied', 1, NULL, 12, '2080-03-05 12:00:03.085+00', '2080-03-05 12:00:03.169+00'),
	(26, 'stripe', 'evt_7X0NA8PMKX9STUKNG13N50FJ', 'checkout.session.completed', 'subscription:sub_PWYSXPRUVDKM', 'cus_YGECR82VEGUBAX', '{\012  "id": "evt_7X0NA8PMKX9STUKNG13N50FJ",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476865603,\012  "data": {\012    "object": {\012      "id": "cs_test_LP15J71N5XD9G59054J6RBYNPHGVAENT",\012      "object": "checkout.session",\012      "amount_total": 1900,\012      "cancel_url": "https://app.example.com/billing",\012      "client_reference_id": "cancelling",\012      "created": 3476865603,\012      "currency": "usd",\012      "customer": "cus_YGECR82VEGUBAX",\012      "expires_at": 3476952003,\012      "invoice": "in_8T9L13UVMY0FW0001",\012      "livemode": false,\012      "metadata": {},\012      "mode": "subscription",\012      "payment_status": "paid",\012      "status": "complete",\012      "subscription": "sub_PWYSXPRUVDKM",\012      "success_url": "https://app.example.com/billing?session_id={CHECKOUT_SESSION_ID}",\012      "url": null\012    }\012  },\012  "livemode": false,\012  "type": "checkout.session.completed"\012}', 'applied', 1, NULL, 13, '2080-03-05 12:00:03.283+00', '2080-03-05 12:00:03.329+00'),
	(28, 'paypal', 'WH-N24M9XCX2NGLUCY9A-7K8S8XNAYNPAREM8E', 'BILLING.SUBSCRIPTION.CREATED', NULL, NULL, '{"id":"WH-N24M9XCX2NGLUCY9A-7K8S8XNAYNPAREM8E","event_version":"1.0","create_time":"2080-03-05T12:00:03.000Z","resource_type":"subscription","resource_version":"2.0","event_type":"BILLING.SUBSCRIPTION.CREATED","resource":{"status":"APPROVAL_PENDING","id":"I-GTC36AP4E17S","plan_id":"P-STARTER-MONTH","start_time":"2080-03-05T12:00:03Z","quantity":"1","create_time":"2080-03-05T12:00:03Z","custom_id":"paused","plan_overridden":false,"links":[{"href":"http:\\/\\/standing.example.com\\/sandbox\\/paypal\\/checkout\\/I-GTC36AP4E17S","rel":"approve","method":"GET"},{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/billing\\/subscriptions\\/I-GTC36AP4E17S","rel":"self","method":"GET"}]},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/notifications\\/webhooks-events\\/WH-N24M9XCX2NGLUCY9A-7K8S8XNAYNPAREM8E","rel":"self","method":"GET"}]}', 'ignored', 0, NULL, NULL, '2080-03-05 12:00:03.452+00', NULL),
	(21, 'chargebee', 'ev_URUEBYURBUCX0EYX', 'payment_succeeded', 'subscription:16E01K842DNXN4', 'd33b12d8-45bf-4425-8863-6da60b4ebcd6', '{"id":"ev_URUEBYURBUCX0EYX","occurred_at":3476865603,"source":"system","object":"event","api_version":"v2","event_type":"payment_succeeded","content":{"subscription":{"id":"16E01K842DNXN4","customer_id":"d33b12d8-45bf-4425-8863-6da60b4ebcd6","status":"future","billing_period":1,"billing_period_unit":"month","start_date":3476952003,"created_at":3476865603,"updated_at":3476865603,"has_scheduled_changes":false,"resource_version":3476865603001,"deleted":false,"object":"subscription","currency_code":"USD","subscription_items":[{"item_price_id":"growth-USD-Monthly","item_type":"plan","quantity":1,"unit_price":4900,"amount":4900,"object":"subscription_item"}],"due_invoices_count":0},"customer":{"id":"d33b12d8-45bf-4425-8863-6da60b4ebcd6","email":"chargebee@example.com","company":"Company chargebee","auto_collection":"on","net_term_days":0,"created_at":3476865603,"updated_at":3476865603,"resource_version":3476865603000,"deleted":false,"object":"customer","meta_data":{"account_id":"chargebee"}}}}', 'applied', 1, NULL, 12, '2080-03-05 12:00:03.075+00', '2080-03-05 12:00:03.132+00'),
	(23, 'stripe', 'evt_V2RG9K5NPX3Y0AD469JLJD60', 'customer.subscription.created', 'subscription:sub_PWYSXPRUVDKM', 'cus_YGECR82VEGUBAX', '{\012  "id": "evt_V2RG9K5NPX3Y0AD469JLJD60",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476865603,\012  "data": {\012    "object": {\012      "id": "sub_PWYSXPRUVDKM",\012      "object": "subscription",\012      "billing_cycle_anchor": 3476865603,\012      "billing_mode": {\012        "type": "flexible"\012      },\012      "cancel_at": null,\012      "cancel_at_period_end": false,\012      "canceled_at": null,\012      "cancellation_details": {\012        "comment": null,\012        "feedback": null,\012        "reason": null\012      },\012      "collection_method": "charge_automatically",\012      "created": 3476865603,\012      "currency": "usd",\012      "customer": "cus_YGECR82VEGUBAX",\012      "ended_at": null,\012      "items": {\012        "object": "list",\012        "data": [\012          {\012            "id": "si_PWYSXPRUVDKM",\012            "object": "subscription_item",\012            "current_period_start": 3476865603,\012            "current_period_end": 3479544003,\012            "price": {\012              "id": "price_starter_month",\012              "object": "price",\012              "active": true,\012              "billing_scheme": "per_unit",\012              "currency": "usd",\012              "livemode": false,\012              "nickname": "starter",\012              "product": "prod_sandbox",\012              "recurring": {\012                "interval": "month",\012                "interval_count": 1,\012                "usage_type": "licensed"\012              },\012              "type": "recurring",\012              "unit_amount": 1900\012            },\012            "quantity": 1,\012            "subscription": "sub_PWYSXPRUVDKM"\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/subscription_items?subscription=sub_PWYSXPRUVDKM"\012      },\012      "latest_invoice": "in_8T9L13UVMY0FW0001",\012      "livemode": false,\012      "metadata": {\012        "account_id": "cancelling"\012      },\012      "pause_collection": null,\012      "pending_update": null,\012      "start_date": 3476865603,\012      "status": "incomplete",\012      "trial_end": null,\012      "trial_start": null\012    }\012  },\012  "livemode": false,\012  "type": "customer.subscription.created"\012}', 'applied', 1, NULL, 13, '2080-03-05 12:00:03.258+00', '2080-03-05 12:00:03.313+00'),
	(25, 'stripe', 'evt_H38K5GPJR9L1S9U3W0F03BPC', 'customer.subscription.updated', 'subscription:sub_PWYSXPRUVDKM', 'cus_YGECR82VEGUBAX', '{\012  "id": "evt_H38K5GPJR9L1S9U3W0F03BPC",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476865603,\012  "data": {\012    "object": {\012      "id": "sub_PWYSXPRUVDKM",\012      "object": "subscription",\012      "billing_cycle_anchor": 3476865603,\012      "billing_mode": {\012        "type": "flexible"\012      },\012      "cancel_at": null,\012      "cancel_at_period_end": false,\012      "canceled_at": null,\012      "cancellation_details": {\012        "comment": null,\012        "feedback": null,\012        "reason": null\012      },\012      "collection_method": "charge_automatically",\012      "created": 3476865603,\012      "currency": "usd",\012      "customer": "cus_YGECR82VEGUBAX",\012      "ended_at": null,\012      "items": {\012        "object": "list",\012        "data": [\012          {\012            "id": "si_PWYSXPRUVDKM",\012            "object": "subscription_item",\012            "current_period_start": 3476865603,\012            "current_period_end": 3479544003,\012            "price": {\012              "id": "price_starter_month",\012              "object": "price",\012              "active": true,\012              "billing_scheme": "per_unit",\012              "currency": "usd",\012              "livemode": false,\012              "nickname": "starter",\012              "product": "prod_sandbox",\012              "recurring": {\012                "interval": "month",\012                "interval_count": 1,\012                "usage_type": "licensed"\012              },\012              "type": "recurring",\012              "unit_amount": 1900\012            },\012            "quantity": 1,\012            "subscription": "sub_PWYSXPRUVDKM"\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/subscription_items?subscription=sub_PWYSXPRUVDKM"\012      },\012      "latest_invoice": "in_8T9L13UVMY0FW0001",\012      "livemode": false,\012      "metadata": {\012        "account_id": "cancelling"\012      },\012      "pause_collection": null,\012      "pending_update": null,\012      "start_date": 3476865603,\012      "status": "active",\012      "trial_end": null,\012      "trial_start": null\012    }\012  },\012  "livemode": false,\012  "type": "customer.subscription.updated"\012}', 'applied', 1, NULL, 13, '2080-03-05 12:00:03.273+00', '2080-03-05 12:00:03.329+00'),
	(24, 'stripe', 'evt_6YAF4R5RESXDX8VJPRE29DKA', 'invoice.paid', 'subscription:sub_PWYSXPRUVDKM', 'cus_YGECR82VEGUBAX', '{\012  "id": "evt_6YAF4R5RESXDX8VJPRE29DKA",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476865603,\012  "data": {\012    "object": {\012      "id": "in_8T9L13UVMY0FW0001",\012      "object": "invoice",\012      "amount_due": 1900,\012      "amount_paid": 1900,\012      "amount_remaining": 0,\012      "attempt_count": 1,\012      "billing_reason": "subscription_create",\012      "collection_method": "charge_automatically",\012      "created": 3476865603,\012      "currency": "usd",\012      "customer": "cus_YGECR82VEGUBAX",\012      "due_date": null,\012      "hosted_invoice_url": "http://standing.example.com/sandbox/stripe/invoices/in_8T9L13UVMY0FW0001",\012      "lines": {\012        "object": "list",\012        "data": [\012          {\012            "id": "il_8T9L13UVMY0FW0001",\012            "object": "line_item",\012            "amount": 1900,\012            "currency": "usd",\012            "description": "1 \303\227 starter",\012            "parent": {\012              "type": "subscription_item_details",\012              "subscription_item_details": {\012                "proration": false,\012                "subscription": "sub_PWYSXPRUVDKM",\012                "subscription_item": "si_PWYSXPRUVDKM"\012              }\012            },\012            "period": {\012              "start": 3476865603,\012              "end": 3479544003\012            },\012            "pricing": {\012              "type": "price_details",\012              "price_details": {\012                "price": "price_starter_month",\012                "product": "prod_sandbox"\012              }\012            },\012            "quantity": 1\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/invoices/in_8T9L13UVMY0FW0001/lines"\012      },\012      "livemode": false,\012      "next_payment_attempt": null,\012      "number": "8T9L13UV-0001",\012      "parent": {\012        "type": "subscription_details",\012        "subscription_details": {\012          "metadata": {\012            "account_id": "cancelling"\012          },\012          "subscription": "sub_PWYSXPRUVDKM"\012        }\012      },\012      "period_start": 3476865603,\012      "period_end": 3476865603,\012      "post_payment_credit_notes_amount": 0,\012      "status": "paid",\012      "status_transitions": {\012        "finalized_at": 3476865603,\012        "marked_uncollectible_at": null,\012        "paid_at": 3476865603,\012        "voided_at": null\012      },\012      "subtotal": 1900,\012      "total": 1900\012    }\012  },\012  "livemode": false,\012  "type": "invoice.paid"\012}', 'applied', 1, NULL, 13, '2080-03-05 12:00:03.265+00', '2080-03-05 12:00:03.329+00'),
	(27, 'stripe', 'evt_CBX8NG6YEH6R9XDP8NRL5R6E', 'customer.subscription.updated', 'subscription:sub_PWYSXPRUVDKM', 'cus_YGECR82VEGUBAX', '{\012  "id": "evt_CBX8NG6YEH6R9XDP8NRL5R6E",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3476865603,\012  "data": {\012    "object": {\012      "id": "sub_PWYSXPRUVDKM",\012      "object": "subscription",\012      "billing_cycle_anchor": 3476865603,\012      "billing_mode": {\012        "type": "flexible"\012      },\012      "cancel_at": 3479544003,\012      "cancel_at_period_end": false,\012      "canceled_at": 3476865603,\012      "cancellation_details": {\012        "comment": null,\012        "feedback": null,\012        "reason": "cancellation_requested"\012      },\012      "collection_method": "charge_automatically",\012      "created": 3476865603,\012      "currency": "usd",\012      "customer": "cus_YGECR82VEGUBAX",\012      "ended_at": null,\012      "items": {\012        "object": "list",\012        "data": [\012          {\012            "id": "si_PWYSXPRUVDKM",\012            "object": "subscription_item",\012            "current_period_start": 3476865603,\012            "current_period_end": 3479544003,\012            "price": {\012              "id": "price_starter_month",\012              "object": "price",\012              "active": true,\012              "billing_scheme": "per_unit",\012              "currency": "usd",\012              "livemode": false,\012              "nickname": "starter",\012              "product": "prod_sandbox",\012              "recurring": {\012                "interval": "month",\012                "interval_count": 1,\012                "usage_type": "licensed"\012              },\012              "type": "recurring",\012              "unit_amount": 1900\012            },\012            "quantity": 1,\012            "subscription": "sub_PWYSXPRUVDKM"\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/subscription_items?subscription=sub_PWYSXPRUVDKM"\012      },\012      "latest_invoice": "in_8T9L13UVMY0FW0001",\012      "livemode": false,\012      "metadata": {\012        "account_id": "cancelling"\012      },\012      "pause_collection": null,\012      "pending_update": null,\012      "start_date": 3476865603,\012      "status": "active",\012      "trial_end": null,\012      "trial_start": null\012    }\012  },\012  "livemode": false,\012  "type": "customer.subscription.updated"\012}', 'applied', 1, NULL, 13, '2080-03-05 12:00:03.357+00', '2080-03-05 12:00:03.377+00'),
	(30, 'paypal', 'WH-UFN3GD3M9XHJTUH38-H8EYRGJ49G3J65442', 'BILLING.SUBSCRIPTION.ACTIVATED', 'subscription:I-GTC36AP4E17S', 'I-GTC36AP4E17S', '{"id":"WH-UFN3GD3M9XHJTUH38-H8EYRGJ49G3J65442","event_version":"1.0","create_time":"2080-03-05T12:00:03.000Z","resource_type":"subscription","resource_version":"2.0","event_type":"BILLING.SUBSCRIPTION.ACTIVATED","resource":{"status":"ACTIVE","status_update_time":"2080-03-05T12:00:03Z","id":"I-GTC36AP4E17S","plan_id":"P-STARTER-MONTH","start_time":"2080-03-05T12:00:03Z","quantity":"1","create_time":"2080-03-05T12:00:03Z","custom_id":"paused","plan_overridden":false,"update_time":"2080-03-05T12:00:03Z","subscriber":{"email_address":"payer@example.com","payer_id":"7XPKWPF85CPHV"},"billing_info":{"outstanding_balance":{"currency_code":"USD","value":"0.0"},"cycle_executions":[{"tenure_type":"REGULAR","sequence":1,"cycles_completed":1,"cycles_remaining":0,"total_cycles":0}],"last_payment":{"amount":{"currency_code":"USD","value":"19.0"},"time":"2080-03-05T12:00:03Z"},"next_billing_time":"2080-04-05T10:00:00Z","failed_payments_count":0},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/billing\\/subscriptions\\/I-GTC36AP4E17S","rel":"self","method":"GET"}]},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/notifications\\/webhooks-events\\/WH-UFN3GD3M9XHJTUH38-H8EYRGJ49G3J65442","rel":"self","method":"GET"}]}', 'applied', 1, NULL, 14, '2080-03-05 12:00:03.485+00', '2080-03-05 12:00:03.526+00'),
	(31, 'paypal', 'WH-71E39T28WH9YLK4MV-0CGK573G94M3TBLLN', 'BILLING.SUBSCRIPTION.SUSPENDED', 'subscription:I-GTC36AP4E17S', 'I-GTC36AP4E17S', '{"id":"WH-71E39T28WH9YLK4MV-0CGK573G94M3TBLLN","event_version":"1.0","create_time":"2080-03-05T12:00:03.000Z","resource_type":"subscription","resource_version":"2.0","event_type":"BILLING.SUBSCRIPTION.SUSPENDED","resource":{"status":"SUSPENDED","status_update_time":"2080-03-05T12:00:03Z","id":"I-GTC36AP4E17S","plan_id":"P-STARTER-MONTH","start_time":"2080-03-05T12:00:03Z","quantity":"1","create_time":"2080-03-05T12:00:03Z","custom_id":"paused","plan_overridden":false,"update_time":"2080-03-05T12:00:03Z","subscriber":{"email_address":"payer@example.com","payer_id":"7XPKWPF85CPHV"},"billing_info":{"outstanding_balance":{"currency_code":"USD","value":"0.0"},"cycle_executions":[{"tenure_type":"REGULAR","sequence":1,"cycles_completed":1,"cycles_remaining":0,"total_cycles":0}],"last_payment":{"amount":{"currency_code":"USD","value":"19.0"},"time":"2080-03-05T12:00:03Z"},"failed_payments_count":0},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/billing\\/subscriptions\\/I-GTC36AP4E17S","rel":"self","method":"GET"}]},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/notifications\\/webhooks-events\\/WH-71E39T28WH9YLK4MV-0CGK573G94M3TBLLN","rel":"self","method":"GET"}]}', 'applied', 1, NULL, 14, '2080-03-05 12:00:03.582+00', '2080-03-05 12:00:03.597+00'),
	(32, 'chargebee', 'ev_9649HHSG43XF09CW', 'payment_failed', 'subscription:16RHRCSGMPJRC5', '0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6', '{"id":"ev_9649HHSG43XF09CW","occurred_at":3477038400,"source":"system","object":"event","api_version":"v2","event_type":"payment_failed","content":{"subscription":{"id":"16RHRCSGMPJRC5","customer_id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","status":"active","billing_period":1,"billing_period_unit":"month","current_term_start":3476779200,"current_term_end":3479457600,"next_billing_at":3479457600,"created_at":3474273600,"started_at":3474273600,"activated_at":3474273600,"updated_at":3477038400,"has_scheduled_changes":false,"resource_version":3477038400000,"deleted":false,"object":"subscription","currency_code":"USD","subscription_items":[{"item_price_id":"starter-USD-Monthly","item_type":"plan","quantity":1,"unit_price":1900,"amount":1900,"object":"subscription_item"}],"due_invoices_count":1,"due_since":3476779200,"total_dues":1900},"customer":{"id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","email":"past-due@example.com","company":"Company past-due","auto_collection":"on","net_term_days":0,"created_at":3474273600,"updated_at":3474273600,"resource_version":3474273600000,"deleted":false,"object":"customer","meta_data":{"account_id":"past-due"}},"invoice":{"id":"061TWBBAEWDAW0002","customer_id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","subscription_id":"16RHRCSGMPJRC5","recurring":true,"status":"payment_due","date":3476779200,"due_date":3476779200,"net_term_days":0,"total":1900,"sub_total":1900,"amount_paid":0,"amount_adjusted":0,"write_off_amount":0,"credits_applied":0,"amount_due":1900,"dunning_status":"in_progress","next_retry_at":3477384000,"first_invoice":false,"currency_code":"USD","deleted":false,"object":"invoice","line_items":[{"id":"li_061TWBBAEWDAW0002","date_from":3476779200,"date_to":3479457600,"unit_amount":1900,"quantity":1,"amount":1900,"description":"starter","entity_type":"plan_item_price","entity_id":"starter-USD-Monthly","subscription_id":"16RHRCSGMPJRC5","object":"line_item"}],"linked_payments":[{"txn_id":"txn_061TWBBAEWDAW00020","applied_amount":1900,"applied_at":3476779200,"txn_status":"failure","txn_date":3476779200,"txn_amount":1900},{"txn_id":"txn_061TWBBAEWDAW00021","applied_amount":1900,"applied_at":3477038400,"txn_status":"failure","txn_date":3477038400,"txn_amount":1900}],"adjustment_credit_notes":[],"issued_credit_notes":[]}}}', 'applied', 1, NULL, 6, '2080-03-14 12:00:00.202+00', '2080-03-14 12:00:00.298+00'),
	(34, 'stripe', 'evt_3BXLKR1KC7G13H6NRAY10DJY', 'customer.subscription.updated', 'subscription:sub_0HN8J360PHDV', 'cus_K02WD36VK8P7DT', '{\012  "id": "evt_3BXLKR1KC7G13H6NRAY10DJY",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3477297600,\012  "data": {\012    "object": {\012      "id": "sub_0HN8J360PHDV",\012      "object": "subscription",\012      "billing_cycle_anchor": 3473409600,\012      "billing_mode": {\012        "type": "flexible"\012      },\012      "cancel_at": null,\012      "cancel_at_period_end": false,\012      "canceled_at": null,\012      "cancellation_details": {\012        "comment": null,\012        "feedback": null,\012        "reason": null\012      },\012      "collection_method": "charge_automatically",\012      "created": 3473409600,\012      "currency": "usd",\012      "customer": "cus_K02WD36VK8P7DT",\012      "ended_at": null,\012      "items": {\012        "object": "list",\012        "data": [\012          {\012            "id": "si_0HN8J360PHDV",\012            "object": "subscription_item",\012            "current_period_start": 3476088000,\012            "current_period_end": 3478593600,\012            "price": {\012              "id": "price_starter_month",\012              "object": "price",\012              "active": true,\012              "billing_scheme": "per_unit",\012              "currency": "usd",\012              "livemode": false,\012              "nickname": "starter",\012              "product": "prod_sandbox",\012              "recurring": {\012                "interval": "month",\012                "interval_count": 1,\012                "usage_type": "licensed"\012              },\012              "type": "recurring",\012              "unit_amount": 1900\012            },\012            "quantity": 1,\012            "subscription": "sub_0HN8J360PHDV"\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/subscription_items?subscription=sub_0HN8J360PHDV"\012      },\012      "latest_invoice": "in_YY4V4VPNY6V2X0002",\012      "livemode": false,\012      "metadata": {\012        "account_id": "unpaid"\012      },\012      "pause_collection": null,\012      "pending_update": null,\012      "start_date": 3473409600,\012      "status": "unpaid",\012      "trial_end": null,\012      "trial_start": null\012    }\012  },\012  "livemode": false,\012  "type": "customer.subscription.updated"\012}', 'applied', 1, NULL, 4, '2080-03-14 12:00:00.228+00', '2080-03-14 12:00:00.314+00'),
	(35, 'chargebee', 'ev_MTPLB7GG4V55K0G2', 'payment_failed', 'subscription:16RHRCSGMPJRC5', '0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6', '{"id":"ev_MTPLB7GG4V55K0G2","occurred_at":3477384000,"source":"system","object":"event","api_version":"v2","event_type":"payment_failed","content":{"subscription":{"id":"16RHRCSGMPJRC5","customer_id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","status":"active","billing_period":1,"billing_period_unit":"month","current_term_start":3476779200,"current_term_end":3479457600,"next_billing_at":3479457600,"created_at":3474273600,"started_at":3474273600,"activated_at":3474273600,"updated_at":3477384000,"has_scheduled_changes":false,"resource_version":3477384000000,"deleted":false,"object":"subscription","currency_code":"USD","subscription_items":[{"item_price_id":"starter-USD-Monthly","item_type":"plan","quantity":1,"unit_price":1900,"amount":1900,"object":"subscription_item"}],"due_invoices_count":1,"due_since":3476779200,"total_dues":1900},"customer":{"id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","email":"past-due@example.com","company":"Company past-due","auto_collection":"on","net_term_days":0,"created_at":3474273600,"updated_at":3474273600,"resource_version":3474273600000,"deleted":false,"object":"customer","meta_data":{"account_id":"past-due"}},"invoice":{"id":"061TWBBAEWDAW0002","customer_id":"0ab4a9d3-eef6-42e3-a9c4-45757e3ca9a6","subscription_id":"16RHRCSGMPJRC5","recurring":true,"status":"payment_due","date":3476779200,"due_date":3476779200,"net_term_days":0,"total":1900,"sub_total":1900,"amount_paid":0,"amount_adjusted":0,"write_off_amount":0,"credits_applied":0,"amount_due":1900,"dunning_status":"in_progress","next_retry_at":3477988800,"first_invoice":false,"currency_code":"USD","deleted":false,"object":"invoice","line_items":[{"id":"li_061TWBBAEWDAW0002","date_from":3476779200,"date_to":3479457600,"unit_amount":1900,"quantity":1,"amount":1900,"description":"starter","entity_type":"plan_item_price","entity_id":"starter-USD-Monthly","subscription_id":"16RHRCSGMPJRC5","object":"line_item"}],"linked_payments":[{"txn_id":"txn_061TWBBAEWDAW00020","applied_amount":1900,"applied_at":3476779200,"txn_status":"failure","txn_date":3476779200,"txn_amount":1900},{"txn_id":"txn_061TWBBAEWDAW00021","applied_amount":1900,"applied_at":3477038400,"txn_status":"failure","txn_date":3477038400,"txn_amount":1900},{"txn_id":"txn_061TWBBAEWDAW00022","applied_amount":1900,"applied_at":3477384000,"txn_status":"failure","txn_date":3477384000,"txn_amount":1900}],"adjustment_credit_notes":[],"issued_credit_notes":[]}}}', 'applied', 1, NULL, 6, '2080-03-14 12:00:00.233+00', '2080-03-14 12:00:00.322+00'),
	(33, 'stripe', 'evt_660Y1RXVDW9FKNXX8XSHYDBB', 'invoice.payment_failed', 'subscription:sub_0HN8J360PHDV', 'cus_K02WD36VK8P7DT', '{\012  "id": "evt_660Y1RXVDW9FKNXX8XSHYDBB",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3477297600,\012  "data": {\012    "object": {\012      "id": "in_YY4V4VPNY6V2X0002",\012      "object": "invoice",\012      "amount_due": 1900,\012      "amount_paid": 0,\012      "amount_remaining": 1900,\012      "attempt_count": 4,\012      "billing_reason": "subscription_cycle",\012      "collection_method": "charge_automatically",\012      "created": 3476088000,\012      "currency": "usd",\012      "customer": "cus_K02WD36VK8P7DT",\012      "due_date": null,\012      "hosted_invoice_url": "http://standing.example.com/sandbox/stripe/invoices/in_YY4V4VPNY6V2X0002",\012      "lines": {\012        "object": "list",\012        "data": [\012          {\012            "id": "il_YY4V4VPNY6V2X0002",\012            "object": "line_item",\012            "amount": 1900,\012            "currency": "usd",\012            "description": "1 \303\227 starter",\012            "parent": {\012              "type": "subscription_item_details",\012              "subscription_item_details": {\012                "proration": false,\012                "subscription": "sub_0HN8J360PHDV",\012                "subscription_item": "si_0HN8J360PHDV"\012              }\012            },\012            "period": {\012              "start": 3476088000,\012              "end": 3478593600\012            },\012            "pricing": {\012              "type": "price_details",\012              "price_details": {\012                "price": "price_starter_month",\012                "product": "prod_sandbox"\012              }\012            },\012            "quantity": 1\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/invoices/in_YY4V4VPNY6V2X0002/lines"\012      },\012      "livemode": false,\012      "next_payment_attempt": null,\012      "number": "YY4V4VPN-0002",\012      "parent": {\012        "type": "subscription_details",\012        "subscription_details": {\012          "metadata": {\012            "account_id": "unpaid"\012          },\012          "subscription": "sub_0HN8J360PHDV"\012        }\012      },\012      "period_start": 3473409600,\012      "period_end": 3476088000,\012      "post_payment_credit_notes_amount": 0,\012      "status": "open",\012      "status_transitions": {\012        "finalized_at": 3476088000,\012        "marked_uncollectible_at": null,\012        "paid_at": null,\012        "voided_at": null\012      },\012      "subtotal": 1900,\012      "total": 1900\012    }\012  },\012  "livemode": false,\012  "type": "invoice.payment_failed"\012}', 'applied', 1, NULL, 4, '2080-03-14 12:00:00.202+00', '2080-03-14 12:00:00.284+00'),
	(36, 'stripe', 'evt_4KDXEY7AEGY3VRTGFHTS551T', 'customer.subscription.deleted', 'subscription:sub_X4WKNX96YK7J', 'cus_1XD92NCKCPLSRM', '{\012  "id": "evt_4KDXEY7AEGY3VRTGFHTS551T",\012  "object": "event",\012  "api_version": "2026-12-16.endive",\012  "created": 3477643204,\012  "data": {\012    "object": {\012      "id": "sub_X4WKNX96YK7J",\012      "object": "subscription",\012      "billing_cycle_anchor": 3476865602,\012      "billing_mode": {\012        "type": "flexible"\012      },\012      "cancel_at": null,\012      "cancel_at_period_end": false,\012      "canceled_at": 3477643204,\012      "cancellation_details": {\012        "comment": null,\012        "feedback": null,\012        "reason": "cancellation_requested"\012      },\012      "collection_method": "charge_automatically",\012      "created": 3476865602,\012      "currency": "usd",\012      "customer": "cus_1XD92NCKCPLSRM",\012      "ended_at": 3477643204,\012      "items": {\012        "object": "list",\012        "data": [\012          {\012            "id": "si_X4WKNX96YK7J",\012            "object": "subscription_item",\012            "current_period_start": 3476865602,\012            "current_period_end": 3479544002,\012            "price": {\012              "id": "price_growth_month",\012              "object": "price",\012              "active": true,\012              "billing_scheme": "per_unit",\012              "currency": "usd",\012              "livemode": false,\012              "nickname": "growth",\012              "product": "prod_sandbox",\012              "recurring": {\012                "interval": "month",\012                "interval_count": 1,\012                "usage_type": "licensed"\012              },\012              "type": "recurring",\012              "unit_amount": 4900\012            },\012            "quantity": 1,\012            "subscription": "sub_X4WKNX96YK7J"\012          }\012        ],\012        "has_more": false,\012        "url": "/v1/subscription_items?subscription=sub_X4WKNX96YK7J"\012      },\012      "latest_invoice": "in_E3Y0DR6XRYJER0001",\012      "livemode": false,\012      "metadata": {\012        "account_id": "stripe"\012      },\012      "pause_collection": null,\012      "pending_update": null,\012      "start_date": 3476865602,\012      "status": "canceled",\012      "trial_end": null,\012      "trial_start": null\012    }\012  },\012  "livemode": false,\012  "type": "customer.subscription.deleted"\012}', 'pending', 0, NULL, NULL, '2080-03-14 12:00:05.035+00', NULL),
	(37, 'paypal', 'WH-1V1A5NJKN17Y123CR-WEVWSMXNBFH4D96N1', 'BILLING.SUBSCRIPTION.CANCELLED', 'subscription:I-NK8X9D50PVS8', 'I-NK8X9D50PVS8', '{"id":"WH-1V1A5NJKN17Y123CR-WEVWSMXNBFH4D96N1","event_version":"1.0","create_time":"2080-03-14T12:00:05.000Z","resource_type":"subscription","resource_version":"2.0","event_type":"BILLING.SUBSCRIPTION.CANCELLED","resource":{"status":"CANCELLED","status_update_time":"2080-03-14T12:00:05Z","id":"I-NK8X9D50PVS8","plan_id":"P-GROWTH-MONTH","start_time":"2080-03-05T12:00:02Z","quantity":"1","create_time":"2080-03-05T12:00:02Z","custom_id":"paypal","plan_overridden":false,"update_time":"2080-03-14T12:00:05Z","subscriber":{"email_address":"payer@example.com","payer_id":"3PSAXMJLTHH5H"},"billing_info":{"outstanding_balance":{"currency_code":"USD","value":"0.0"},"cycle_executions":[{"tenure_type":"REGULAR","sequence":1,"cycles_completed":1,"cycles_remaining":0,"total_cycles":0}],"last_payment":{"amount":{"currency_code":"USD","value":"49.0"},"time":"2080-03-05T12:00:02Z"},"failed_payments_count":0},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/billing\\/subscriptions\\/I-NK8X9D50PVS8","rel":"self","method":"GET"}]},"links":[{"href":"https:\\/\\/api.sandbox.paypal.com\\/v1\\/notifications\\/webhooks-events\\/WH-1V1A5NJKN17Y123CR-WEVWSMXNBFH4D96N1","rel":"self","method":"GET"}]}', 'pending', 0, NULL, NULL, '2080-03-14 12:00:05.089+00', NULL),
	(38, 'chargebee', 'ev_7VL8WM6CD58NPH2Y', 'subscription_cancelled', 'subscription:16E01K842DNXN4', 'd33b12d8-45bf-4425-8863-6da60b4ebcd6', '{"id":"ev_7VL8WM6CD58NPH2Y","occurred_at":3477643205,"source":"system","object":"event","api_version":"v2","event_type":"subscription_cancelled","content":{"subscription":{"id":"16E01K842DNXN4","customer_id":"d33b12d8-45bf-4425-8863-6da60b4ebcd6","status":"cancelled","billing_period":1,"billing_period_unit":"month","current_term_start":3476865603,"current_term_end":3477643205,"created_at":3476865603,"started_at":3476865603,"activated_at":3476865603,"cancelled_at":3477643205,"updated_at":3477643205,"has_scheduled_changes":false,"resource_version":3477643205000,"deleted":false,"object":"subscription","currency_code":"USD","subscription_items":[{"item_price_id":"growth-USD-Monthly","item_type":"plan","quantity":1,"unit_price":4900,"amount":4900,"object":"subscription_item"}],"due_invoices_count":0},"customer":{"id":"d33b12d8-45bf-4425-8863-6da60b4ebcd6","email":"chargebee@example.com","company":"Company chargebee","auto_collection":"on","net_term_days":0,"created_at":3476865603,"updated_at":3476865603,"resource_version":3476865603000,"deleted":false,"object":"customer","meta_data":{"account_id":"chargebee"}}}}', 'pending', 0, NULL, NULL, '2080-03-14 12:00:05.102+00', NULL);

SELECT pg_catalog.setval('public.accounts_number_seq', 18, true);

SELECT pg_catalog.setval('public.alerts_number_seq', 1, true);

SELECT pg_catalog.setval('public.api_keys_number_seq', 3, true);

SELECT pg_catalog.setval('public.audit_entries_number_seq', 90, true);

SELECT pg_catalog.setval('public.checkouts_number_seq', 7, true);

SELECT pg_catalog.setval('public.deliveries_number_seq', 31, true);

SELECT pg_catalog.setval('public.example_boards_id_seq', 1, false);

SELECT pg_catalog.setval('public.example_comments_id_seq', 1, false);

SELECT pg_catalog.setval('public.example_posts_id_seq', 1, false);

SELECT pg_catalog.setval('public.example_users_id_seq', 1, false);

SELECT pg_catalog.setval('public.mails_number_seq', 44, true);

SELECT pg_catalog.setval('public.migrations_id_seq', 15, true);

SELECT pg_catalog.setval('public.reconciliation_runs_number_seq', 7, true);

SELECT pg_catalog.setval('public.repairs_number_seq', 3, true);

SELECT pg_catalog.setval('public.rule_revisions_number_seq', 2, true);

SELECT pg_catalog.setval('public.sandbox_mail_id_seq', 43, true);

SELECT pg_catalog.setval('public.sandbox_objects_number_seq', 21, true);

SELECT pg_catalog.setval('public.sandbox_webhooks_number_seq', 38, true);

SELECT pg_catalog.setval('public.sign_ins_number_seq', 1, true);

SELECT pg_catalog.setval('public.subscription_turns', 50, true);

SELECT pg_catalog.setval('public.subscriptions_number_seq', 7, true);

SELECT pg_catalog.setval('public.system_admins_number_seq', 4, true);

SELECT pg_catalog.setval('public.webhook_events_number_seq', 38, true);

ALTER TABLE ONLY public.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);

ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_id_hash_key UNIQUE (id_hash);

ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_hash_key UNIQUE (hash);

ALTER TABLE ONLY public.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.audit_entries
    ADD CONSTRAINT audit_entries_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.audit_heads
    ADD CONSTRAINT audit_heads_pkey PRIMARY KEY (chain);

ALTER TABLE ONLY public.audit_personal
    ADD CONSTRAINT audit_personal_pkey PRIMARY KEY (entry_number);

ALTER TABLE ONLY public.checkouts
    ADD CONSTRAINT checkouts_id_provider_key UNIQUE (id, provider);

ALTER TABLE ONLY public.checkouts
    ADD CONSTRAINT checkouts_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_id_provider_key UNIQUE (id, provider);

ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_pkey PRIMARY KEY (account_number, provider);

ALTER TABLE ONLY public.deletion_run
    ADD CONSTRAINT deletion_run_pkey PRIMARY KEY (one);

ALTER TABLE ONLY public.deletion_warnings
    ADD CONSTRAINT deletion_warnings_pkey PRIMARY KEY (account_number);

ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.example_boards
    ADD CONSTRAINT example_boards_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.example_comments
    ADD CONSTRAINT example_comments_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.example_posts
    ADD CONSTRAINT example_posts_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.example_users
    ADD CONSTRAINT example_users_email_key UNIQUE (email);

ALTER TABLE ONLY public.example_users
    ADD CONSTRAINT example_users_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.example_votes
    ADD CONSTRAINT example_votes_pkey PRIMARY KEY (post_id, voter);

ALTER TABLE ONLY public.exports
    ADD CONSTRAINT exports_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (key);

ALTER TABLE ONLY public.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (one);

ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (kind, key);

ALTER TABLE ONLY public.legal_holds
    ADD CONSTRAINT legal_holds_pkey PRIMARY KEY (account_number);

ALTER TABLE ONLY public.mails
    ADD CONSTRAINT mails_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.provider_budgets
    ADD CONSTRAINT provider_budgets_pkey PRIMARY KEY (provider);

ALTER TABLE ONLY public.rate_limits
    ADD CONSTRAINT rate_limits_pkey PRIMARY KEY (key);

ALTER TABLE ONLY public.read_failures
    ADD CONSTRAINT read_failures_pkey PRIMARY KEY (provider, subject);

ALTER TABLE ONLY public.reconciliation_passes
    ADD CONSTRAINT reconciliation_passes_pkey PRIMARY KEY (run_number, provider);

ALTER TABLE ONLY public.reconciliation_runs
    ADD CONSTRAINT reconciliation_runs_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.repairs
    ADD CONSTRAINT repairs_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.repairs
    ADD CONSTRAINT repairs_run_number_provider_subscription_id_key UNIQUE (run_number, provider, subscription_id);

ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (account_number, version);

ALTER TABLE ONLY public.rule_revisions
    ADD CONSTRAINT rule_revisions_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.sandbox_mail
    ADD CONSTRAINT sandbox_mail_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.sandbox_objects
    ADD CONSTRAINT sandbox_objects_id_kind_provider_key UNIQUE (id, kind, provider);

ALTER TABLE ONLY public.sandbox_objects
    ADD CONSTRAINT sandbox_objects_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.sandbox_replies
    ADD CONSTRAINT sandbox_replies_pkey PRIMARY KEY (provider, key);

ALTER TABLE ONLY public.sandbox_state
    ADD CONSTRAINT sandbox_state_pkey PRIMARY KEY (one);

ALTER TABLE ONLY public.sandbox_webhooks
    ADD CONSTRAINT sandbox_webhooks_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.sign_ins
    ADD CONSTRAINT sign_ins_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.sign_ins
    ADD CONSTRAINT sign_ins_token_hash_key UNIQUE (token_hash);

ALTER TABLE ONLY public.subscriptions
    ADD CONSTRAINT subscriptions_id_provider_key UNIQUE (id, provider);

ALTER TABLE ONLY public.subscriptions
    ADD CONSTRAINT subscriptions_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.system_admins
    ADD CONSTRAINT system_admins_pkey PRIMARY KEY (number);

ALTER TABLE ONLY public.trial_reminders
    ADD CONSTRAINT trial_reminders_pkey PRIMARY KEY (account_number);

ALTER TABLE ONLY public.verification_links
    ADD CONSTRAINT verification_links_pkey PRIMARY KEY (token_hash);

ALTER TABLE ONLY public.webhook_events
    ADD CONSTRAINT webhook_events_event_id_provider_key UNIQUE (event_id, provider);

ALTER TABLE ONLY public.webhook_events
    ADD CONSTRAINT webhook_events_pkey PRIMARY KEY (number);

CREATE INDEX accounts_created ON public.accounts USING btree (created_at, number);

CREATE INDEX accounts_deletions ON public.accounts USING btree (created_at, number) WHERE ((state = 'archived'::text) AND (deletes_at IS NOT NULL));

CREATE INDEX accounts_failing ON public.accounts USING btree (created_at, number) WHERE public.payment_is_failing(state, reason, notices);

CREATE INDEX accounts_name ON public.accounts USING btree (lower(name), number);

CREATE INDEX accounts_past_trial ON public.accounts USING btree (created_at, number) WHERE (state <> 'trial_active'::text);

CREATE INDEX accounts_plan ON public.accounts USING btree (plan, created_at, number);

CREATE INDEX accounts_search ON public.accounts USING gin (lower(((((id || '
'::text) || name) || '
'::text) || email)) public.gin_trgm_ops) WITH (gin_pending_list_limit='1024');

CREATE INDEX accounts_state ON public.accounts USING btree (state, created_at, number);

CREATE INDEX accounts_state_trial_end ON public.accounts USING btree (state, trial_ends_at, number);

CREATE INDEX accounts_trial_end ON public.accounts USING btree (trial_ends_at, number);

CREATE INDEX accounts_trials ON public.accounts USING btree (trial_ends_at, number) WHERE (state = 'trial_active'::text);

CREATE INDEX alerts_account ON public.alerts USING btree (account_number);

CREATE UNIQUE INDEX alerts_open ON public.alerts USING btree (kind, key) WHERE (resolved_at IS NULL);

CREATE INDEX audit_entries_account ON public.audit_entries USING btree (account_number, at, number);

CREATE INDEX audit_entries_action ON public.audit_entries USING btree (action, at, number);

CREATE INDEX audit_entries_actor ON public.audit_entries USING btree (actor, at, number);

CREATE INDEX audit_entries_at ON public.audit_entries USING btree (at, number);

CREATE INDEX checkouts_account ON public.checkouts USING btree (account_number);

CREATE UNIQUE INDEX checkouts_one_open ON public.checkouts USING btree (account_number) WHERE (status = ANY (ARRAY['opening'::text, 'open'::text]));

CREATE INDEX customers_search ON public.customers USING gin (lower(id) public.gin_trgm_ops) WITH (gin_pending_list_limit='512');

CREATE INDEX deletion_warnings_due ON public.deletion_warnings USING btree (due_at) WHERE (NOT released);

CREATE INDEX deliveries_account ON public.deliveries USING btree (account_number, number);

CREATE INDEX deliveries_age ON public.deliveries USING btree (queued_at);

CREATE INDEX deliveries_undelivered ON public.deliveries USING btree (status, number) WHERE (status <> 'delivered'::text);

CREATE INDEX example_boards_account_id_idx ON public.example_boards USING btree (account_id);

CREATE INDEX example_comments_post_id_idx ON public.example_comments USING btree (post_id);

CREATE INDEX example_posts_board_id_idx ON public.example_posts USING btree (board_id);

CREATE INDEX example_users_account_id_idx ON public.example_users USING btree (account_id);

CREATE INDEX exports_account ON public.exports USING btree (account_number, requested_at);

CREATE INDEX exports_expiry ON public.exports USING btree (expires_at) WHERE (content IS NOT NULL);

CREATE INDEX idempotency_keys_age ON public.idempotency_keys USING btree (started_at);

CREATE INDEX jobs_due ON public.jobs USING btree (kind, run_at);

CREATE INDEX jobs_leased ON public.jobs USING btree (lease) WHERE (lease IS NOT NULL);

CREATE INDEX mails_account ON public.mails USING btree (account_number, number);

CREATE INDEX mails_finished ON public.mails USING btree (finished_at);

CREATE INDEX mails_status ON public.mails USING btree (status, number);

CREATE INDEX read_failures_alert ON public.read_failures USING btree (alert_kind, alert_key, last_at);

CREATE UNIQUE INDEX reconciliation_runs_one_open ON public.reconciliation_runs USING btree (kind) WHERE (finished_at IS NULL);

CREATE INDEX repairs_account ON public.repairs USING btree (account_number);

CREATE INDEX repairs_alert ON public.repairs USING btree (alert_key, at) WHERE (alert_key IS NOT NULL);

CREATE INDEX revisions_xid ON public.revisions USING btree (xid);

CREATE INDEX sandbox_mail_to ON public.sandbox_mail USING btree (lower("to"), id);

CREATE INDEX sandbox_objects_account ON public.sandbox_objects USING btree (account_id);

CREATE INDEX sandbox_objects_customer ON public.sandbox_objects USING btree (customer_id);

CREATE INDEX sandbox_objects_invoices ON public.sandbox_objects USING btree (invoice_series);

CREATE INDEX sandbox_objects_listed ON public.sandbox_objects USING btree (provider, kind, number);

CREATE INDEX sandbox_webhooks_waiting ON public.sandbox_webhooks USING btree (provider, number) WHERE (status = 'waiting'::text);

CREATE INDEX subscriptions_account ON public.subscriptions USING btree (account_number);

CREATE INDEX subscriptions_invoice ON public.subscriptions USING btree (((snapshot ->> 'invoiceId'::text))) WHERE ((snapshot ->> 'invoiceId'::text) IS NOT NULL);

CREATE INDEX subscriptions_provider ON public.subscriptions USING btree (provider, account_number);

CREATE INDEX subscriptions_search ON public.subscriptions USING gin (lower(id) public.gin_trgm_ops) WITH (gin_pending_list_limit='512');

CREATE UNIQUE INDEX system_admins_email ON public.system_admins USING btree (email) WHERE (removed_at IS NULL);

CREATE INDEX verification_links_account ON public.verification_links USING btree (account_number);

CREATE INDEX verification_links_expiry ON public.verification_links USING btree (expires_at);

CREATE INDEX webhook_events_account ON public.webhook_events USING btree (account_number) WHERE (account_number IS NOT NULL);

CREATE INDEX webhook_events_pending ON public.webhook_events USING btree (subject) WHERE (status = 'pending'::text);

CREATE INDEX webhook_events_status ON public.webhook_events USING btree (status, number);

CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.audit_entries FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_audit_change();

CREATE TRIGGER tally_inserts AFTER INSERT ON public.accounts REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.tally_accounts();

CREATE TRIGGER tally_updates AFTER UPDATE ON public.accounts REFERENCING OLD TABLE AS removed NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION public.tally_accounts();

ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT alerts_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.checkouts
    ADD CONSTRAINT checkouts_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.deletion_warnings
    ADD CONSTRAINT deletion_warnings_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.example_comments
    ADD CONSTRAINT example_comments_post_id_fkey FOREIGN KEY (post_id) REFERENCES public.example_posts(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.example_posts
    ADD CONSTRAINT example_posts_board_id_fkey FOREIGN KEY (board_id) REFERENCES public.example_boards(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.example_votes
    ADD CONSTRAINT example_votes_post_id_fkey FOREIGN KEY (post_id) REFERENCES public.example_posts(id) ON DELETE CASCADE;

ALTER TABLE ONLY public.exports
    ADD CONSTRAINT exports_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.legal_holds
    ADD CONSTRAINT legal_holds_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.mails
    ADD CONSTRAINT mails_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.reconciliation_passes
    ADD CONSTRAINT reconciliation_passes_run_number_fkey FOREIGN KEY (run_number) REFERENCES public.reconciliation_runs(number) ON DELETE CASCADE;

ALTER TABLE ONLY public.repairs
    ADD CONSTRAINT repairs_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.repairs
    ADD CONSTRAINT repairs_run_number_fkey FOREIGN KEY (run_number) REFERENCES public.reconciliation_runs(number) ON DELETE CASCADE;

ALTER TABLE ONLY public.revisions
    ADD CONSTRAINT revisions_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.sign_ins
    ADD CONSTRAINT sign_ins_admin_number_fkey FOREIGN KEY (admin_number) REFERENCES public.system_admins(number);

ALTER TABLE ONLY public.subscriptions
    ADD CONSTRAINT subscriptions_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.trial_reminders
    ADD CONSTRAINT trial_reminders_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);

ALTER TABLE ONLY public.verification_links
    ADD CONSTRAINT verification_links_account_number_fkey FOREIGN KEY (account_number) REFERENCES public.accounts(number);


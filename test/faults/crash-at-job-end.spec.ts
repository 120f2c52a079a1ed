import { Client as Postgres } from 'pg';
import { ok } from '../support/http';
import { eventually } from '../support/net';
import { startRedis } from '../support/redis';
import { startStanding } from '../support/standing';
import { startOwnPostgres } from './support/postgres';
import { startWorld } from './support/world';

it.each(['Redis', 'PostgreSQL'])(
  'with BullMQ on %s, an account whose job was ending when PostgreSQL crashed goes on',
  async (store) => {
    const [world, postgres] = await Promise.all([startWorld(), startOwnPostgres()]);
    const REDIS_URL = store === 'Redis' ? (await startRedis()).url : undefined;
    const standing = await startStanding({ env: { ...world.env, DATABASE_URL: postgres.url, REDIS_URL } });
    const { id, change } = await world.subscriber(standing);

    // The statement that ends the job waits for a lock. The lease would last a day, so only that statement can free the row.
    await standing.sql(`
    CREATE FUNCTION wait_at_end() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN PERFORM pg_advisory_xact_lock(12); RETURN OLD; END $$;
    CREATE TRIGGER wait_at_end BEFORE DELETE ON jobs FOR EACH ROW WHEN (OLD.kind = 'inbox.stripe') EXECUTE FUNCTION wait_at_end();
    CREATE FUNCTION lease_long() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN NEW.leased_until := NEW.leased_until + interval '1 day'; RETURN NEW; END $$;
    CREATE TRIGGER lease_long BEFORE UPDATE ON jobs FOR EACH ROW WHEN (NEW.kind = 'inbox.stripe') EXECUTE FUNCTION lease_long()`);
    const rival = new Postgres(postgres.url).on('error', () => undefined);
    await rival.connect();
    await rival.query('SELECT pg_advisory_lock(12)');
    await ok((await change('cancel'))(standing));
    await eventually(async () =>
      expect(await standing.sql('SELECT FROM pg_locks WHERE NOT granted')).toHaveLength(1),
    );
    await postgres.stop('crash');
    await postgres.start();

    const deliver = await change('cancel', { atOnce: true });
    await eventually(() => ok(deliver(standing)));
    await eventually(async () => expect(await standing.state(id)).toBe('past_due_grace'));
    expect(await standing.sql('SELECT status FROM webhook_events')).toEqual(
      Array(2).fill({ status: 'applied' }),
    );
    await standing.stop();
  },
);

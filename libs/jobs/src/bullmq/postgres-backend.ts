import { SECOND } from '@standing/platform';
import { PostgresConnection, PostgresQueueBackend, setDefaultBackendFactory } from 'bullmq';
import pLimit from 'p-limit';
import pRetry from 'p-retry';
import type { Client } from 'pg';
import type { DataSource } from 'typeorm';
import { withSharedCompletions } from './shared-completions';

const POOL_SIZE = 4;

/** Lets every worker wait on the one `LISTEN` connection. BullMQ expects each to have its own. */
class SharedConnection extends PostgresConnection {
  private readonly shared = new WeakSet<object>();
  private prepared?: Promise<void>;

  /** BullMQ would keep a first failure to make its schema for ever. This emits it as `error`, and tries again. */
  override waitUntilReady(): Promise<void> {
    return (this.prepared ??= pRetry(() => super.waitUntilReady(), {
      retries: Infinity,
      maxTimeout: 5 * SECOND,
      unref: true,
      onFailedAttempt: ({ error }) => {
        Object.assign(this, { readyPromise: undefined });
        this.emit('error', error);
      },
    }));
  }

  override async getListenClient(): ReturnType<PostgresConnection['getListenClient']> {
    const client = await super.getListenClient();
    if (this.shared.has(client)) return client;
    this.shared.add(client);
    (client as unknown as Client).setMaxListeners(0);
    // The driver warns of a query that is sent while another runs.
    const [oneAtATime, query] = [pLimit(1), client.query.bind(client)];
    client.query = (text, values) => oneAtATime(() => query(text, values));
    return client;
  }
}

/** Runs BullMQ on the service's database. All queues and workers share one small pool and one `LISTEN` connection. */
export function usePostgresBackend({ options }: DataSource): PostgresConnection {
  const { url, extra, connectTimeoutMS } = options as {
    url: string;
    extra: object;
    connectTimeoutMS: number;
  };
  const connection = new SharedConnection({
    ...extra,
    connectionString: url,
    connectionTimeoutMillis: connectTimeoutMS,
    application_name: 'standing queues',
    max: POOL_SIZE,
    migrate: true,
    // The rows in `jobs` are durable, and a job that a crash takes from BullMQ is offered again.
    // Plans are cached while the tables are still tiny, so they must not scan.
    options: '-c synchronous_commit=off -c enable_seqscan=off -c enable_bitmapscan=off',
  }).setMaxListeners(0);
  setDefaultBackendFactory((name, settings) =>
    withSharedCompletions(new PostgresQueueBackend(connection, name, settings as never)),
  );
  return connection;
}

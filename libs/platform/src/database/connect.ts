import { join } from 'node:path';
import { DataSource, DefaultNamingStrategy, MigrationExecutor } from 'typeorm';
import type { Settings } from '../config/settings';
import { StartupError } from '../config/startup-error';
import { messageOf } from '../logger';
import { randomToken, Signer } from '../signer';
import { CONNECT_TIMEOUT_MS, Heartbeat } from './heartbeat';
import { commitSubscriber, query, queryOne } from './query';

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string, given: string | undefined): string {
    return given ?? property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  }
}

/** Each of `folders` holds `*.entity` files and a `migrations` folder. */
export async function connect(url: string, settings: Settings, folders: string[]): Promise<DataSource> {
  const heartbeat = new Heartbeat(url);
  const dataSource = new DataSource({
    type: 'postgres',
    url,
    applicationName: 'standing',
    poolSize: settings.poolSize,
    connectTimeoutMS: CONNECT_TIMEOUT_MS,
    extra: {
      Client: heartbeat.Client,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
      idleTimeoutMillis: 60_000,
    },
    parseInt8: true,
    installExtensions: false,
    namingStrategy: new SnakeCaseColumns(),
    entities: folders.map((folder) => join(folder, '**/*.entity.js')),
    migrations: folders.map((folder) => join(folder, 'migrations/*.js')),
  });
  try {
    await dataSource.initialize();
  } catch (error) {
    throw new StartupError(
      `Cannot connect to PostgreSQL (${messageOf(error)}). Check DATABASE_URL, and that the server is running.`,
    );
  }
  dataSource.subscribers.push(commitSubscriber);
  void heartbeat.run(() => dataSource.isInitialized);
  return dataSource;
}

/** Brings the schema up to date in one transaction, and gives the names of the migrations that ran. */
export function migrate(dataSource: DataSource, { sandbox }: Settings): Promise<string[]> {
  return dataSource.transaction(async (tx) => {
    await tx.query(`SELECT pg_advisory_xact_lock(hashtext('standing.migrate'))`);
    const { version } = await queryOne<{ version: number }>(
      tx,
      `SELECT current_setting('server_version_num')::int AS version`,
    );
    if (version < 150_000) throw new StartupError('DATABASE_URL must lead to PostgreSQL 15 or later.');
    const ran = await new MigrationExecutor(dataSource, tx.queryRunner).executePendingMigrations();
    await tx.query(
      'INSERT INTO installation (sandbox, sandbox_secret) VALUES ($1, $2) ON CONFLICT DO NOTHING',
      [sandbox, sandbox ? randomToken() : null],
    );
    const [other] = await query(tx, 'SELECT 1 FROM installation WHERE sandbox <> $1', [sandbox]);
    if (other) {
      throw new StartupError(
        `This database belongs to ${sandbox ? 'a live service' : 'a sandbox'}, for ever. ` +
          `Set STANDING_SANDBOX=${!sandbox}, or point DATABASE_URL or STANDING_DATA_DIR at a new one.`,
      );
    }
    return ran.map(({ name }) => name);
  });
}

/** A sandbox without `STANDING_SECRET` signs with a random one that its processes share. */
export async function loadSigner(dataSource: DataSource, { secrets }: Settings): Promise<Signer> {
  if (secrets) return new Signer(secrets);
  const row = await queryOne<{ sandboxSecret: string }>(
    dataSource,
    'SELECT sandbox_secret FROM installation',
  );
  return new Signer([row.sandboxSecret]);
}

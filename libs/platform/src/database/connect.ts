import { join } from 'node:path';
import { DataSource, DefaultNamingStrategy } from 'typeorm';
import type { Settings } from '../config/settings';
import { StartupError } from '../config/startup-error';
import { messageOf } from '../logger';
import { Signer } from '../signer';
import { asConnectionError } from './errors';
import { CONNECT_TIMEOUT_MS, Heartbeat } from './heartbeat';
import { commitSubscriber, queryOne } from './query';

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
  const { driver } = dataSource;
  const obtainConnection = driver.obtainMasterConnection.bind(driver);
  driver.obtainMasterConnection = () => obtainConnection().catch(asConnectionError);
  dataSource.subscribers.push(commitSubscriber);
  void heartbeat.run(() => dataSource.isInitialized);
  return dataSource;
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

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Logger } from '@nestjs/common';
import { PROVIDERS } from '@standing/billing';
import {
  Config,
  connect,
  type Foundation,
  JsonLogger,
  loadSigner,
  migrate,
  type Role,
  Settings,
  startEmbeddedPostgres,
  StartupError,
} from '@standing/platform';
import { sampleConfig } from '@standing/sandbox';

const ROOT = join(__dirname, '../../..');

/** The folders that hold entities and migrations. The sandbox's tables exist only there. */
export function schemaFolders({ sandbox }: Settings): string[] {
  const libs = readdirSync(join(ROOT, 'libs')).filter((lib) => sandbox || lib !== 'sandbox');
  const apps = sandbox ? ['server', 'example'] : ['server'];
  return [
    ...libs.map((lib) => join(ROOT, 'libs', lib, 'src')),
    ...apps.map((app) => join(ROOT, 'apps', app, 'src')),
  ];
}

export function loadSettings(role: Role): Settings {
  const { env } = process;
  const settings = new Settings(
    env,
    role,
    PROVIDERS.some((provider) => provider.isConfigured(env)),
  );
  const [live] = PROVIDERS.flatMap(
    (provider) => (provider.isConfigured(env) && provider.liveSetting(env)) || [],
  );
  if (settings.sandbox && live) {
    throw new StartupError(
      `The environment variable ${live} points at real money, which the sandbox refuses. Use a test key, or set STANDING_SANDBOX=false.`,
    );
  }
  Logger.overrideLogger(new JsonLogger(role === 'command' && !env.LOG_LEVEL ? 'error' : settings.logLevel));
  return settings;
}

/** Reads the settings and the config, opens and migrates the database, runs `work`, and closes what it opened. */
export async function withFoundation<T>(
  role: Role,
  work: (foundation: Foundation, migrations: string[]) => Promise<T> | T,
): Promise<T> {
  const settings = loadSettings(role);
  const providers = PROVIDERS.map(({ name }) => name);
  const config = Config.load(
    settings,
    providers,
    settings.sandbox ? sampleConfig(settings.publicUrl) : undefined,
  );
  const database = settings.databaseUrl
    ? { url: settings.databaseUrl, stop: () => Promise.resolve() }
    : await startEmbeddedPostgres(settings.dataDir);
  try {
    const dataSource = await connect(database.url, settings, schemaFolders(settings));
    const migrations = await migrate(dataSource, settings);
    const signer = await loadSigner(dataSource, settings);
    return await work({ settings, config, dataSource, signer }, migrations);
  } finally {
    await database.stop();
  }
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  connect,
  inspectSchema,
  messageOf,
  SchemaError,
  type Settings,
  startEmbeddedPostgres,
  StartupError,
} from '@standing/platform';
import type { DataSource } from 'typeorm';
import { schemaFolders } from '../foundation';
import { checkJobs } from './check-jobs';
import { checkQueueRights } from './check-queue';
import { fail, type Finding, ok, warn } from './finding';

/** Checks the server, the schema and the jobs table, and writes to none of them. */
export async function checkDatabase(settings: Settings): Promise<Finding[]> {
  const { databaseUrl, dataDir } = settings;
  if (!databaseUrl && !existsSync(join(dataDir, 'postgres/PG_VERSION'))) {
    return [ok('database', `The first start will make an embedded PostgreSQL in ${dataDir}.`)];
  }
  let embedded, dataSource;
  try {
    embedded = databaseUrl ? undefined : await startEmbeddedPostgres(dataDir);
    dataSource = await connect(embedded?.url ?? (databaseUrl as string), settings, schemaFolders(settings));
    const findings = await inspect(dataSource, settings);
    return settings.redisUrl ? findings : [...findings, ...(await checkQueueRights(dataSource))];
  } catch (error) {
    if (error instanceof SchemaError) return [fail('database', `It ${error.fault}`, error.fix)];
    const fix =
      error instanceof StartupError ? undefined : 'Check that the user in DATABASE_URL may read the tables.';
    return [fail('database', messageOf(error), fix)];
  } finally {
    await dataSource?.destroy();
    await embedded?.stop();
  }
}

async function inspect(dataSource: DataSource, settings: Settings): Promise<Finding[]> {
  const { version, mayCreate, pending } = await inspectSchema(dataSource.manager, settings);
  if (pending.length === 0) {
    return [
      ok('database', `PostgreSQL ${version}, and the schema is up to date.`),
      ...(await checkJobs(dataSource)),
    ];
  }
  const detail = `PostgreSQL ${version}, with ${pending.length} of ${dataSource.migrations.length} migrations still to run.`;
  return [
    mayCreate
      ? warn('database', detail, 'Run `standing migrate`, or start the service, which migrates first.')
      : fail(
          'database',
          detail,
          'Grant the user in DATABASE_URL the right to create tables, then run `standing migrate`.',
        ),
  ];
}

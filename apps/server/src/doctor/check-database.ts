import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  connect,
  messageOf,
  query,
  queryOne,
  type Settings,
  startEmbeddedPostgres,
  StartupError,
} from '@standing/platform';
import type { DataSource } from 'typeorm';
import { schemaFolders } from '../foundation';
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
    return await inspect(dataSource, settings);
  } catch (error) {
    const fix =
      error instanceof StartupError ? undefined : 'Check that the user in DATABASE_URL may read the tables.';
    return [fail('database', messageOf(error), fix)];
  } finally {
    await dataSource?.destroy();
    await embedded?.stop();
  }
}

async function inspect(dataSource: DataSource, { sandbox }: Settings): Promise<Finding[]> {
  const { version, installed, mayCreate } = await queryOne<{
    version: number;
    installed: boolean;
    mayCreate: boolean | null;
  }>(
    dataSource,
    `SELECT current_setting('server_version_num')::int / 10000 AS version,
       to_regclass('installation') IS NOT NULL AS installed,
       has_schema_privilege(current_schema(), 'CREATE') AS may_create`,
  );
  if (version < 15)
    return [
      fail('database', `It is PostgreSQL ${version}.`, 'Point DATABASE_URL at PostgreSQL 15 or later.'),
    ];

  const [other] = installed
    ? await query(dataSource, 'SELECT 1 FROM installation WHERE sandbox <> $1', [sandbox])
    : [];
  if (other) {
    const fix = `Set STANDING_SANDBOX=${!sandbox}, or point DATABASE_URL at another database.`;
    return [fail('database', `It belongs to ${sandbox ? 'a live service' : 'a sandbox'}.`, fix)];
  }

  const ran = installed ? await query<{ name: string }>(dataSource, 'SELECT name FROM migrations') : [];
  const pending = dataSource.migrations.filter(
    (one) => !ran.some(({ name }) => name === one.constructor.name),
  );
  if (pending.length === 0) {
    return [
      ok('database', `PostgreSQL ${version}, and the schema is up to date.`),
      await checkJobs(dataSource),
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

async function checkJobs(dataSource: DataSource): Promise<Finding> {
  const late = `SELECT count(*) AS late FROM jobs WHERE run_at < now() - interval '10 minutes'`;
  const jobs = await queryOne<{ late: number }>(dataSource, late);
  if (jobs.late === 0) return ok('workers', 'No job is overdue.');
  const fix = 'Start a worker with `standing serve --role worker`, or add one.';
  return warn('workers', `Jobs more than 10 minutes overdue: ${jobs.late}.`, fix);
}

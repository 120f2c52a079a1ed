import { type DataSource, type EntityManager, MigrationExecutor } from 'typeorm';
import type { Settings } from '../config/settings';
import { StartupError } from '../config/startup-error';
import { randomToken } from '../signer';
import { query, queryOne } from './query';

export interface SchemaState {
  /** PostgreSQL's major version. */
  version: number;
  mayCreate: boolean | null;
  /** The names of the migrations still to run. */
  pending: string[];
}

/** A database that this process cannot serve. `fault` follows the words "This database". */
export class SchemaError extends StartupError {
  constructor(
    readonly fault: string,
    readonly fix: string,
  ) {
    super(`This database ${fault} ${fix}`);
  }
}

const numberOf = (migration: string): number => Number(migration.slice(-13));

/** Reads how the database stands, and refuses one that this process cannot serve. It writes nothing. */
export async function inspectSchema(db: EntityManager, { sandbox }: Settings): Promise<SchemaState> {
  const { installed, ...server } = await queryOne<Omit<SchemaState, 'pending'> & { installed: boolean }>(
    db,
    `SELECT current_setting('server_version_num')::int / 10000 AS version,
       to_regclass('installation') IS NOT NULL AS installed,
       has_schema_privilege(current_schema(), 'CREATE') AS may_create`,
  );
  if (server.version < 15)
    throw new SchemaError(
      `is PostgreSQL ${server.version}.`,
      'Point DATABASE_URL at PostgreSQL 15 or later.',
    );
  const known = db.dataSource.migrations.map((one) => one.name ?? one.constructor.name);
  if (!installed) return { ...server, pending: known };

  const [other] = await query(db, 'SELECT 1 FROM installation WHERE sandbox <> $1', [sandbox]);
  if (other) {
    throw new SchemaError(
      `belongs to ${sandbox ? 'a live service' : 'a sandbox'}, for ever.`,
      `Set STANDING_SANDBOX=${!sandbox}, or point DATABASE_URL or STANDING_DATA_DIR at a new one.`,
    );
  }
  const ran = (await query<{ name: string }>(db, 'SELECT name FROM migrations')).map(({ name }) => name);
  // An older one that we lack is of a module that has been taken out, such as the example.
  const newest = Math.max(...known.map(numberOf));
  const newer = ran.filter((name) => numberOf(name) > newest);
  if (newer.length > 0) {
    throw new SchemaError(
      `has a schema that is newer than this version of Standing can serve: it has had ${newer.join(', ')}.`,
      'Run the version that migrated it, or restore the backup from before the upgrade.',
    );
  }
  return { ...server, pending: known.filter((name) => !ran.includes(name)) };
}

/** Brings the schema up to date in one transaction, and gives the names of the migrations that ran. */
export function migrate(dataSource: DataSource, settings: Settings): Promise<string[]> {
  const { sandbox } = settings;
  return dataSource.transaction(async (tx) => {
    await tx.query(`SELECT pg_advisory_xact_lock(hashtext('standing.migrate'))`);
    await inspectSchema(tx, settings);
    const ran = await new MigrationExecutor(dataSource, tx.queryRunner).executePendingMigrations();
    await tx.query(
      'INSERT INTO installation (sandbox, sandbox_secret) VALUES ($1, $2) ON CONFLICT DO NOTHING',
      [sandbox, sandbox ? randomToken() : null],
    );
    return ran.map(({ name }) => name);
  });
}

import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { startSystemPostgres } from '../../faults/support/postgres';
import { cleanUp } from '../../support/cleanup';
import { DAY, sql } from '../../support/standing';
import { loadDatabase } from '../database';
import { START } from '../scene';
import { SURFACES } from '../surface/surfaces';
import { programs } from './programs';
import { playStory } from './story';

/** The outside world's old mail and replies are large, and no data of Standing's. */
const SIMULATOR_LOGS = ['sandbox_mail', 'sandbox_webhooks', 'sandbox_replies'];

/** Writes the parts that the folder lacks. What is pinned already stays. */
export async function pin(folder: string) {
  const lacks = (file: string) => !existsSync(join(folder, file));
  const write = (file: string, text: string) => {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
    console.log(`Wrote ${file}`);
  };
  try {
    const postgres = await startSystemPostgres();
    process.env.TEST_DATABASE_URL = postgres.url;
    if (lacks('database.sql')) {
      const { url, installation } = await playStory();
      // Half the size of hex, for the webhooks' bodies.
      await sql(url, `ALTER ROLE CURRENT_USER SET bytea_output = 'escape'`);
      const { stdout } = await postgres.run(
        'pg_dump',
        ...['--no-owner', '--no-privileges', '--no-unlogged-table-data', '--rows-per-insert=1000'],
        // BullMQ makes its own schema at the start, and the waiting work is in our `jobs` table.
        '--exclude-schema=bullmq',
        ...SIMULATOR_LOGS.map((table) => `--exclude-table-data=${table}`),
        url,
      );
      await sql(url, 'ALTER ROLE CURRENT_USER RESET bytea_output');
      write('database.sql', forPgClient(stdout));
      write('installation.json', lines(installation));
      write('standings.json', lines(await recordStandings(basename(folder))));
    }
    if (lacks('programs')) for (const [file, text] of programs()) write(join('programs', file), text);
    for (const [name, read] of Object.entries(SURFACES))
      if (lacks(`surface/${name}.json`)) write(`surface/${name}.json`, lines(await read()));
  } finally {
    await cleanUp();
  }
}

/** Leaves out psql's own commands, and the comment above each statement. */
const forPgClient = (dump: string) =>
  dump.replace(/^(\\(un)?restrict .*|--\n(--.*\n)+)/gm, '').replace(/\n{3,}/g, '\n\n');

/** JSON with one key on each line, for a readable diff. */
const lines = (object: object) =>
  `{\n${Object.entries(object)
    .map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`)
    .join(',\n')}\n}\n`;

/** Each account's standing on every third day, before and after the dump. Days with one answer share it. */
async function recordStandings(release: string) {
  const standing = await (await loadDatabase(release)).start('api');
  const accounts = await standing.sql(`SELECT coalesce(id, 'erased') AS id FROM accounts ORDER BY number`);
  const recorded: Record<string, { at: string[]; standing: object }[]> = {};
  for (const { id } of accounts) {
    const days = new Map<string, string[]>();
    for (let day = 1; day < 210; day += 3) {
      const at = new Date(START + day * DAY).toISOString().slice(0, 10);
      const { status, body } = await standing.api.get(`/v1/accounts/${id}/standing?at=${at}T00:00:00Z`);
      const answer = JSON.stringify(status === 200 ? body : { status, code: body.code });
      days.set(answer, [...(days.get(answer) ?? []), at]);
    }
    recorded[id] = [...days].map(([answer, at]) => ({ at, standing: JSON.parse(answer) }));
  }
  return recorded;
}

import { createDatabase, sql, startStanding } from '../support/standing';
import { startProduct } from './product';
import { pinned, pinnedText } from './releases';

/** Loads a release's database, with the sandbox's clock at the instant of the dump. */
export async function loadDatabase(release: string) {
  const { dumpedAt, env: given, config, events } = pinned(release, 'installation.json');
  const [url, product] = [await createDatabase(), await startProduct(events)];
  await sql(url, pinnedText(release, 'database.sql'));
  await sql(url, 'UPDATE sandbox_state SET clock_offset = $1', [Date.parse(dumpedAt) - Date.now()]);
  const env = { ...given, ...product.env, DATABASE_URL: url };
  /** An `api` process leaves the waiting work alone. */
  const start = (role: 'all' | 'api') =>
    startStanding({ role, env, config: { ...config, ...product.config } });
  return { url, env, product, start };
}

const { mkdtempSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

/** One PostgreSQL for the run: the server in TEST_DATABASE_URL, or an embedded one. Each service gets its own database. */
module.exports = async () => {
  if (process.env.TEST_DATABASE_URL) return;
  const { startEmbeddedPostgres } = require('../../dist/libs/platform/src/database/embedded');
  const folder = mkdtempSync(join(tmpdir(), 'standing-test-'));
  const postgres = await startEmbeddedPostgres(folder, ['fsync=off', 'max_connections=300']);
  process.env.TEST_DATABASE_URL = postgres.url;
  globalThis.embedded = { folder, postgres };
};

import { SqlMigration } from '@standing/platform';

export class JobOffers1800000001000 extends SqlMigration {
  // Only additions, so that a process of the version before goes on working during a rolling deploy.
  protected readonly sql = `
    ALTER TABLE jobs
      ADD COLUMN offered_at timestamptz,
      ADD COLUMN failing_since timestamptz,
      ADD COLUMN failed_at timestamptz,
      ADD COLUMN request_id text;
    CREATE INDEX jobs_failing ON jobs (kind, failing_since) WHERE failing_since IS NOT NULL;
  `;
}

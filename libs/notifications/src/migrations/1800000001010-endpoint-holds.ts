import { SqlMigration } from '@standing/platform';

export class EndpointHolds1800000001010 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE endpoint_holds (
      endpoint text PRIMARY KEY,
      url_hash bytea NOT NULL,
      until timestamptz
    );
  `;
}

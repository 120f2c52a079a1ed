import { ok } from '../../support/http';
import type { Standing } from '../../support/standing';
import { type Facts, note } from './facts';

/** A kind shows at /metrics only while it has a job, so this remembers every kind that is scheduled. */
export const watchJobKinds = (standing: Standing) =>
  standing.sql(`
    CREATE TABLE seen_kinds AS SELECT kind FROM jobs;
    CREATE FUNCTION see_kind() RETURNS trigger LANGUAGE plpgsql AS
      'BEGIN INSERT INTO seen_kinds VALUES (NEW.kind); RETURN NULL; END';
    CREATE TRIGGER see_kind AFTER INSERT ON jobs FOR EACH ROW EXECUTE FUNCTION see_kind()`);

/** Each metric's type, and for Standing's own the labels with their values. */
export async function readMetrics(standing: Standing) {
  await standing.sql(
    `INSERT INTO jobs (kind, key, due_at) SELECT DISTINCT kind, 'shown', timestamptz '2999-01-01' FROM seen_kinds`,
  );
  const text: string = await ok(standing.admin.get('/metrics'));
  const facts: Facts = {};
  for (const [, name, type] of text.matchAll(/^# TYPE (\S+) (\S+)/gm)) note(facts, name, type);
  for (const [, name, labels] of text.matchAll(/^(standing_\w+)\{(.*)\}/gm))
    note(facts, name, ...labels.replaceAll('"', '').split(','));
  return facts;
}

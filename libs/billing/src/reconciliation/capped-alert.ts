import type { NewAlert } from '@standing/alerts';
import { type Db, query } from '@standing/platform';

const MAX_OPEN = 10;

/**
 * An alert about one subscription, keyed `<provider> <id>`. Once a provider has ten of that kind open,
 * the rest share one, keyed by the provider alone.
 */
export async function capped(db: Db, provider: string, alert: NewAlert): Promise<NewAlert> {
  const open = await query<{ key: string }>(
    db,
    'SELECT key FROM alerts WHERE kind = $1 AND starts_with(key, $2) AND resolved_at IS NULL',
    [alert.kind, `${provider} `],
  );
  if (open.length < MAX_OPEN || open.some(({ key }) => key === alert.key)) return alert;
  const message = `This is happening to many ${provider} subscriptions. The latest: ${alert.message}`;
  return { kind: alert.kind, key: provider, message };
}

import type { Alerts, NewAlert } from '@standing/alerts';
import type { Db } from '@standing/platform';

const MAX_OPEN = 10;

/**
 * An alert about one subscription, keyed `<provider> <id>`. Once a provider has ten of that kind open,
 * the rest share one, keyed by the provider alone.
 */
export async function capped(alerts: Alerts, db: Db, provider: string, alert: NewAlert): Promise<NewAlert> {
  const open = await alerts.openKeys(db, alert.kind, `${provider} `);
  if (open.length < MAX_OPEN || open.includes(String(alert.key))) return alert;
  const message = `This is happening to many ${provider} subscriptions. The latest: ${alert.message}`;
  return { kind: alert.kind, key: provider, message };
}

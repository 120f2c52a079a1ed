import { ok } from './http';
import type { Standing } from './standing';

export const BOARD = '/admin/queues/api/queues';
export const STRIPE_QUEUE = 'standing.webhooks.stripe';

/** A queue as Bull Board shows it: `{ counts, isPaused, jobs }`, with the newest jobs of one status. */
export async function queueOf(standing: Standing, name: string, status = 'latest') {
  const { queues } = await ok(
    standing.admin.get(`${BOARD}?activeQueue=${name}&status=${status}&jobsPerPage=100`),
  );
  return queues.find((queue) => queue.name === name);
}

/** The stored webhook with the provider's id. */
export const eventOf = async (standing: Standing, eventId: string) =>
  (await ok(standing.admin.get('/admin/api/webhook-events?limit=1000'))).data.find(
    (event) => event.eventId === eventId,
  );

export const logOf = ({ output }: Standing): any[] =>
  output.stderr
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

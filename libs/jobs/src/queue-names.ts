/**
 * Work that waits for one outside party has a queue of its own, so that an outage there holds up nothing else.
 * The first three exist once for each provider or endpoint, such as `standing.webhooks.stripe`.
 */
export const QUEUES = {
  webhooks: 'standing.webhooks',
  reconciliation: 'standing.reconciliation',
  deliveries: 'standing.deliveries',
  mail: 'standing.mail',
  exports: 'standing.exports',
  provisioning: 'standing.provisioning',
  lapses: 'standing.lapses',
  timers: 'standing.timers',
  sandbox: 'standing.sandbox',
} as const;

export type QueueName = (typeof QUEUES)[keyof typeof QUEUES];

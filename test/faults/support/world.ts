import { randomUUID } from 'node:crypto';
import { ok } from '../../support/http';
import { eventually } from '../../support/net';
import { configure, sellInDashboard, signatureOf } from '../../support/simulator';
import { type Standing, startStanding } from '../../support/standing';
import { startWire } from '../../support/wire';

export const LIVE = { STANDING_SANDBOX: 'false', STANDING_SECRET: 'a-secret-of-at-least-32-characters' };

export type World = Awaited<ReturnType<typeof startWorld>>;
export type Subscriber = Awaited<ReturnType<World['subscriber']>>;

/** The providers, played by a sandbox on another database, so that they outlive whatever a test does to the service. */
export async function startWorld() {
  const wire = await startWire();
  const simulator = await startStanding({ env: wire.env });
  await configure(simulator, { webhooks: 'drop' });

  /** An account of `service` that pays at the provider. */
  async function subscriber(service: Standing, provider: 'stripe' | 'chargebee' = 'stripe') {
    const { id: subscriptionId, customerId } = await sellInDashboard(simulator, { provider });
    const id = await service.createAccount({ customer: { provider, id: customerId } });
    await eventually(async () => expect(await service.state(id)).toBe('subscribed'));
    return {
      id,
      provider,
      subscriptionId,
      /** Changes the subscription at the provider. Gives a function that delivers the webhook about it. */
      async change(action: string, terms: object = {}) {
        await ok(
          simulator.admin.post(`/sandbox/simulator/subscriptions/${subscriptionId}`, { action, ...terms }),
        );
        const body = JSON.stringify({
          id: `evt_${randomUUID()}`,
          ...EVENTS[provider](subscriptionId, customerId),
        });
        const headers = await signatureOf(simulator, provider, body);
        return (to: Standing) => to.anonymous.with(headers).post(`/webhooks/${provider}`, body);
      },
    };
  }

  return {
    wire,
    simulator,
    subscriber,
    env: { ...wire.env, PORT: undefined, STANDING_SIMULATOR_PORT: undefined },
  };
}

export const EVENTS = {
  stripe: (id: string, customer: string) => ({
    type: 'customer.subscription.updated',
    data: { object: { id, customer } },
  }),
  chargebee: (id: string, customer: string) => ({
    event_type: 'subscription_changed',
    content: { subscription: { id, customer_id: customer }, customer: { id: customer } },
  }),
};

import { setTimeout as delay } from 'node:timers/promises';
import { PROVIDERS } from '../support/simulator';
import type { Wire, WireReply } from '../support/wire';
import type { Dice } from './dice';

const ERRORS: (WireReply | null)[] = [
  { status: 500, body: {} },
  { status: 502, body: '<h1>Bad Gateway</h1>' },
  { status: 200, body: '' },
  null,
];

/** What goes wrong during one step. */
export function chooseWeather(dice: Dice) {
  const webhooks = dice.pick(['deliver', 'deliver', 'deliver', 'hold', 'hold', 'drop'] as const);
  const down = dice.chance(0.1) ? dice.pick(PROVIDERS) : null;
  const flaky = dice.chance(0.15);
  const slow = dice.chance(0.3);
  const simulator = {
    webhooks,
    repeat: dice.pick([1, 1, 1, 2, 3]),
    shuffleSeed: dice.chance(0.5) ? dice.between(0, 9999) : null,
    afterRetries: dice.pick(['unpaid', 'canceled', 'past_due']),
  };
  const words = [`webhooks ${webhooks}`, down && `${down} down`, flaky && 'errors', slow && 'slow reads'];
  return {
    simulator,
    name: words.filter(Boolean).join(', '),
    failing: flaky || down !== null,
    /** News may be lost until the next reconciliation. */
    lossy: flaky || down !== null || webhooks === 'drop',
    /** The service knows all that happened before the customers act. */
    clear: !flaky && down === null && webhooks === 'deliver',
    disturb(wire: Wire) {
      wire.intercept(/./, async (forward, { provider }) => {
        if (provider === down) return { status: 503, body: {} };
        if (flaky && dice.chance(0.08)) return dice.pick(ERRORS);
        const reply = await forward();
        // The reply waits, not the request, so that a newer read can overtake it.
        if (slow && dice.chance(0.1)) await delay(dice.between(20, 200));
        return flaky && dice.chance(0.08) ? null : reply;
      });
    },
  };
}
export type Weather = ReturnType<typeof chooseWeather>;

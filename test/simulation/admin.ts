import { DAY } from '../support/standing';
import type { Dice } from './dice';
import type { Life } from './life';
import { plus } from './model/span';
import type { World } from './world';

const reason = 'Asked for by support';

/** What SystemAdmins do to an account in one step, while its owner acts too. */
export async function administer(world: World, life: Life, dice: Dice) {
  const { model } = life;
  const { policy } = world;
  const send = (deed: string, method: string, route: string, body: object) =>
    world.act(life, `an admin ${deed}`, () =>
      world.standing.admin.send(method, `/admin/api/accounts/${life.id}/${route}`, { reason, ...body }),
    );

  async function verify() {
    const { done, span } = await send('verifies', 'POST', 'verify', {});
    if (done) model.trialEnd = plus(span, policy.trialDays * DAY);
  }

  /** Several admins at once. */
  async function extend() {
    const asked = Array.from({ length: dice.between(1, 3) }, () => dice.between(1, 20));
    const askedAt = world.now();
    const running = model.allowed(askedAt).map((standing) => standing.startsWith('trial_active'));
    const left = policy.maxExtensions - model.extensions;
    const replies = await Promise.all(
      asked.map((days) => send(`extends by ${days} days`, 'POST', 'extensions', { days })),
    );
    const given = asked.filter((_, place) => replies[place]?.done);
    for (const days of given) model.trialEnd &&= plus(model.trialEnd, days * DAY);
    model.extensions += given.length;
    // A purchase may come first, or still be unknown.
    const certain = life.subscriptions.length === 0 && life.lastCheckoutAt < askedAt - 60_000;
    const most = running.includes(true) || !certain ? Math.min(asked.length, left) : 0;
    const least = certain && !running.includes(false) ? most : 0;
    if (given.length < least || given.length > most)
      world.fail(life, 'only a running trial is extended, within the limit', `${given.length} were given`);
  }

  async function comp(granted: boolean) {
    const { done, span } = await send(`${granted ? 'grants' : 'revokes'} Forever Trial`, 'PUT', 'comp', {
      granted,
    });
    if (!done) return;
    life.compChangedAt = span[1];
    model.grantedAt = granted ? span : null;
    if (!granted) model.revokedAt = span;
  }

  async function hold(held: boolean) {
    const { done, span } = await send(`${held ? 'places' : 'lifts'} a legal hold`, 'PUT', 'hold', { held });
    if (done) life.hold = held ? [span[1], Infinity] : [life.hold?.[0] ?? span[0], span[0]];
  }

  const held = life.hold?.[1] === Infinity;
  const holding = dice.chance(held ? 0.1 : 0.03) && hold(!held);
  if (!model.trialEnd) await (dice.chance(0.4) && verify());
  else if (dice.chance(model.grantedAt ? 0.15 : 0.02)) await comp(!model.grantedAt);
  else if (dice.chance(world.now() < model.trialEnd[1] ? 0.2 : 0.01)) await extend();
  await holding;
}

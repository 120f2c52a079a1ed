import { ok } from '../support/http';
import type { Life } from './life';
import { showInstant, showSpan, within } from './model/span';
import { HOUR, RECONCILIATION_INTERVAL, type World } from './world';

const ACCESS: Record<string, string> = {
  pending_verification: 'none',
  subscribed: 'full',
  complimentary: 'full',
  trial_active: 'full',
  trial_grace: 'read_only',
  past_due_grace: 'read_only',
  archived: 'locked',
};

/** Feeds the model what the providers held during the step. The service must know all of it by now. */
export async function feedModel(world: World, life: Life) {
  const { model } = life;
  const knownBy = world.now();
  const hiddenFor = world.quietFailures ? 48 * HOUR + RECONCILIATION_INTERVAL : 0;
  const sightings = life.sightings.splice(0);
  const paidAt = sightings
    .flatMap(({ at, subscriptions }) => {
      const firstPayments = subscriptions.map((one) => model.see(one, { at, knownBy, hiddenFor }));
      life.lapses.add(model.lapse[0]);
      return firstPayments;
    })
    .find((instant) => instant !== undefined);
  if (paidAt === undefined) return;
  const raced = sightings.some(({ at }) => at <= life.compChangedAt);
  if (!raced || (model.grantedAt && paidAt > model.grantedAt[1])) return void (model.grantedAt = null);
  // An admin and a first payment met. Either order is right, and the audit log tells which it was.
  const { data } = await ok(world.standing.admin.get(`/admin/api/audit?accountId=${life.id}`));
  const last = data.find(({ action }: any) => action.startsWith('comp.'));
  if (last?.action === 'comp.cleared') model.grantedAt = model.revokedAt = null;
}

/** How the service's answer differs from the model's, if it does. */
export async function difference(world: World, life: Life): Promise<string | undefined> {
  const { model } = life;
  const reply = await world.standing.api.get(`/v1/accounts/${life.id}/standing`);
  const { state, access, plan, reason, upcoming, deletesAt, notices } = await ok(reply);
  const now = Date.parse(reply.headers.get('standing-time') as string);
  const next = (...levels: string[]) => {
    const from = upcoming.find(({ access }: any) => levels.includes(access))?.from;
    return from ? Date.parse(from) : Infinity;
  };
  const [lapse, archivedAt] = [next('read_only', 'locked'), next('locked')];
  const outlook = access === 'locked' ? `deletes ${deletesAt}` : `locks ${showInstant(archivedAt)}`;
  life.tellNews(now, 'standing', `${state} ${plan}, ${[reason, ...notices, outlook].join(', ')}`);
  world.count(state);
  if ((state === 'deleted') !== (life.deletedAt !== null)) return `it is ${state}, against its stored facts`;
  if (state === 'deleted') return;

  const allowed = model.allowed(now);
  if (!allowed.includes(`${state} ${plan}`)) {
    return `it is ${state} ${plan}, and should be ${allowed.join(' or ')} (lapse ${showSpan(model.lapse)})`;
  }
  if (access !== ACCESS[state]) return `its access is ${access}`;
  if (access === 'full' && !within(lapse, model.lapse))
    return `full access ends ${showInstant(lapse)}, and should end ${showSpan(model.lapse)}`;
  if (access !== 'locked' && access !== 'none' && !within(archivedAt, model.archivedAt))
    return `it locks ${showInstant(archivedAt)}, and should lock ${showSpan(model.archivedAt)}`;
  if (access === 'locked' && !within(deletesAt ? Date.parse(deletesAt) : Infinity, model.deletesAt))
    return `deletesAt is ${deletesAt}, and should be ${showSpan(model.deletesAt)}`;
}

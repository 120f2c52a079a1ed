import { ok } from '../support/http';
import { DAY } from '../support/standing';
import type { Life } from './life';
import { showInstant, showSpan, within } from './model/span';
import { isOver } from './model/subscription';
import type { World } from './world';

const NOTICE = 7 * DAY;
/** A checkout lasts a day at most, and is watched for three more. */
const CHECKOUT_WATCH = 5 * DAY;

export async function checkCustomers(world: World, lives: Map<string, Life>) {
  // PayPal has no customers: each subscription stands for one.
  const doubled = await world.standing.sql(
    `SELECT account_id, provider, count(*) FROM sandbox_objects WHERE kind = 'customer' AND provider <> 'paypal'
     GROUP BY 1, 2 HAVING count(*) > 1`,
  );
  for (const { account_id, provider, count } of doubled)
    world.fail(lives.get(account_id) as Life, 'one customer for each provider', `${provider} has ${count}`);
}

/** A deleted account had to be deletable, and one that has long been deletable must be gone. */
export async function checkDeletion(world: World, life: Life) {
  const { model, deletedAt, hold } = life;
  const now = world.now();
  const live = life.subscriptions.find((one) => !isOver(one));
  if (deletedAt === null) {
    const free = !live && hold?.[1] !== Infinity && now > life.lastCheckoutAt + CHECKOUT_WATCH;
    life.deletableSince = free && now > model.deletesAt[1] ? (life.deletableSince ?? now) : null;
    if (now > (life.deletableSince ?? now) + NOTICE + DAY)
      world.fail(life, 'what is due is deleted', `deletesAt was ${showSpan(model.deletesAt)}`);
    return;
  }
  const fail = (rule: string, detail: string) =>
    world.fail(life, rule, `deleted at ${showInstant(deletedAt)}, but ${detail}`);
  const { data } = await ok(world.standing.admin.get(`/sandbox/mail?to=${life.email}`));
  const warned = data.some(
    ({ kind, at }: any) =>
      kind === 'deletion_warning' && within(Date.parse(at), [model.lapse[0], deletedAt - NOTICE]),
  );
  // Nothing can tell of a sale that is made between the last read and the deletion.
  if (life.soldAt < deletedAt - 60_000) {
    if (live) fail('nobody who has paid is deleted', `${live.id} is ${live.status}`);
    if (!warned) fail('deletion follows a warning', 'it had none in time');
    if (deletedAt < model.deletesAt[0])
      fail('nobody who has paid is deleted', `deletesAt is ${showSpan(model.deletesAt)}`);
  }
  if (hold && within(deletedAt, hold)) fail('a legal hold stops deletion', 'it was held');
  life.finished = true;
}

/** How many mails of a kind, with the same data, the account's story gives cause for. */
function occasions({ model, subscriptions, cancellations }: Life, kind: string) {
  const failures = subscriptions.flatMap(({ invoices }) => invoices.filter((one) => one.failures.length > 0));
  // Someone whose access comes back is told again of a debt, or of a coming end.
  const toldAgain = (causes: number) => causes && causes + Math.max(0, model.starts - 1);
  if (kind === 'payment_failed') return toldAgain(failures.length);
  if (kind === 'cancellation_scheduled') return toldAgain(cancellations);
  if (kind === 'trial_extended') return model.extensions;
  return kind === 'subscribed' ? model.starts : 1;
}

/** Gives a check of the mail that was queued since its last call. */
export function mailCheck(world: World, lives: Map<string, Life>) {
  let last = 0;
  return async () => {
    const mails = await world.standing.sql('SELECT * FROM mails WHERE number > $1 ORDER BY number', [last]);
    const byNumber = new Map([...lives.values()].map((life) => [life.number, life]));
    for (const { number, created_at, account_number, kind, data } of mails) {
      last = number;
      world.count('mails');
      const life = byNumber.get(account_number);
      if (!life) continue;
      life.tell(created_at.getTime(), `mail: ${kind}`);
      const about = {
        trial_reminder: `${data.mark} ${data.trialEndsAt}`,
        deletion_warning: Math.max(...[...life.lapses].filter((lapse) => lapse <= created_at.getTime())),
      }[kind as string];
      // A failure that PayPal hid can date a second step down to the first one's lapse.
      const spell = life.mails.get('subscribed ') ?? 0;
      const lapse = ['trial_ended', 'read_only', 'archived'].includes(kind)
        ? `${data.lapsedAt} ${spell}`
        : '';
      const key = `${kind} ${about ?? lapse}`;
      const count = (life.mails.get(key) ?? 0) + 1;
      life.mails.set(key, count);
      if (count > occasions(life, kind))
        world.fail(
          life,
          'no mail is queued twice',
          `${count} of ${kind}, with cause for ${occasions(life, kind)}`,
        );
    }
  };
}

import { ok, type Reply } from '../support/http';
import { type Env, type Standing, startStanding } from '../support/standing';
import { startWire, type Wire } from '../support/wire';
import type { Dice } from './dice';
import type { Life } from './life';
import { showInstant } from './model/span';
import type { Subscription } from './model/subscription';
import { type Policy, policyOf } from './policies';
import type { Weather } from './weather';

export const HOUR = 3_600_000;
export const RECONCILIATION_INTERVAL = 6 * HOUR;

export interface Failure {
  rule: string;
  detail: string;
  accountId: string;
  story: string[];
}

/** One service under one policy, with the simulated providers behind a wire. */
export class World {
  readonly failures: Failure[] = [];
  readonly tally = new Map<string, number>();
  weather!: Weather;
  private clockOffset = 0;

  private constructor(
    readonly standing: Standing,
    readonly wire: Wire,
    readonly policy: Policy,
    readonly quietFailures: boolean,
  ) {}

  static async start(policyName: string, dice: Dice, env: Env) {
    const { policy, config } = policyOf(policyName, dice);
    const wire = await startWire();
    const standing = await startStanding({
      env: { ...wire.env, ...env },
      config: { policy: config, retention: { maxDeletionsPerRun: 1_000_000 } },
    });
    const world = new World(standing, wire, policy, dice.chance(0.5));
    await world.configure({ quietFailures: world.quietFailures, giveUpDays: dice.pick([8, 14, 21]) });
    return world;
  }

  now = () => Date.now() + this.clockOffset;
  count = (what: string, more = 1) => this.tally.set(what, (this.tally.get(what) ?? 0) + more);
  configure = (settings: object) => ok(this.standing.admin.put('/sandbox/simulator/settings', settings));

  async moveTo(instant: number) {
    await ok(this.standing.admin.post('/sandbox/clock', { to: showInstant(instant), settle: false }));
    const [{ clock_offset }] = await this.standing.sql('SELECT clock_offset FROM sandbox_state');
    this.clockOffset = Number(clock_offset);
    await this.settle();
  }

  /** One wait lasts a minute at most, and a large world can need several. */
  async settle() {
    for (let minutes = 1; minutes < 10; minutes++)
      if ((await this.standing.admin.post('/sandbox/settle')).status === 200) return;
    await this.standing.settle();
  }

  fail(life: Life, rule: string, detail: string) {
    if (!life.finished) this.failures.push({ rule, detail, accountId: life.id, story: [...life.story] });
    life.finished = true;
  }

  /** Sends a request that is part of an account's story. */
  async act(life: Life, deed: string, send: () => Promise<Reply>) {
    const sentAt = this.now();
    const { status, body } = await send();
    const outcome = status < 300 ? `${status}` : `${status} ${body?.code}`;
    life.tell(sentAt, `${deed} → ${outcome} (${this.weather.name})`);
    this.count('acts');
    if (status === 500 || status === 400 || (status > 500 && !this.weather.failing))
      this.fail(life, 'a sound request gets a sound answer', `${deed}: ${JSON.stringify(body)}`);
    return { done: status < 300, status, outcome, body, span: [sentAt, this.now()] as const };
  }

  /** Notes what the simulator holds for each account, and which accounts have been deleted. */
  async look(lives: Life[]) {
    const at = this.now();
    const rows = await this.standing.sql(
      `SELECT given.id, accounts.number, facts->'deletedAt' AS deleted_at, (
         SELECT coalesce(json_agg(data ORDER BY number), '[]') FROM sandbox_objects
         WHERE account_id = given.id AND kind = 'subscription') AS subscriptions
       FROM unnest($1::text[], $2::bigint[]) AS given (id, number) JOIN accounts
         ON accounts.number = coalesce(given.number, (SELECT number FROM accounts WHERE id = given.id))`,
      [lives.map(({ id }) => id), lives.map(({ number }) => number)],
    );
    const byId = new Map(rows.map((row) => [row.id, row]));
    for (const life of lives) {
      const { number, deleted_at: deletedAt, subscriptions } = byId.get(life.id);
      Object.assign(life, { number, deletedAt, subscriptions });
      life.sightings.push({ at, subscriptions });
      for (const one of life.subscriptions) life.tellNews(at, `${one.provider} ${one.id}`, describe(one));
    }
  }
}

function describe({ status, price, ending, pause, invoices }: Subscription) {
  const day = (instant: number) => showInstant(instant).slice(0, 16);
  const last = invoices.at(-1);
  return [
    `${status} on ${price.id}`,
    ending && `end ${day(ending.at)} by ${ending.by}`,
    pause && `paused ${day(pause.from)}`,
    last && `invoice of ${last.amount} for ${day(last.periodStart)} to ${day(last.periodEnd)} ${last.status}`,
    last?.gaveUpAt && `gave up ${day(last.gaveUpAt)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

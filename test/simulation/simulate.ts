import { DAY, type Env } from '../support/standing';
import { administer } from './admin';
import { difference, feedModel } from './check-standing';
import { Customer } from './customer';
import { Dice } from './dice';
import { checkCustomers, checkDeletion, mailCheck } from './invariants';
import { Life } from './life';
import { chooseWeather } from './weather';
import { type Failure, HOUR, RECONCILIATION_INTERVAL, World } from './world';

/** Fixed, because the lengths of months shape the stories. */
const START = Date.UTC(2080, 0, 1);
const AT_ONCE = 8;

export interface Run {
  seed: number;
  policy: string;
  accounts: number;
  days: number;
  env?: Env;
  /** Ends the run at this many failures. */
  patience?: number;
  afterStep?: (world: World, day: number) => void;
}

async function inParallel<T>(items: T[], work: (item: T) => Promise<unknown>) {
  const queue = items.values();
  const worker = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, worker));
}

/** Lets accounts live under one policy, and checks the service after every step. */
export async function simulate({ seed, policy, accounts, days, env = {}, patience = 10, afterStep }: Run) {
  const dice = new Dice(`${seed} ${policy}`);
  const world = await World.start(policy, dice, env);
  const lives = new Map<string, Life>();
  for (let number = 1; number <= accounts; number++) {
    const [id, own] = [`account-${number}`, dice.for(number)];
    lives.set(id, new Life(id, START + own.roll() ** 2 * (days / 2) * DAY, own, world.policy));
  }
  const living = () => [...lives.values()].filter(({ born, finished }) => born && !finished);
  const checkMail = mailCheck(world, lives);

  for (let step = 1, at = START; at < START + days * DAY && world.failures.length < patience; step++) {
    const stepDice = dice.for(`step ${step}`);
    at += stepDice.between(8 * HOUR, stepDice.pick([1, 7, 20, 20, 35]) * DAY);
    const weather = (world.weather = chooseWeather(stepDice));
    await world.configure(weather.simulator);
    weather.disturb(world.wire);
    await world.moveTo(at);
    await world.look(living());

    const present = [...lives.values()].filter(
      (life) => life.arrivesAt <= at && !life.finished && !life.deletedAt,
    );
    await inParallel(present, (life) => {
      const own = life.dice.for(step);
      const customer = new Customer(world, life, own.for('customer'));
      return life.born ? Promise.all([customer.act(), administer(world, life, own)]) : customer.signUp();
    });
    await world.settle();
    await world.look(living());

    world.count('provider requests', world.wire.requests.length);
    if (weather.lossy) world.wire.reset();
    else world.wire.requests.length = 0;
    await world.configure({ webhooks: 'deliver' });
    await (weather.lossy ? world.moveTo(at + RECONCILIATION_INTERVAL + HOUR) : world.settle());
    world.count('provider requests', world.wire.requests.length);
    world.wire.reset();

    await checkStandings(world, living());
    await checkMail();
    await checkCustomers(world, lives);
    await inParallel(living(), (life) => checkDeletion(world, life));
    world.count('steps');
    afterStep?.(world, Math.floor((at - START) / DAY));
  }
  await world.standing.stop();
  return world;
}

async function checkStandings(world: World, lives: Life[]) {
  const compare = async (some: Life[]) => {
    const differences = new Map<Life, string>();
    await world.look(some);
    await inParallel(some, async (life) => {
      await feedModel(world, life);
      const detail = await difference(world, life);
      if (detail) differences.set(life, detail);
    });
    return differences;
  };
  const suspects = [...(await compare(lives)).keys()];
  world.count('standings checked', lives.length);
  if (suspects.length === 0) return;
  // The clock runs on during the check, so a renewal may just have fallen due.
  await world.settle();
  for (const [life, detail] of await compare(suspects))
    world.fail(life, 'the standing follows the model', detail);
}

export const report = ({ seed, policy }: Run, { rule, detail, accountId, story }: Failure) =>
  [`Seed ${seed}, policy ${policy}, ${accountId} broke "${rule}": ${detail}`, ...story.toSorted()].join(
    '\n  ',
  );

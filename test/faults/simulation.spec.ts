import { BUGS, plant } from '../simulation/planted-bugs';
import { report, simulate } from '../simulation/simulate';

const SLOW = 300_000;
const run = { seed: 1, policy: 'delete', accounts: 30, days: 150 };

describe('the seeded simulation', () => {
  it(
    'finds every standing right and every invariant kept',
    async () => {
      const { failures, tally } = await simulate(run);
      expect(failures.map((failure) => report(run, failure)).join('\n\n')).toBe('');
      expect([...tally.keys()]).toEqual(
        expect.arrayContaining(['subscribed', 'complimentary', 'archived', 'deleted']),
      );
    },
    SLOW,
  );

  it.each(Object.keys(BUGS) as (keyof typeof BUGS)[])(
    'catches the planted bug %s',
    async (bug) => {
      const { failures } = await simulate({ ...run, env: plant(bug), patience: 1 });
      expect(failures.map(({ rule }) => rule)).toContain(BUGS[bug].breaks);
      expect(report(run, failures[0])).toMatch(/^Seed 1, .*signs up/s);
    },
    SLOW,
  );
});

import { type Facts, NOTICES, type Period, REASONS, type Rules, STATES, timeline } from '@standing/lifecycle';
import { iso } from '@standing/platform';
import type { Standing, Upcoming } from '@standing/sdk';
import { z } from 'zod';

export interface Revision {
  version: number;
  facts: Facts;
}

const decision = {
  state: z.enum(STATES),
  access: z.enum(['full', 'read_only', 'locked', 'none']),
  reason: z.enum(REASONS),
  notices: z.array(z.enum(NOTICES)),
  deletesAt: z.iso.datetime().nullable(),
  plan: z.string(),
  features: z.array(z.string()),
  limits: z.record(z.string(), z.number()),
};

export const standingSchema: z.ZodType<Standing> = z.object({
  accountId: z.string(),
  version: z.int(),
  ...decision,
  until: z.iso.datetime().nullable(),
  upcoming: z.array(z.object({ from: z.iso.datetime(), ...decision })),
});

export function periodView(period: Period): Upcoming {
  const { from, state, access, reason, notices, deletesAt, plan, features, limits } = period;
  return {
    from: iso(from),
    state,
    access,
    reason,
    notices,
    deletesAt: iso(deletesAt),
    plan,
    features,
    limits,
  };
}

export function standingView(
  accountId: string,
  { version, facts }: Revision,
  rules: Rules,
  now: number,
): Standing {
  const [{ state, access, reason, notices, deletesAt, plan, features, limits }, ...later] = timeline(
    facts,
    rules,
    now,
  );
  const upcoming = later.map(periodView);
  return {
    accountId,
    version,
    state,
    access,
    reason,
    until: upcoming.find((period) => period.state !== state)?.from ?? null,
    notices,
    deletesAt: iso(deletesAt),
    plan,
    features,
    limits,
    upcoming,
  };
}

import {
  ACCESS,
  type Facts,
  NOTICES,
  type Period,
  REASONS,
  type Rules,
  STATES,
  timeline,
} from '@standing/lifecycle';
import { iso } from '@standing/platform';
import { z } from 'zod';

export interface Revision {
  version: number;
  facts: Facts;
}

export const stateSchema = z.enum(STATES).meta({ id: 'State' });

const decision = {
  state: stateSchema,
  access: z.enum([...new Set(Object.values(ACCESS))]).meta({ id: 'Access' }),
  reason: z.enum(REASONS).meta({ id: 'Reason' }),
  notices: z.array(z.enum(NOTICES).meta({ id: 'Notice' })),
  deletesAt: z.iso.datetime().nullable(),
  plan: z.string(),
  features: z.array(z.string()),
  limits: z.record(z.string(), z.number()),
};

export const periodSchema = z.object({ from: z.iso.datetime(), ...decision }).meta({ id: 'Upcoming' });

export const standingSchema = z
  .object({
    accountId: z.string(),
    version: z.int(),
    ...decision,
    until: z.iso.datetime().nullable().describe('When the state next changes'),
    upcoming: z.array(periodSchema).describe('What follows if no fact changes'),
  })
  .meta({ id: 'Standing', description: 'What an account may do, and why. Instants are ISO 8601' });

export function periodView(period: Period): z.output<typeof periodSchema> {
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
): z.output<typeof standingSchema> {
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

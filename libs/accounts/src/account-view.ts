import type { Rules } from '@standing/lifecycle';
import { emailAddress, iso, line } from '@standing/platform';
import { z } from 'zod';
import type { Account } from './account.entity';
import { standingSchema, standingView, stateSchema } from './standing/standing-view';

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** What the product tells us of an account. */
export const accountFields = {
  // A URL cannot hold a segment that is one or two dots.
  id: z
    .string()
    .regex(
      /^(?!\.\.?$)[\w.:@-]{1,128}$/,
      'must be 1 to 128 of A-Z a-z 0-9 _ . : @ -, and not just a dot or two',
    ),
  name: line(200),
  email: emailAddress,
  plan: line(64),
  timeZone: line(64).refine(isTimeZone, 'must be an IANA time zone such as Europe/Paris'),
};

export const accountSchema = z
  .object({
    id: z.string(),
    name: z.string().nullable().describe('Null once the account is erased, like `email`'),
    email: z.string().nullable(),
    timeZone: z.string(),
    state: stateSchema,
    plan: z.string(),
    selectedPlan: z.string(),
    verified: z.boolean(),
    verifiedAt: z.iso.datetime().nullable(),
    trialEndsAt: z.iso.datetime().nullable(),
    extensions: z.int(),
    comp: z.boolean(),
    createdAt: z.iso.datetime(),
    standing: standingSchema,
  })
  .meta({ id: 'Account' });

export type AccountView = z.output<typeof accountSchema>;

export function accountView(id: string, account: Account, rules: Rules, now: number): AccountView {
  const { name, email, timeZone, facts } = account;
  const standing = standingView(id, account, rules, now);
  return {
    id,
    name,
    email,
    timeZone,
    state: standing.state,
    plan: standing.plan,
    selectedPlan: facts.selectedPlan,
    verified: facts.verifiedAt !== null,
    verifiedAt: iso(facts.verifiedAt),
    trialEndsAt: iso(facts.trialEndsAt),
    extensions: facts.extensions,
    comp: facts.compGrantedAt !== null,
    createdAt: account.createdAt.toISOString(),
    standing,
  };
}

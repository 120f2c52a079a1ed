import type { Snapshot } from '@standing/billing';
import {
  type Access,
  DAY,
  type Facts,
  newFacts,
  type Reason,
  type Rules,
  type State,
} from '@standing/lifecycle';
import type { NumberedRow } from './file/import-file';
import type { Row } from './file/row';

/** `link`: the account exists and lacks the row's customer. `keep`: it exists, or was deleted, and stays as it is. */
export type ImportAction = 'create' | 'link' | 'keep';

/** What the import will do with one row, and where the account then stands. */
export interface Step extends NumberedRow {
  action: ImportAction;
  subscriptions: Snapshot[];
  outcome: { state: State; access: Access; reason: Reason; deletesAt: string | null };
  /** The columns in which an account that exists is not as the row says. */
  differences: string[];
}

/** A row without a trial's end gets a whole trial, so that an empty cell locks nobody out. */
export const verified = (facts: Facts, { trialEndsAt }: Row, { policy }: Rules, now: number): Facts => ({
  ...facts,
  verifiedAt: now,
  trialEndsAt: trialEndsAt === null ? now + policy.trialDays * DAY : Date.parse(trialEndsAt),
});

/** A new account's facts, before any subscription is taken in. */
export const factsOf = (row: Row, rules: Rules, now: number): Facts => ({
  ...verified(newFacts(row.plan ?? rules.plans[0].key), row, rules, now),
  compGrantedAt: row.comp ? now : null,
});

import type { Action, Change } from '@standing/accounts';
import { sameDecision } from '@standing/lifecycle';
import { iso } from '@standing/platform';

export const EVENT_TYPES = [
  'standing.changed',
  'account.created',
  'account.verified',
  'account.updated',
  'account.deleted',
  'trial.started',
  'trial.extended',
  'trial.ended',
  'comp.granted',
  'comp.revoked',
  'comp.cleared',
  'subscription.changed',
] as const;

export type EventType = (typeof EVENT_TYPES)[number];

export interface OutgoingEvent {
  type: EventType;
  /** What it carries beside the account's id, version and standing. */
  data?: object;
}

/** What a change means to the outside. Fields are picked one by one, since audit details are no contract. */
export function eventsOf(change: Change): OutgoingEvent[] {
  const { account, actions, before, after } = change;
  if (actions.length === 0) return [];
  const events = actions.flatMap((action) => eventOfAction(action, change) ?? []);
  const [wasOnTrial, isOnTrial] = [before?.state === 'trial_active', after.state === 'trial_active'];
  if (isOnTrial && (before === null || before.state === 'pending_verification')) {
    events.push({ type: 'trial.started', data: { trialEndsAt: iso(account.facts.trialEndsAt) } });
  }
  if (wasOnTrial && !isOnTrial) events.push({ type: 'trial.ended' });
  if (before === null || !sameDecision(before, after)) {
    const previous = before && {
      state: before.state,
      reason: before.reason,
      plan: before.plan,
      notices: before.notices,
    };
    events.push({ type: 'standing.changed', data: { previous } });
  }
  return events;
}

function eventOfAction(action: Action, { account }: Change): OutgoingEvent | null {
  const { name, email, timeZone, facts } = account;
  switch (action.action) {
    case 'account.created':
    case 'account.updated':
      return { type: action.action, data: { account: { name, email, timeZone } } };
    case 'trial.extended':
      return { type: action.action, data: { trialEndsAt: iso(facts.trialEndsAt) } };
    case 'subscription.changed':
      return { type: action.action, data: { subscription: subscriptionOf(action) } };
    case 'account.verified':
    case 'account.deleted':
    case 'comp.granted':
    case 'comp.revoked':
    case 'comp.cleared':
      return { type: action.action };
    default:
      return null;
  }
}

function subscriptionOf({ details, personal }: Action): object {
  type Side = Record<string, unknown> | undefined;
  const [before, after] = [details?.before as Side, details?.after as Side];
  return {
    provider: details?.provider,
    id: (personal as Side)?.subscriptionId,
    status: after?.status,
    previousStatus: before?.status ?? null,
    plan: after?.subscriptionPlan,
    endsAt: after?.endsAt,
    lastPaidAt: after?.lastPaidAt,
  };
}

import type { Access, Standing } from './standing';

/** How a route is marked. With no marker it needs an account, and its method tells whether it writes. */
export interface RouteRule {
  kind?: 'public' | 'billing' | 'no_account';
  action?: 'read' | 'write';
  feature?: string;
}

export type RefusalCode =
  | 'account_required'
  | 'account_not_found'
  | 'pending_verification'
  | 'deleted'
  | 'read_only'
  | 'locked'
  | 'paused'
  | 'feature_not_in_plan'
  | 'standing_unavailable';

type Use = 'read' | 'write' | 'visit' | 'billing';

const TABLE: Record<Use, Record<Exclude<Access, 'none'>, RefusalCode | null>> = {
  read: { full: null, read_only: null, locked: 'locked' },
  write: { full: null, read_only: 'read_only', locked: 'locked' },
  visit: { full: null, read_only: null, locked: 'paused' },
  billing: { full: null, read_only: null, locked: null },
};

function useOf(route: RouteRule, method: string, visitor: boolean): Use {
  if (route.kind === 'billing') return 'billing';
  if (visitor) return 'visit';
  return route.action ?? (method === 'GET' || method === 'HEAD' || method === 'OPTIONS' ? 'read' : 'write');
}

/** Why this use of a route is refused, or null. */
export function judge(
  standing: Standing,
  route: RouteRule,
  method: string,
  visitor: boolean,
): RefusalCode | null {
  if (standing.access === 'none') return standing.state === 'deleted' ? 'deleted' : 'pending_verification';
  const lacksFeature = route.feature !== undefined && !standing.features.includes(route.feature);
  return (
    TABLE[useOf(route, method, visitor)][standing.access] ?? (lacksFeature ? 'feature_not_in_plan' : null)
  );
}

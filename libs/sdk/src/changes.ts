import type { Standing } from './standing';

/** An account's standing after a change. An erased account is known only by its id's SHA-256, in hex. */
export type ChangedStanding =
  Standing | (Omit<Standing, 'accountId'> & { accountId: null; accountIdHash: string });

/** One answer of `GET /v1/changes`. */
export interface Changes {
  data: ChangedStanding[];
  total: number;
  /** The next request's `after`. */
  cursor: string;
  /** Whatever the reader holds may be out of date: it should start afresh, from `cursor`. */
  reset: boolean;
  /** Where refusals send members and visitors. */
  billingUrl: string;
  pausedUrl: string;
}

import type { JobRequest } from '@standing/platform';
import { subjectOf } from './subject';

/** The first read of a linked customer. It has its own kind of job, so that an import never holds up webhooks. */
export const linkJob = (provider: string, customerId: string): JobRequest => ({
  kind: `inbox.linked.${provider}`,
  key: subjectOf('customer', customerId),
  payload: { forced: true },
});

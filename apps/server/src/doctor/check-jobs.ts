import { openJobAlerts } from '@standing/alerts';
import { nextOfEachKind } from '@standing/jobs';
import { type Db, MINUTE } from '@standing/platform';
import { type Finding, ok, warn } from './finding';

/** Warnings only, so that a failing job does not stop the deploy that mends it. */
export async function checkJobs(db: Db): Promise<Finding[]> {
  const late = (await nextOfEachKind(db)).filter(({ runAt }) => runAt.getTime() < Date.now() - 10 * MINUTE);
  const failing = (await openJobAlerts(db)).map(({ kind, message, accountId }) =>
    warn(
      `job ${kind}`,
      accountId ? `${message} Account: ${accountId}.` : message,
      'Mend the cause. /admin/queues has the failures.',
    ),
  );
  return [
    late.length === 0
      ? ok('workers', 'No job is overdue.')
      : warn(
          'workers',
          `Jobs more than 10 minutes overdue: ${late.map(({ kind }) => kind).join(', ')}.`,
          'Resume their queue at /admin/queues if it is paused, or add a worker with `standing serve --role worker`.',
        ),
    ...(failing.length > 0 ? failing : [ok('jobs', 'None keeps failing.')]),
  ];
}

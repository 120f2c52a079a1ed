import { openJobAlerts } from '@standing/alerts';
import { nextOfEachKind, repeatedFailures } from '@standing/jobs';
import { type Db, MINUTE } from '@standing/platform';
import { type Finding, ok, warn } from './finding';

/** Warnings only, so that a failing job does not stop the deploy that mends it. */
export const checkJobs = async (db: Db): Promise<Finding[]> => [
  await checkOverdue(db),
  ...(await checkFailing(db)),
];

async function checkOverdue(db: Db): Promise<Finding> {
  const late = (await nextOfEachKind(db)).filter(({ runAt }) => runAt.getTime() < Date.now() - 10 * MINUTE);
  if (late.length === 0) return ok('workers', 'No job is overdue.');
  return warn(
    'workers',
    `Jobs more than 10 minutes overdue: ${late.map(({ kind }) => kind).join(', ')}.`,
    'Resume their queue at /admin/queues if it is paused, or add a worker with `standing serve --role worker`.',
  );
}

async function checkFailing(db: Db): Promise<Finding[]> {
  const details = new Map<string, string>();
  for (const { kind, count, error } of await repeatedFailures(db))
    details.set(kind, `${count} of this kind failed several times in a row: ${error}`);
  // An alert says more, and also tells of a kind that has no handler.
  for (const { kind, message, accountId } of await openJobAlerts(db))
    details.set(kind, accountId ? `${message} Account: ${accountId}.` : message);
  if (details.size === 0) return [ok('jobs', 'None keeps failing.')];
  return [...details].map(([kind, detail]) =>
    warn(`job ${kind}`, detail, 'Mend the cause. /admin/queues has the failures.'),
  );
}

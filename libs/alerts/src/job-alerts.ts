import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Every, FailingJobs, type FailingKind, Jobs } from '@standing/jobs';
import { type Db, MINUTE, query } from '@standing/platform';
import { DataSource, IsNull, MoreThanOrEqual, Not } from 'typeorm';
import { Alert } from './alert.entity';
import { Alerts } from './alerts';

const ALERT = 'job_failing';
const CHECK = 'jobs.check';
const ERROR_LENGTH = 500;

function messageOf({ kind, count, key, error, unhandledSince }: FailingKind): string {
  if (unhandledSince) {
    return `Jobs of kind ${kind} have no handler here, and ${count} of them wait. Set up the provider, the endpoint or the mail server that they need. If it is gone for good, resolve this alert.`;
  }
  const which =
    count === 1 ? `The job ${kind} ${key}`.trim() + ' keeps' : `${count} jobs of kind ${kind} keep`;
  return `${which} failing: ${error.slice(0, ERROR_LENGTH).replace(/\.?$/, '.')} Retries go on, and this alert closes when they succeed.`;
}

/** The open alerts about jobs, for `standing doctor`, which boots no module. */
export const openJobAlerts = (
  db: Db,
): Promise<{ kind: string; message: string; accountId: string | null }[]> =>
  query(
    db,
    `SELECT key AS kind, message, accounts.id AS account_id FROM alerts LEFT JOIN accounts ON accounts.number = account_number
     WHERE kind = '${ALERT}' AND resolved_at IS NULL ORDER BY key`,
  );

/** Keeps one `job_failing` alert open for each kind of job that keeps failing. */
@Injectable()
export class JobAlerts implements OnModuleInit {
  constructor(
    private readonly dataSource: DataSource,
    private readonly jobs: Jobs,
    private readonly failing: FailingJobs,
    private readonly alerts: Alerts,
  ) {}

  onModuleInit(): void {
    this.failing.onChange((tx) => this.jobs.schedule(tx, { kind: CHECK, key: '' }));
  }

  @Every(CHECK, MINUTE)
  async check(): Promise<void> {
    const kinds = await this.failing.list();
    for (const key of await this.alerts.openKeys(this.dataSource, ALERT))
      if (!kinds.some(({ kind }) => kind === key)) await this.alerts.clear(this.dataSource, ALERT, key);
    for (const failing of kinds) {
      if ((await this.hasOwnAlert(failing)) || (await this.isDismissed(failing))) continue;
      const alert = { kind: ALERT, key: failing.kind, message: messageOf(failing) };
      await this.alerts.raise(this.dataSource, {
        ...alert,
        accountNumber: await this.failing.accountOf(failing),
      });
    }
  }

  private async hasOwnAlert(failing: FailingKind): Promise<boolean> {
    const kind = this.failing.ownAlertOf(failing);
    return (
      kind !== undefined &&
      this.dataSource.manager.existsBy(Alert, { kind, key: failing.key, resolvedAt: IsNull() })
    );
  }

  /** The jobs of a provider that was removed wait for ever, so a person may put their alert away until more fall due. */
  private async isDismissed({ kind, unhandledSince }: FailingKind): Promise<boolean> {
    if (!unhandledSince) return false;
    const resolved = { resolvedAt: MoreThanOrEqual(unhandledSince), resolvedBy: Not('system') };
    return this.dataSource.manager.existsBy(Alert, { kind: ALERT, key: kind, ...resolved });
  }
}

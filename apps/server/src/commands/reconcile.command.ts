import type { INestApplicationContext } from '@nestjs/common';
import { ReconciliationRuns, type RunReport, RunReports } from '@standing/billing';
import { Presets, SingleBar } from 'cli-progress';
import type { Command } from 'commander';
import { withApp } from '../with-app';

export function register(program: Command): void {
  program
    .command('reconcile')
    .description('read every subscription from its provider, and repair what differs')
    .option('--dry-run', 'list the repairs without making them')
    .action((options: { dryRun?: boolean }) =>
      withApp(async (app) => {
        const report = await reconcile(app, options.dryRun ?? false);
        print(report);
        if (report.failed > 0) process.exitCode = 1;
      }),
    );
}

async function reconcile(app: INestApplicationContext, dryRun: boolean): Promise<RunReport> {
  const [runs, reports] = [app.get(ReconciliationRuns), app.get(RunReports)];
  const { number, resumed } = await runs.start('command', { dryRun, queued: false });
  const { total, checked, startedAt } = await reports.of(number, 0);
  if (resumed) console.error(`Resuming the run that began at ${startedAt}.`);
  const format = '{bar} {value}/{total} subscriptions';
  const bar = new SingleBar(
    { format, stream: process.stderr, noTTYOutput: true, notTTYSchedule: 5000 },
    Presets.shades_classic,
  );
  bar.start(total, checked);
  try {
    await runs.carryOut(number, async () => {
      const progress = await reports.of(number, 0);
      bar.setTotal(progress.total);
      bar.update(progress.checked);
    });
  } finally {
    bar.stop();
  }
  return reports.of(number, null);
}

function print({ dryRun, repairs, errors, checked, repaired, failed }: RunReport): void {
  for (const { accountId, provider, subscriptionId, change } of repairs) {
    console.log(`${accountId}  ${provider} ${subscriptionId}  ${change}`);
  }
  for (const { provider, message } of errors) console.error(`${provider}: ${message}`);
  console.log(
    `${checked} checked, ${repaired} ${dryRun ? 'to repair' : 'repaired'}, ${failed} could not be read.`,
  );
  if (dryRun) console.log('This was a dry run: no account was changed.');
  if (failed > 0)
    console.error(
      'What could not be read keeps its last good facts. `standing doctor` checks the credentials.',
    );
}

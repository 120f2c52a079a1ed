import { pipeline } from 'node:stream/promises';
import { setFlagsFromString } from 'node:v8';
import { ProviderError } from '@standing/billing';
import {
  asJson,
  asText,
  DATE_ORDERS,
  type DateOrder,
  failureLines,
  Importer,
  Report,
} from '@standing/import';
import { messageOf } from '@standing/platform';
import { type Command, Option } from 'commander';
import { withApp } from '../with-app';

interface Options {
  dryRun?: boolean;
  json?: boolean;
  dateOrder?: DateOrder;
  encoding?: string;
}

async function run(path: string, { dryRun = false, json, ...fileOptions }: Options): Promise<void> {
  const report = await Report.open(dryRun);
  try {
    // Left alone, V8 lets a long run's garbage grow to three times what the process needs.
    setFlagsFromString('--optimize-for-size --heap-growing-percent=100');
    await withApp((app) => app.get(Importer).run(path, fileOptions, report));
  } catch (error) {
    report.error = `${error instanceof ProviderError ? 'A provider could not be read. ' : ''}${messageOf(error)}`;
  }
  for (const line of [...report.notes, ...(report.ok ? [] : failureLines(report, path))]) console.error(line);
  if (!report.ok) process.exitCode = 1;
  if (json || report.ok) {
    await pipeline(json ? asJson(report) : asText(report), process.stdout, { end: false });
  }
  await report.close();
}

export function register(program: Command): void {
  program
    .command('import')
    .description('bring existing customers in from a CSV or JSON Lines file; safe to run again')
    .argument(
      '<file>',
      'with id, name, email, and optionally plan, trial_ends_at, comp, provider, customer_id',
    )
    .option('--dry-run', 'change nothing, and report where each account would stand')
    .option('--json', 'print the report as JSON, with the rows as read')
    .addOption(
      new Option('--date-order <order>', 'how to read a date such as 03/04/2027').choices(DATE_ORDERS),
    )
    .option('--encoding <name>', 'for a file that is not UTF-8, UTF-16 or Windows-1252')
    .action(run);
}

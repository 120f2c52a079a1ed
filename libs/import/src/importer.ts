import { Injectable } from '@nestjs/common';
import { ProviderRegistry } from '@standing/billing';
import { Config } from '@standing/platform';
import { quote } from './file/fault';
import { type FileOptions, ImportFile } from './file/import-file';
import { ImportWriter } from './import-writer';
import { Planner } from './planner';
import { withProgress } from './progress';
import type { Report } from './report';

/** So few that reading them keeps nobody waiting for the faults that are already known. */
const FEW_CUSTOMERS = 100;

/** Reads the whole file, checks all of it, and only then writes. */
@Injectable()
export class Importer {
  constructor(
    private readonly config: Config,
    private readonly providers: ProviderRegistry,
    private readonly planner: Planner,
    private readonly writer: ImportWriter,
  ) {}

  async run(
    path: string,
    options: Pick<FileOptions, 'dateOrder' | 'encoding'>,
    report: Report,
  ): Promise<void> {
    const providers = this.providers.all.map(({ name }) => name);
    const file = new ImportFile(path, { ...options, plans: this.config.plans, providers });
    await this.read(file, report);
    if (report.rows.length === 0 || (!report.ok && file.customers > FEW_CUSTOMERS)) return;
    await this.check(file, report);
    if (!report.ok || report.dryRun) return;
    await withProgress('Writing', report.steps.length, async (advance) => {
      for await (const steps of report.steps.batches()) {
        await this.writer.write(steps, file, report.written);
        advance(steps.length);
      }
    });
  }

  private async read(file: ImportFile, report: Report): Promise<void> {
    await withProgress('Reading', null, async (advance) => {
      for await (const item of file.read()) {
        if ('row' in item) await report.rows.add(item);
        else report.addFault(item);
        advance('row' in item ? 1 : 0);
      }
    });
    if (file.encoding === 'windows-1252')
      report.notes.push('The file was read as Windows-1252. If names look wrong, pass --encoding.');
    if (file.unused.size > 0)
      report.notes.push(`These columns are not imported: ${[...file.unused].map(quote).join(', ')}.`);
  }

  private async check(file: ImportFile, report: Report): Promise<void> {
    await withProgress('Checking', report.rows.length, async (advance) => {
      for await (const rows of report.rows.batches()) {
        for (const result of await this.planner.plan(rows, file)) {
          if ('row' in result) await report.addStep(result, this.config);
          else report.addFault(result);
        }
        advance(rows.length);
      }
    });
    report.faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  }
}

import { type State, STATES } from '@standing/lifecycle';
import type { Config } from '@standing/platform';
import type { Fault } from './file/fault';
import type { NumberedRow } from './file/import-file';
import { Spool } from './spool';
import type { Step } from './step';

const MOST_FAULTS = 1000;

export interface UnknownPrice {
  provider: string;
  priceId: string;
  subscriptions: number;
}

/** All that one run found and did. */
export class Report {
  readonly faults: Fault[] = [];
  faultCount = 0;
  /** Why the run stopped, when the file is not to blame. */
  error: string | null = null;
  /** For the person at the terminal: how the file was understood. */
  readonly notes: string[] = [];
  readonly actions = { create: 0, link: 0, keep: 0 };
  readonly byState = Object.fromEntries(STATES.map((state) => [state, 0])) as Record<State, number>;
  readonly unknownPrices = new Map<string, UnknownPrice>();
  readonly written = { created: 0, linked: 0 };

  private constructor(
    readonly dryRun: boolean,
    readonly rows: Spool<NumberedRow>,
    readonly steps: Spool<Step>,
  ) {}

  static async open(dryRun: boolean): Promise<Report> {
    return new Report(dryRun, await Spool.open(), await Spool.open());
  }

  get ok(): boolean {
    return this.faultCount === 0 && this.error === null;
  }

  addFault(fault: Fault): void {
    if (++this.faultCount <= MOST_FAULTS) this.faults.push(fault);
  }

  addStep(step: Step, config: Config): Promise<void> {
    this.actions[step.action]++;
    this.byState[step.outcome.state]++;
    const provider = step.row.provider ?? '';
    for (const { priceIds, status } of step.subscriptions) {
      if (status === 'expired' || config.findPrice(provider, priceIds)) continue;
      for (const priceId of priceIds.filter((id) => !config.ignorePrices.includes(id))) {
        const key = `${provider} ${priceId}`;
        const subscriptions = (this.unknownPrices.get(key)?.subscriptions ?? 0) + 1;
        this.unknownPrices.set(key, { provider, priceId, subscriptions });
      }
    }
    return this.steps.add(step);
  }

  /** The accounts that have less than full access after the import. */
  restricted(): AsyncGenerator<Step[]> {
    return this.stepsWith(({ outcome }) => outcome.access !== 'full');
  }

  /** The accounts that exist already and are not as their row says. */
  differing(): AsyncGenerator<Step[]> {
    return this.stepsWith(({ differences }) => differences.length > 0);
  }

  async close(): Promise<void> {
    await Promise.all([this.rows.close(), this.steps.close()]);
  }

  private async *stepsWith(wanted: (step: Step) => boolean): AsyncGenerator<Step[]> {
    for await (const steps of this.steps.batches()) yield steps.filter(wanted);
  }
}

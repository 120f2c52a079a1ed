import { quote } from './file/fault';
import type { Report } from './report';
import type { Step } from './step';

const MOST_LISTED = 100;

const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/** One JSON object, in pieces. It is the same for every form of one file, so only a fault names a line. */
export async function* asJson(report: Report): AsyncGenerator<string> {
  const { ok, dryRun, error, faultCount, faults, written, actions, byState } = report;
  const forecast = { actions, byState, unknownPrices: [...report.unknownPrices.values()] };
  yield JSON.stringify({
    ok,
    dryRun,
    error,
    faultCount,
    faults,
    total: report.rows.length,
    written,
    ...(ok && forecast),
  }).slice(0, -1);
  if (ok) {
    yield* jsonList('restricted', report.restricted(), ({ row, outcome }) => ({
      id: row.id,
      name: row.name,
      ...outcome,
    }));
    yield* jsonList('differing', report.differing(), ({ row, differences }) => ({
      id: row.id,
      columns: differences,
    }));
    yield* jsonList('rows', report.steps.batches(), ({ row, action, outcome }) => ({
      ...row,
      action,
      state: outcome.state,
    }));
  } else {
    yield* jsonList('rows', report.rows.batches(), ({ row }) => row);
  }
  yield '}\n';
}

async function* jsonList<Item>(
  key: string,
  batches: AsyncIterable<Item[]>,
  view: (item: Item) => object,
): AsyncGenerator<string> {
  yield `,\n"${key}":[`;
  let separator = '\n';
  for await (const batch of batches) {
    if (batch.length === 0) continue;
    yield separator + batch.map((item) => JSON.stringify(view(item))).join(',\n');
    separator = ',\n';
  }
  yield ']';
}

/** The report of a run that succeeded, for a person. */
export async function* asText(report: Report): AsyncGenerator<string> {
  const { dryRun, actions, written, rows, byState, unknownPrices } = report;
  const [created, linked] = dryRun ? [actions.create, actions.link] : [written.created, written.linked];
  const done = `${created.toLocaleString('en')} created, ${linked.toLocaleString('en')} linked to their customer, ${(rows.length - created - linked).toLocaleString('en')} left as they are`;
  yield dryRun
    ? `Dry run: nothing was changed. Of ${count(rows.length, 'account')}, there would be ${done}.\n`
    : `Imported ${count(rows.length, 'account')}: ${done}.\n`;
  if (rows.length > 0) yield '\nStates\n';
  for (const [state, number] of Object.entries(byState))
    if (number > 0) yield `  ${state.padEnd(22)}${number}\n`;

  yield* textList(dryRun ? 'Would be restricted' : 'Restricted', report.restricted(), ({ outcome }) => {
    const { state, access, reason, deletesAt } = outcome;
    return `${state} (${access}, ${reason})${deletesAt ? `, may be deleted from ${deletesAt} once warned` : ''}`;
  });
  yield* textList('Here already, and not changed to match the file', report.differing(), ({ differences }) =>
    differences.join(', '),
  );
  if (unknownPrices.size > 0)
    yield "\nUnknown prices, which serve on the row's plan. Add each to a plan, or to ignorePrices\n";
  for (const { provider, priceId, subscriptions } of unknownPrices.values()) {
    yield `  ${provider} ${priceId}: ${count(subscriptions, 'subscription')}\n`;
  }
}

async function* textList(
  title: string,
  batches: AsyncIterable<Step[]>,
  about: (step: Step) => string,
): AsyncGenerator<string> {
  let number = 0;
  for await (const batch of batches) {
    for (const step of batch) {
      if (number++ === 0) yield `\n${title}\n`;
      if (number <= MOST_LISTED) yield `  ${step.row.id} ${quote(step.row.name)}: ${about(step)}\n`;
    }
  }
  if (number > MOST_LISTED) yield `  and ${number - MOST_LISTED} more, which --json lists\n`;
}

/** What went wrong, and what that leaves behind. */
export function failureLines({ faults, faultCount, error, written }: Report, path: string): string[] {
  const lines = faults.slice(0, MOST_LISTED).map(({ line, column, message }) => {
    const place = [path, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
    return `${place}: ${message}`;
  });
  if (faultCount > lines.length) lines.push(`and ${count(faultCount - lines.length, 'more fault')}`);
  if (error) lines.push(error);
  const done = written.created + written.linked;
  const left = `The import stopped after ${count(done, 'account')}, each of them complete. Run it again to go on.`;
  return [...lines, done > 0 ? left : 'Nothing was imported.'];
}

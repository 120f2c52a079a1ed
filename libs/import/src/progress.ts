import { SingleBar } from 'cli-progress';

/** Runs one stage under a bar on standard error. In a log, that is a line every five seconds. */
export async function withProgress(
  stage: string,
  total: number | null,
  work: (advance: (rows: number) => void) => Promise<void>,
): Promise<void> {
  const format = `${stage.padEnd(9)}${total === null ? '{value} rows' : '{bar} {value}/{total} rows'}`;
  const bar = new SingleBar({
    format,
    stream: process.stderr,
    noTTYOutput: true,
    notTTYSchedule: 5000,
    linewrap: null,
  });
  bar.start(total ?? Number.MAX_SAFE_INTEGER, 0);
  try {
    await work((rows) => bar.increment(rows));
  } finally {
    bar.stop();
  }
}

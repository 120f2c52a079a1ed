import { type Client, ok } from './http';

/** Each series at /metrics, such as `standing_refusals_total{code="locked"}`, with its value. */
export async function scrape(client: Client): Promise<Record<string, number>> {
  const text: string = await ok(client.get('/metrics'));
  return Object.fromEntries(
    [...text.matchAll(/^([^#\s]\S*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
  );
}

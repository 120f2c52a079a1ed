import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { serve } from '../support/guard-server';

const SECRET = `whsec_${Buffer.from('a secret for the release tests').toString('base64')}`;

export type Product = Awaited<ReturnType<typeof startProduct>>;

/** A product on loopback that verifies and takes outgoing webhooks and the product port's calls. */
export async function startProduct(events?: string[]) {
  const received: { type: string; data: any; headers: object }[] = [];
  /** By an account's id, what its port calls meet in place of success. */
  const trouble: Record<string, 'fail' | 'hang'> = {};
  const url = await serve(async (request, response) => {
    const call: any = new Webhook(SECRET).verify(
      await text(request),
      request.headers as Record<string, string>,
    );
    received.push({ ...call, headers: request.headers });
    if (trouble[call.data.id] === 'hang') return;
    if (trouble[call.data.id]) response.writeHead(500).end();
    else if (call.type === 'export') response.end('{"boards":[]}');
    else response.writeHead(204).end();
  });
  return {
    received,
    trouble,
    env: { STANDING_WEBHOOK_SECRET: SECRET, STANDING_PRODUCT_SECRET: SECRET },
    config: { productPort: { url }, webhooks: { endpoints: [{ name: 'product', url, events }] } },
    /** The account of each call or event of this type. */
    heard: (type: string): string[] =>
      received.filter((one) => one.type === type).map(({ data }) => data.accountId ?? data.id),
  };
}

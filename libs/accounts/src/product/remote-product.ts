import { randomUUID } from 'node:crypto';
import { messageOf, signedHeaders } from '@standing/platform';
import type { ProductAccount, ProductPort } from '@standing/sdk';

const EXPORT_LIMIT_MB = 100;

/** The product port, as signed HTTP calls. A call that the product does not confirm throws, and so is retried. */
export class RemoteProduct implements ProductPort {
  constructor(
    private readonly url: string,
    private readonly secrets: string[],
    private readonly timeout: number,
  ) {}

  async provision({ id, name, email, plan }: ProductAccount): Promise<void> {
    await this.call('provision', { id, name, email, plan });
  }

  export(id: string): Promise<unknown> {
    return this.call('export', { id });
  }

  async erase(id: string): Promise<void> {
    await this.call('erase', { id });
  }

  private async call(type: keyof ProductPort, data: object): Promise<unknown> {
    try {
      const response = await this.post(type, data);
      // Only 204 confirms: a catch-all route answers 200 to anything, and erases nothing.
      const expected = type === 'export' ? 200 : 204;
      if (response.status === expected) return type === 'export' ? await readJson(response) : undefined;
      await response.body?.cancel();
      throw new Error(`it answered ${response.status}, not ${expected}`);
    } catch (error) {
      const reason = messageOf(error instanceof TypeError && error.cause ? error.cause : error);
      throw new Error(`The product did not confirm ${type}: ${reason}`, { cause: error });
    }
  }

  private post(type: string, data: object): Promise<Response> {
    const body = JSON.stringify({ type, timestamp: new Date().toISOString(), data });
    return fetch(this.url, {
      method: 'POST',
      body,
      headers: signedHeaders(this.secrets, `call_${randomUUID()}`, body),
      redirect: 'manual',
      signal: AbortSignal.timeout(this.timeout),
    });
  }
}

async function readJson({ body }: Response): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > EXPORT_LIMIT_MB * 2 ** 20) throw new Error(`its answer is over ${EXPORT_LIMIT_MB} MB`);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(new TextDecoder().decode(Buffer.concat(chunks)));
  } catch {
    // The parser's own message quotes the text, which is a customer's.
    throw new Error('its answer is not JSON');
  }
}

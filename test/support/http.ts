export interface Reply {
  status: number;
  headers: Headers;
  body: any;
}

/** A JSON client that follows no redirect. A string or Buffer body is sent as it is. */
export class Client {
  constructor(
    readonly url: string,
    private readonly headers: Record<string, string> = {},
  ) {}

  with(headers: Record<string, string>) {
    return new Client(this.url, { ...this.headers, ...headers });
  }

  bearer(token: string) {
    return this.with({ authorization: `Bearer ${token}` });
  }

  get = (path: string) => this.send('GET', path);
  post = (path: string, body?: unknown) => this.send('POST', path, body);
  put = (path: string, body?: unknown) => this.send('PUT', path, body);
  patch = (path: string, body?: unknown) => this.send('PATCH', path, body);
  delete = (path: string) => this.send('DELETE', path);

  async send(method: string, path: string, body?: unknown): Promise<Reply> {
    const raw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
    const response = await fetch(new URL(path, this.url), {
      method,
      redirect: 'manual',
      headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...this.headers },
      body: raw ? (body as string) : JSON.stringify(body),
    });
    const text = await response.text();
    const json = text && response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, body: json ? JSON.parse(text) : text };
  }
}

/** The body of a reply that must have succeeded. */
export async function ok(pending: Reply | Promise<Reply>) {
  const { status, body } = await pending;
  if (status >= 300) throw new Error(`Expected a success, got ${status}: ${JSON.stringify(body)}`);
  return body;
}

/** `402 read_only`, or just `200`: what a table of cases compares. */
export async function outcome(pending: Reply | Promise<Reply>) {
  const { status, body } = await pending;
  return status < 300 ? `${status}` : `${status} ${body?.code}`;
}

import { setServiceClock } from '../shared/service-clock';

const TIMEOUT_MS = 45_000;

/** A request that did not succeed. Its status is 0 when there was no answer. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    cause?: string,
  ) {
    super(code, { cause });
  }

  /** Whether the same request might succeed later. */
  get passing(): boolean {
    return this.status === 0 || this.status >= 500 || this.code === 'checkout_busy';
  }
}

declare module '@tanstack/react-query' {
  interface Register {
    defaultError: Failure;
  }
}

/** A GET, or a POST if there is a body. */
export async function request<Reply>(path: string, body?: object, token?: string): Promise<Reply> {
  const unreachable = (): never => {
    throw new Failure(0, 'unreachable');
  };
  const response = await fetch(path, {
    method: body ? 'POST' : 'GET',
    headers: {
      ...(body && { 'content-type': 'application/json' }),
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify(body),
    credentials: 'omit',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(unreachable);
  setServiceClock(response);
  const reply = (await response.json().catch(unreachable)) as Reply & { code: string; cause?: string };
  if (!response.ok) throw new Failure(response.status, reply.code, reply.cause);
  return reply;
}

import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { afterFile } from './cleanup';

export interface Received {
  path: string;
  headers: Record<string, string>;
  body: string;
  event: any;
}

/** A product's webhook endpoints, on loopback. `answers` maps a path to its status, or to `hang`; the default is 204. */
export async function startReceiver() {
  const received: Received[] = [];
  const answers: Record<string, number | 'hang' | undefined> = {};
  const headers: Record<string, string> = {};
  const hanging: ServerResponse[] = [];
  const server = createServer(async (request, response) => {
    const [path, body] = [request.url as string, await text(request)];
    received.push({
      path,
      headers: request.headers as Received['headers'],
      body,
      event: JSON.parse(body || '{}'),
    });
    const answer = answers[path] ?? 204;
    if (answer === 'hang') hanging.push(response);
    else response.writeHead(answer, { location: '/elsewhere', ...headers }).end();
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  afterFile(() => (server.closeAllConnections(), server.close()));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    received,
    answers,
    /** Sent with every answer. */
    headers,
    release: () => hanging.splice(0).forEach((response) => response.writeHead(204).end()),
    at: (path: string, accountId: string) =>
      received.filter((one) => one.path === path && one.event.data?.accountId === accountId),
  };
}

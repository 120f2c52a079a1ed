import { serve } from './guard-server';

/** An HTTP relay between a client and the service, which notes each call and can hold an answer back. */
export async function startGate(target: string) {
  const calls: string[] = [];
  const holds = new Map<string, { arrived: () => void; released: Promise<void> }>();
  const gate = {
    url: '',
    calls,
    /** The `Standing-Time` of the feed's latest answer. */
    feedTime: 0,
    /** Gives `release`, once the service has answered the next call of `path`. */
    hold: (path: string) =>
      new Promise<() => void>((resolve) => {
        const { promise: released, resolve: release } = Promise.withResolvers<void>();
        holds.set(path, { arrived: () => resolve(release), released });
      }),
  };
  gate.url = await serve(async ({ url = '', headers: { authorization = '' } }, response) => {
    calls.push(url);
    try {
      const answer = await fetch(target + url, { headers: { authorization } });
      const body = await answer.text();
      const hold = holds.get(url);
      holds.delete(url);
      hold?.arrived();
      await hold?.released;
      const time = answer.headers.get('standing-time') ?? '';
      if (url.startsWith('/v1/changes') && answer.ok) gate.feedTime = Date.parse(time);
      response.writeHead(answer.status, { 'standing-time': time }).end(body);
    } catch {
      response.destroy();
    }
  });
  return gate;
}

import type { Client } from '../../support/http';
import { type Facts, note, noteShape } from './facts';

const OWN_HEADERS = /^((x-)?standing-|webhook-|retry-after|www-authenticate|location)/;

export const ownHeaders = (names: Iterable<string>) =>
  [...names].filter((name) => OWN_HEADERS.test(name)).map((name) => `header ${name}`);

/** A caller that notes each reply under its route, status and code. Braces mark the parameters in a path. */
export const recorder =
  (facts: Facts, client: Client) =>
  async (request: string, body?: unknown): Promise<any> => {
    const [method, path] = request.split(' ');
    const reply = await client.send(method, path.replace(/[{}]/g, ''), body);
    const route = request.replace(/\{.*?\}/g, '{}').replace(/\?.*/, '');
    const thing = [route, reply.status, reply.body?.code].filter(Boolean).join(' ');
    const type = reply.headers.get('content-type')?.split(';')[0];
    note(facts, thing, ...ownHeaders(reply.headers.keys()), ...(type ? [type] : []));
    if (type === 'text/csv') note(facts, thing, ...reply.body.trim().split(/\r?\n/)[0].split(','));
    noteShape(facts, thing, reply.body);
    return reply.body;
  };

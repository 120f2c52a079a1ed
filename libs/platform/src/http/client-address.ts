import { isIPv6 } from 'node:net';
import type { FastifyRequest } from 'fastify';

/** Whom a limit counts against. One IPv6 client has a whole /64 to choose from, and some proxies add its port. */
export function clientAddress({ ip = '' }: Partial<Pick<FastifyRequest, 'ip'>>): string {
  const v4 = /^(?:::ffff:)?(\d+\.\d+\.\d+\.\d+)(?::\d+)?$/i.exec(ip)?.[1];
  if (v4) return v4;
  const bare = ip.replace(/^\[|\](:\d+)?$/g, '');
  if (!isIPv6(bare)) return ip;
  const [head = [], tail = []] = bare.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16))
    .join(':');
}

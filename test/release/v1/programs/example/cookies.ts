import type { FastifyReply, FastifyRequest } from 'fastify';

export const readCookie = ({ server, headers }: FastifyRequest, name: string): string | undefined =>
  headers.cookie ? server.parseCookie(headers.cookie)[name] : undefined;

/** `SameSite=Lax` keeps it off other sites' posts, and on a link from a mail. */
export function writeCookie(reply: FastifyReply, name: string, value: string, days: number): void {
  const secure = reply.request.protocol === 'https';
  const options = {
    path: '/example',
    httpOnly: true,
    sameSite: 'lax',
    secure,
    maxAge: days * 86_400,
  } as const;
  reply.header('set-cookie', reply.server.serializeCookie(name, value, options));
}

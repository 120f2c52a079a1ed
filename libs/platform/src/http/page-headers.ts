import type { FastifyReply } from 'fastify';
import helmet, { type HelmetOptions } from 'helmet';

/**
 * Makes the reply an HTML page that is never cached or framed, under this content security policy. Only pages go through
 * Helmet: its Fastify plugin would add two hooks to every API request.
 */
export function asPage(
  reply: FastifyReply,
  directives: Record<string, string[]>,
  options: HelmetOptions = {},
): FastifyReply {
  const setHeaders = helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: { ...directives, baseUri: directives.baseUri ?? ["'none'"], frameAncestors: ["'none'"] },
    },
    xFrameOptions: { action: 'deny' },
    // It would bind the whole domain, which is for the proxy that ends TLS to decide.
    strictTransportSecurity: false,
    // A product may open the billing page as a pop-up, and wait for it to close.
    crossOriginOpenerPolicy: false,
    ...options,
  } as HelmetOptions);
  setHeaders(reply.request.raw, reply.raw, () => undefined);
  // Spaced as it always has been, for whoever checks the header's text.
  const policy = String(reply.raw.getHeader('content-security-policy')).replaceAll(';', '; ');
  return reply
    .header('content-security-policy', policy)
    .type('text/html; charset=utf-8')
    .header('cache-control', 'no-store');
}

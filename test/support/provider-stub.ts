import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Provider } from '../../libs/billing/src/providers/provider';
import { PROVIDERS, send } from './provider-adapters';

export const stubSettings = (base: string) => ({
  STRIPE_SECRET_KEY: 'sk_test_stubsecret',
  STRIPE_WEBHOOK_SECRET: 'whsec_old,whsec_new,',
  STRIPE_API_BASE: base,
  PAYPAL_CLIENT_ID: 'client',
  PAYPAL_CLIENT_SECRET: 'stubsecret',
  PAYPAL_WEBHOOK_ID: 'WH-STUB',
  PAYPAL_API_BASE: base,
  CHARGEBEE_SITE: 'acme-test',
  CHARGEBEE_API_KEY: 'test_stubsecret',
  CHARGEBEE_WEBHOOK_USER: 'hooks',
  CHARGEBEE_WEBHOOK_PASSWORD: 'pass:word',
  CHARGEBEE_API_BASE: base,
});

/** A reply other than a JSON 200. A string is sent as it is. */
export class Raw {
  constructor(
    readonly status: number,
    readonly body: unknown = '',
    readonly headers: Record<string, string> = {},
  ) {}
}

export interface Received {
  route: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: string;
}

/** Canned replies on loopback, for what the simulator never says. Routes are `METHOD /path`, or `*`. */
export class ProviderStub {
  now = 0;
  received: Received[] = [];
  private routes: Record<string, unknown> = {};
  private readonly server = createServer(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url!, this.base);
    const route = `${request.method} ${decodeURIComponent(pathname)}`;
    const received = { route, query, headers: request.headers, body: await text(request) };
    this.received.push(received);
    const given = this.routes[route] ?? this.routes['*'] ?? new Raw(404, {});
    const reply = typeof given === 'function' ? given(received) : given;
    const { status, body, headers } = reply instanceof Raw ? reply : new Raw(200, reply);
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  });

  /** Listens for as long as the calling file's tests run. */
  constructor() {
    beforeAll(() => new Promise<void>((resolve) => this.server.listen(0, '127.0.0.1', resolve)));
    afterAll(() => this.server.close().closeAllConnections());
    beforeEach(() => this.serve({}));
  }

  get base() {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  serve(routes: Record<string, unknown>) {
    this.routes = { 'POST /v1/oauth2/token': { access_token: 'token', expires_in: 30_000 }, ...routes };
    this.received = [];
  }

  adapter(name: string, sender = send): Provider {
    const definition = PROVIDERS.find((each) => each.name === name)!;
    return definition.create({ env: stubSettings(this.base), send: sender, now: () => this.now });
  }
}

export const CHECKOUT = {
  accountId: 'acme',
  customerId: 'customer',
  priceId: 'price',
  successUrl: 'https://app.example.com/paid',
  cancelUrl: 'https://app.example.com/billing',
  idempotencyKey: 'key',
};

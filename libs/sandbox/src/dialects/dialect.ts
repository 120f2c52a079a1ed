import type { IncomingHttpHeaders } from 'node:http';
import type { Instant } from '@standing/lifecycle';
import { type Env, SECOND } from '@standing/platform';
import { z } from 'zod';
import type { Habits, News } from '../model/moment';
import type { Subscription } from '../model/objects';
import { Refusal } from '../model/refusal';
import type { SimulatorSettings } from '../simulator/simulator-settings';
import type { Store } from '../simulator/store';

/** Credentials, by the name of their environment variable. */
export type Keys = Record<string, string>;

/** What an object's JSON depends on, beside the object. */
export interface Site {
  pagesUrl: string;
  settings: SimulatorSettings;
}

export interface Call {
  url: string;
  headers: IncomingHttpHeaders;
  /** The path's `:id`. */
  id: string;
  /** The query and the form, with brackets left in the names. */
  fields: Record<string, string>;
  body: string;
  keys: Keys;
}

export class Reply {
  constructor(
    readonly status: number,
    readonly body?: object,
    readonly headers: Record<string, string> = {},
  ) {}
}

/** Gives a `Reply`, or the body of a 200. */
export type Route = (store: Store, call: Call) => Promise<object> | object;

export interface WebhookEvent {
  id: string;
  type: string;
  body: string;
}

/** How one provider speaks of the model that all three share. */
export interface Dialect {
  title: string;
  hasCustomers: boolean;
  idPrefixes: { customer: string; subscription: string };
  /** For each environment variable, how a derived value begins. */
  credentials: Keys;
  addresses: (apiOrigin: string, pagesUrl: string) => Env;
  habits: (settings: SimulatorSettings) => Habits;
  statusOf: (subscription: Subscription) => string;
  returnUrl: (successUrl: string, checkoutId: string) => string;
  authenticate: (call: Call) => boolean;
  refuse: (refusal: Refusal) => Reply;
  /** By method and path. */
  routes: Record<string, Route>;
  idempotency: {
    header: string;
    /** Where the header counts. Default: on every POST. */
    paths?: RegExp;
    maxLength: number;
    keptFor: number;
    replay: (first: Reply, sameRequest: boolean, store: Store) => Promise<Reply> | Reply;
  };
  webhooks: {
    event: (news: News, at: Instant, site: Site) => WebhookEvent | null;
    sign: (body: string, keys: Keys) => Record<string, string>;
    retryGaps: number[];
  };
}

/** Replays under a header that says so, and refuses a key that came with another request. */
export const strictReplay =
  (header: string): Dialect['idempotency']['replay'] =>
  ({ status, body }, sameRequest) => {
    if (!sameRequest) throw new Refusal('key_reused', 'This idempotency key was used for another request.');
    return new Reply(status, body, { [header]: 'true' });
  };

export function parse<Shape extends z.ZodRawShape>(input: unknown, shape: Shape): z.output<z.ZodObject<Shape>> {
  const result = z.object(shape).safeParse(input);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const parameter = issue?.path.join('/');
  throw new Refusal('invalid_request', `${parameter} ${issue?.message}`, parameter);
}

export function parseJson<Shape extends z.ZodRawShape>(body: string, shape: Shape): z.output<z.ZodObject<Shape>> {
  let json: unknown;
  try {
    json = JSON.parse(body);
  } catch {
    throw new Refusal('invalid_request', 'The JSON is not well-formed.');
  }
  return parse(json, shape);
}

export const link = z.url({ protocol: /^https?$/ });
export const optional = z.string().optional();
export const pageSize = z.coerce.number().int().min(1).max(100).default(10);
export const unixTime = z.coerce
  .number()
  .int()
  .min(0)
  .max(1e11)
  .transform((value) => value * SECOND);

export const seconds = (instant: Instant | null | undefined): number | null =>
  instant ? Math.floor(instant / SECOND) : null;

export const basicAuth = (user = '', password = ''): string =>
  `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;

export function withQuery(url: string, parameters: Record<string, string>): string {
  const target = new URL(url);
  for (const [name, value] of Object.entries(parameters)) target.searchParams.append(name, value);
  return target.href;
}

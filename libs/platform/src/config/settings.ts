import { resolve } from 'node:path';
import { z } from 'zod';
import { explainIssue } from './explain-issue';
import { StartupError } from './startup-error';

z.config({ customError: explainIssue });

export type Env = Record<string, string | undefined>;
export const ROLES = ['all', 'api', 'worker'] as const;
/** `command` is any process that neither serves nor works. */
export type Role = (typeof ROLES)[number] | 'command';

/** Reads environment variables; an empty one counts as unset. No value appears in the error, since it may be a secret. */
export function readEnv<Shape extends z.ZodRawShape>(env: Env, shape: Shape): z.output<z.ZodObject<Shape>> {
  const given = Object.keys(shape).map((name) => [name, env[name]?.trim() || undefined]);
  const result = z.object(shape).safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new StartupError(`The environment variable ${String(issue?.path[0])} ${issue?.message}.`);
}

export const commaList = z.string().transform((text) => text.split(',').map((part) => part.trim()));
export const flag = z.stringbool({ error: 'must be true or false' });
export const wholeNumber = (min: number, max: number): z.ZodType<number> =>
  z.coerce.number().int().min(min).max(max);
export const origin = z
  .url({ protocol: /^https?$/, abort: true })
  .refine(
    (url) => new URL(url).href === `${new URL(url).origin}/`,
    'must be an origin, with no path: https://example.com',
  )
  .transform((url) => new URL(url).origin);

function isEncoded(url: string): boolean {
  try {
    return decodeURIComponent(url) !== '';
  } catch {
    return false;
  }
}

const redisUrl = z
  .url({ protocol: /^rediss?$/, error: 'must look like redis://host:6379', abort: true })
  .refine(isEncoded, 'must have each % of its password written as %25')
  .refine((url) => /^(\/\d*)?$/.test(new URL(url).pathname), 'must name its database by number, as in /0');

const SHAPE = {
  PORT: wholeNumber(1, 65_535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  PUBLIC_URL: origin.optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database')
    .optional(),
  REDIS_URL: redisUrl.optional(),
  NODE_ENV: z.string().optional(),
  LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  STANDING_CONFIG: z.string().optional(),
  STANDING_DATA_DIR: z.string().default('.standing'),
  STANDING_SANDBOX: flag.optional(),
  STANDING_SECRET: commaList.pipe(z.array(z.string().min(32))).optional(),
  STANDING_POOL_SIZE: wholeNumber(2, 500).default(16),
  STANDING_SWEEP_SECONDS: wholeNumber(1, 3600).default(1),
  STANDING_TRUST_PROXY: commaList
    .pipe(
      z.array(
        z.union(
          [z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6(), z.enum(['loopback', 'linklocal', 'uniquelocal'])],
          {
            error: "must list your proxies' addresses or ranges, such as 10.0.0.0/8,127.0.0.1",
          },
        ),
      ),
    )
    .optional(),
};

/** The settings that every lib shares. A lib reads its own from `env`, with `readEnv`. */
export class Settings {
  readonly port: number;
  readonly host: string;
  readonly publicUrl: string;
  /** Whether only this machine can reach the service. */
  readonly loopback: boolean;
  readonly databaseUrl: string | undefined;
  readonly redisUrl: string | undefined;
  readonly logLevel: z.output<typeof SHAPE.LOG_LEVEL>;
  readonly configFile: string | undefined;
  readonly dataDir: string;
  readonly sandbox: boolean;
  readonly secrets: string[] | undefined;
  readonly poolSize: number;
  readonly sweepSeconds: number;
  readonly trustedProxies: string[] | undefined;

  constructor(
    readonly env: Env,
    readonly role: Role,
    hasProvider: boolean,
  ) {
    const given = readEnv(env, SHAPE);
    this.port = given.PORT;
    this.host = given.HOST;
    this.loopback = /^(localhost|::1|127\.\d+\.\d+\.\d+)$/.test(this.host);
    this.publicUrl = given.PUBLIC_URL ?? this.localUrl;
    this.databaseUrl = given.DATABASE_URL;
    this.redisUrl = given.REDIS_URL;
    this.logLevel = given.LOG_LEVEL;
    this.configFile = given.STANDING_CONFIG;
    this.dataDir = resolve(given.STANDING_DATA_DIR);
    this.sandbox =
      given.STANDING_SANDBOX ?? (!given.DATABASE_URL && !hasProvider && given.NODE_ENV !== 'production');
    this.secrets = given.STANDING_SECRET;
    this.poolSize = given.STANDING_POOL_SIZE;
    this.sweepSeconds = given.STANDING_SWEEP_SECONDS;
    this.trustedProxies = given.STANDING_TRUST_PROXY;
    if (!this.sandbox && !this.secrets) {
      throw new StartupError(
        'The environment variable STANDING_SECRET is required outside the sandbox: set it to the output of ' +
          '`openssl rand -base64 32`, or set STANDING_SANDBOX=true to try things out.',
      );
    }
  }

  /** Where this process reaches its own listener. */
  get localUrl(): string {
    const host = { '0.0.0.0': '127.0.0.1', '::': '::1' }[this.host] ?? this.host;
    return `http://${host.includes(':') ? `[${host}]` : host}:${this.port}`;
  }

  get serves(): boolean {
    return this.role === 'all' || this.role === 'api';
  }

  get works(): boolean {
    return this.role === 'all' || this.role === 'worker';
  }
}

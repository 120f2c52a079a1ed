import { commaList, Config, readEnv, SECOND, Settings, webUrl } from '@standing/platform';
import { z } from 'zod';
import { EVENT_TYPES, type EventType } from './events';

const GROUPS = [...new Set(EVENT_TYPES.map((type) => type.replace(/\..*/, '.*')))];

const endpoint = z.strictObject({
  name: z.string().regex(/^[\w-]{1,40}$/, 'must be 1 to 40 letters, digits, dashes or underscores'),
  url: webUrl.refine((url) => {
    const { username, password } = new URL(url);
    return !username && !password;
  }, 'must not hold a user or a password: the signature proves the sender'),
  secretEnv: z
    .string()
    .regex(/^[A-Z_][A-Z\d_]*$/, 'must be the name of an environment variable, not the secret itself')
    .default('STANDING_WEBHOOK_SECRET'),
  events: z
    .array(z.enum([...EVENT_TYPES, ...GROUPS]))
    .min(1)
    .default(GROUPS),
  timeoutSeconds: z.int().min(1).max(30).default(15),
});

const section = z.strictObject({
  endpoints: z.array(endpoint).max(20).default([]),
  // Longer than the retries last, so that nothing is pruned on its way.
  keepDays: z.int().min(7).max(3650).default(30),
});

const SECRET_FORM = 'whsec_ and then the output of `openssl rand -base64 32`';
const secrets = z
  .string({ error: `is required to sign outgoing webhooks: set it to ${SECRET_FORM}` })
  .pipe(commaList)
  .pipe(z.array(z.string().regex(/^whsec_[A-Za-z\d+/]{32,86}={0,2}$/, `must be ${SECRET_FORM}`)));

export interface Endpoint {
  name: string;
  url: string;
  secrets: string[];
  events: EventType[];
  timeout: number;
}

/** The config's `webhooks` section, with the secrets from the environment. */
export class Endpoints {
  readonly all: Endpoint[];
  readonly keepDays: number;

  constructor(config: Config, { env }: Settings) {
    const { endpoints, keepDays } = config.section('webhooks', section.prefault({}));
    this.keepDays = keepDays;
    this.all = endpoints.map(({ name, url, secretEnv, events, timeoutSeconds }, index) => {
      if (endpoints.findIndex((other) => other.name === name) < index) {
        throw config.error(
          ['webhooks', 'endpoints', index, 'name'],
          'is used twice: give each endpoint its own',
        );
      }
      const given = readEnv(env, { [secretEnv]: secrets })[secretEnv] as string[];
      return {
        name,
        url,
        // The signing library refuses base64 without its padding, which a secret may lack.
        secrets: given.map((secret) =>
          Buffer.from(secret.slice('whsec_'.length), 'base64').toString('base64'),
        ),
        events: EVENT_TYPES.filter((type) =>
          events.some((wanted) => type.startsWith(wanted.replace('*', ''))),
        ),
        timeout: timeoutSeconds * SECOND,
      };
    });
  }
}

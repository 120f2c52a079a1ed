import type { Env } from '@standing/platform';

/** Provided by the sandbox: the settings that point a provider's adapter at the simulator. */
export abstract class ProviderOverrides {
  abstract envFor(provider: string): Env;
}

import type { Env } from '@standing/platform';

/** Provided by the sandbox: the settings that point a provider's adapter at the simulator. */
export abstract class StandIns {
  abstract envFor(provider: string): Env;
}

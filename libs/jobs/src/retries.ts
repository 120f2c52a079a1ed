import { HOUR, SECOND } from '@standing/platform';

export const MIN_RETRY_DELAY = 20 * SECOND;
export const MAX_RETRY_DELAY = 6 * HOUR;

/** For a handler that counts its own failures: 20 s, 1 min, 3 min and so on, up to 6 hours. */
export const backoff = (failures: number): number =>
  Math.min(MIN_RETRY_DELAY * 3 ** (failures - 1), MAX_RETRY_DELAY);

/** The same steps by the time since the first failure, so that runs which new requests cause add nothing to the wait. */
export const retryDelay = (failingFor: number, max = MAX_RETRY_DELAY): number =>
  Math.min(MIN_RETRY_DELAY + 2 * failingFor, max);

/** A failure whose handler has chosen when to try again. */
export class RetryError extends Error {
  constructor(
    message: string,
    readonly retryAt: number,
  ) {
    super(message);
  }
}

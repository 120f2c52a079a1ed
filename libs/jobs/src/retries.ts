import { HOUR, SECOND } from '@standing/platform';

export const MIN_RETRY_DELAY = 20 * SECOND;
export const MAX_RETRY_DELAY = 6 * HOUR;

/** 20 s, 1 min, 3 min and so on, up to 6 hours. */
export const backoff = (failures: number): number =>
  Math.min(MIN_RETRY_DELAY * 3 ** (failures - 1), MAX_RETRY_DELAY);

/** The same steps, but no faster than time passes: a run that a new request causes must not lengthen the wait. */
export const retryDelay = (failures: number, failingFor: number, max = MAX_RETRY_DELAY): number =>
  Math.min(backoff(failures), MIN_RETRY_DELAY + 2 * failingFor, max);

/** A failure whose handler has chosen when to try again. */
export class RetryError extends Error {
  constructor(
    message: string,
    readonly retryAt: number,
  ) {
    super(message);
  }
}

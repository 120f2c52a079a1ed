import pRetry from 'p-retry';
import { failedWith } from '../provider-error';

/** Waits out another process's request with the same idempotency key, whose result the provider then repeats. */
export const whenNotBusy = <T>(call: () => Promise<T>): Promise<T> =>
  pRetry(call, { retries: 7, minTimeout: 50, shouldRetry: ({ error }) => failedWith(error, 'busy') });

import { setTimeout as delay } from 'node:timers/promises';
import { failedWith } from '../provider-error';

/** Waits out another process's request with the same idempotency key, whose result the provider then repeats. */
export async function whenNotBusy<T>(call: () => Promise<T>): Promise<T> {
  for (let wait = 50; ; wait *= 2) {
    try {
      return await call();
    } catch (error) {
      if (!failedWith(error, 'busy') || wait > 5000) throw error;
      await delay(wait);
    }
  }
}

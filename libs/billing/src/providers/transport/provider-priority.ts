import { AsyncLocalStorage } from 'node:async_hooks';

/** Whose request goes first when a provider's budget is short, highest first. */
export type Priority = 'customer' | 'inbox' | 'reconciliation' | 'spare';

const storage = new AsyncLocalStorage<Priority>();

/** Every provider call that `work` makes has this priority. */
export const withPriority = <T>(priority: Priority, work: () => T): T => storage.run(priority, work);

/** Unless the caller says otherwise, somebody is waiting for the answer. */
export const currentPriority = (): Priority => storage.getStore() ?? 'customer';

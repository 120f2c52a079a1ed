import { AsyncLocalStorage } from 'node:async_hooks';

const storage = new AsyncLocalStorage<string | undefined>();

/** The log lines that `work` writes carry this id, and so do the jobs that it schedules. */
export const withRequestId = <T>(id: string | undefined, work: () => T): T => storage.run(id, work);

export const currentRequestId = (): string | undefined => storage.getStore();

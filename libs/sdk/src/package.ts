export * from './client/client';
export type { GuardOptions, RefusalReport } from './client/remote-port';
export type * from './client/resources';
export * from './client/standing-error';
export * from './explain';
export * from './product-handler';
export type * from './product-port';
export * from './rules';
export * from './standing';

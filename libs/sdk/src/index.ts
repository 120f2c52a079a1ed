// What the server and the web apps share with the package. Nothing here needs Node.
export type { ChangedStanding, Changes } from './api.gen';
export type * as Api from './client/resources';
export * from './currency';
export * from './enforce';
export * from './explain';
export * from './product-port';
export * from './rules';
export * from './standing';

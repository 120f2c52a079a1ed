export * from './decide';
export * from './facts';
export * from './policy';
export * from './reading';
export * from './serving';
export * from './standing';
export * from './status';
export * from './timeline';

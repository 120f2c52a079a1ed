export type * from './contract';
export * from './money';
export * from './wording';

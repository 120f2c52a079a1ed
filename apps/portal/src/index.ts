export type * from './contract';
export * from './wording';

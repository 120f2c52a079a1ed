export * from './markers';
export * from './standing.guard';

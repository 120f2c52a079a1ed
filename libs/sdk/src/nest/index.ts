export * from './markers';
export * from './standing.guard';
export * from './standing.module';

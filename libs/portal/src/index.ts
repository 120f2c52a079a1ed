export * from './browser';
export * from './portal.module';

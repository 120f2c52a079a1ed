export * from './reconciliation.module';
export * from './run-reports';
export * from './runs';

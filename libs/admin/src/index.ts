export * from './admin.module';
export * from './setup.controller';
export * from './stats/backlog-metrics';

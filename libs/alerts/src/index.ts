export * from './alert.entity';
export * from './alerts';
export * from './alerts.module';
export { openJobAlerts } from './job-alerts';

export {
  BillingRoute,
  CurrentStanding,
  NoAccount,
  PublicRoute,
  Reads,
  RequiresFeature,
  StandingGuard,
  Writes,
} from '@standing/sdk/nest';
export * from './access-guard.module';
export * from './in-process-port';
export * from './route-list';
export * from './standing-short-cut';

export { Erasure } from './deletion/erasure';
export { exportRefusal } from './exports/exports';
export { holdRefusal, LegalHolds } from './holds/legal-holds';
export * from './retention.module';

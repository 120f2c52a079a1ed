export * from './audit';
export * from './audit-check';
export * from './audit-log';
export * from './audit.module';
export * from './verifier';

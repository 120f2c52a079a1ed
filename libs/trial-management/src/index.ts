export { extensionRefusal, Extensions } from './extensions';
export { ForeverTrial } from './forever-trial';
export * from './sign-up/sign-up';
export * from './trial-management.module';
export { Verification, verificationRefusal } from './verification/verification';

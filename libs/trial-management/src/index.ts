export * from './sign-up/sign-up';
export * from './trial-management.module';

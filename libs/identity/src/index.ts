export * from './admins/first-admin';
export { SignIns } from './admins/sign-ins';
export * from './admins/system-admins';
export * from './caller.guard';
export * from './identity.module';
export * from './keys/keys';
export * from './members/member-tokens';

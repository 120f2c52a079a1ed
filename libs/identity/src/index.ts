export * from './caller.guard';
export * from './identity.module';
export * from './keys/keys';
export * from './members/member-tokens';

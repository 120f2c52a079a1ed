export * from './example.module';

export { sampleConfig } from './samples/sample-config';
export { SampleData } from './samples/sample-data';
export { SandboxModule } from './sandbox.module';

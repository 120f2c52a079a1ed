import { Global, Module } from '@nestjs/common';
import { SampleData } from './samples/sample-data';

@Global()
@Module({ providers: [SampleData], exports: [SampleData] })
export class SandboxModule {}

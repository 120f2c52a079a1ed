import { Module } from '@nestjs/common';
import { Audit } from './audit';
import { AuditVerifier } from './verifier';

@Module({ providers: [Audit, AuditVerifier], exports: [Audit, AuditVerifier] })
export class AuditModule {}

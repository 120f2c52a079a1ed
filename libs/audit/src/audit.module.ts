import { Module } from '@nestjs/common';
import { Audit } from './audit';
import { AuditCheck } from './audit-check';
import { AuditLog } from './audit-log';
import { AuditVerifier } from './verifier';

const shared = [Audit, AuditCheck, AuditLog, AuditVerifier];

@Module({ providers: shared, exports: shared })
export class AuditModule {}

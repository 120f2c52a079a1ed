import { Injectable } from '@nestjs/common';
import { query } from '@standing/platform';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { AuditVerifier, type Fault, verdictSchema } from './verifier';

export const checkResultSchema = verdictSchema
  .extend({ intact: z.boolean(), message: z.string() })
  .meta({ id: 'AuditCheck' });
export type CheckResult = z.output<typeof checkResultSchema>;

function sentenceOf({ kind, entry, after }: Fault, chain: string): string {
  if (kind === 'changed')
    return `Entry ${entry} ${chain} was changed, or signed with a secret that STANDING_SECRET no longer lists.`;
  if (kind === 'personal_changed') return `The personal data of entry ${entry} ${chain} was changed.`;
  if (kind === 'personal_removed')
    return `The personal data of entry ${entry} ${chain} was removed without an erasure.`;
  if (entry === null)
    return after
      ? `What followed entry ${after} ${chain} was removed.`
      : `The first entries ${chain} were removed.`;
  return `Entry ${entry} ${chain} was removed, along with ${after ? `any between it and entry ${after}` : 'any before it'}.`;
}

/** The verifier's verdict in words, for the command and the button alike. */
@Injectable()
export class AuditCheck {
  constructor(
    private readonly dataSource: DataSource,
    private readonly verifier: AuditVerifier,
  ) {}

  async run(): Promise<CheckResult> {
    const verdict = await this.verifier.verify();
    const { entries, broken, first } = verdict;
    if (!first) {
      const checked = entries === 1 ? '1 entry' : `${entries.toLocaleString('en')} entries`;
      return { ...verdict, intact: true, message: `The audit log is intact: ${checked} checked.` };
    }
    const more = broken > 1 ? ` ${broken.toLocaleString('en')} chains are broken in all.` : '';
    return {
      ...verdict,
      intact: false,
      message: sentenceOf(first, await this.nameChain(first.accountNumber)) + more,
    };
  }

  private async nameChain(number: number | null): Promise<string> {
    if (number === null) return "in the staff's chain";
    const sql = 'SELECT id FROM accounts WHERE number = $1';
    const [account] = await query<{ id: string | null }>(this.dataSource, sql, [number]);
    return `of account ${account?.id ?? `number ${number}`}`;
  }
}

import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Account, Accounts, AccountWriter, deletedRefusal } from '@standing/accounts';
import { Jobs } from '@standing/jobs';
import { DAY } from '@standing/lifecycle';
import { Clock, HOUR, Problem, Settings, Signer } from '@standing/platform';
import { DataSource, MoreThan } from 'typeorm';
import { z } from 'zod';
import { Export } from './export.entity';
import { EXPORT } from './export.processor';

const LINK_LIFETIME = DAY;
const EXPORTS_AN_HOUR = 10;

export const exportSchema = z.object({
  id: z.string(),
  status: z.enum(['pending', 'ready', 'failed', 'expired']),
  requestedAt: z.iso.datetime(),
  expiresAt: z.iso.datetime().nullable().describe('When the file is removed'),
  downloadUrl: z.string().nullable().describe('Needs no key, and works for 24 hours from this reply'),
});
export type ExportView = z.output<typeof exportSchema>;

interface Claims {
  id: string;
  until: number;
}

/** Why the account's data cannot be exported. */
export function exportRefusal(account: Account): Problem | null {
  if (account.facts.verifiedAt !== null) return deletedRefusal(account);
  return new Problem(
    403,
    'pending_verification',
    'The account is not verified yet, so it has no data to export.',
  );
}

function exportable(account: Account): Account {
  const refusal = exportRefusal(account);
  if (refusal) throw refusal;
  return account;
}

@Injectable()
export class Exports {
  constructor(
    private readonly dataSource: DataSource,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly signer: Signer,
    private readonly accounts: Accounts,
    private readonly accountWriter: AccountWriter,
  ) {}

  /** While one is being made, asking again gives that one. */
  async request(accountId: string, actor: string): Promise<ExportView> {
    const { number: accountNumber } = await this.accounts.get(accountId);
    return this.accountWriter.change(accountNumber, actor, async (edit) => {
      const { tx, now } = edit;
      exportable(edit.account);
      const running = await tx.findOneBy(Export, { accountNumber, status: 'pending' });
      if (running) return this.view(running);
      if (
        (await tx.countBy(Export, { accountNumber, requestedAt: MoreThan(new Date(now - HOUR)) })) >=
        EXPORTS_AN_HOUR
      ) {
        const detail = `An account can ask for ${EXPORTS_AN_HOUR} exports an hour. Download the latest one.`;
        throw new Problem(429, 'rate_limited', detail, { retryAfter: 3600 });
      }
      const id = randomUUID();
      const row = tx.create(Export, {
        id,
        accountNumber,
        status: 'pending',
        requestedAt: new Date(now),
        expiresAt: null,
      });
      await tx.insert(Export, row);
      edit.record({ action: 'export.requested', details: { export: id } });
      await this.jobs.schedule(tx, EXPORT.request(id));
      return this.view(row);
    });
  }

  async latest(accountId: string): Promise<ExportView[]> {
    const where = { accountNumber: exportable(await this.accounts.get(accountId)).number };
    const rows = await this.dataSource.manager.find(Export, {
      where,
      order: { requestedAt: 'DESC' },
      take: 20,
    });
    return rows.map((row) => this.view(row));
  }

  async get(accountId: string, id: string): Promise<ExportView> {
    const accountNumber = exportable(await this.accounts.get(accountId)).number;
    const row =
      z.guid().safeParse(id).success &&
      (await this.dataSource.manager.findOneBy(Export, { id, accountNumber }));
    if (!row) throw Problem.notFound('export');
    return this.view(row);
  }

  async download(token: string): Promise<{ content: Buffer; requestedAt: Date }> {
    const claims = this.signer.read<Claims>('export', token);
    if (!claims)
      throw new Problem(
        400,
        'link_invalid',
        'This is not a link that we gave out. Check that all of it was copied.',
      );
    const select = { id: true, content: true, requestedAt: true };
    const row =
      this.clock.now() < claims.until
        ? await this.dataSource.manager.findOne(Export, { where: { id: claims.id }, select })
        : null;
    if (!row?.content)
      throw new Problem(410, 'link_expired', 'This link has expired. Get a new one from the billing page.');
    return { content: row.content, requestedAt: row.requestedAt };
  }

  private view({ id, status, requestedAt, expiresAt }: Export): ExportView {
    const now = this.clock.now();
    const until = Math.min(expiresAt?.getTime() ?? now, now + LINK_LIFETIME);
    const token = now < until && this.signer.issue('export', { id, until } satisfies Claims);
    return {
      id,
      status: status === 'ready' && !token ? 'expired' : status,
      requestedAt: requestedAt.toISOString(),
      expiresAt: expiresAt?.toISOString() ?? null,
      downloadUrl: token ? `${this.settings.publicUrl}/v1/exports/download?token=${token}` : null,
    };
  }
}

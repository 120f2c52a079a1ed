import { hash } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Audit } from '@standing/audit';
import {
  type Caller,
  Clock,
  line,
  Problem,
  randomToken,
  readEnv,
  Settings,
  sha256,
  StartupError,
} from '@standing/platform';
import { DataSource, IsNull } from 'typeorm';
import { z } from 'zod';
import { ApiKey, KEY_KINDS, type KeyKind } from './api-key.entity';

const SAMPLE_KEYS: Record<KeyKind, string> = {
  api: 'sandbox_api_key_for_loopback_only',
  admin: 'sandbox_admin_key_for_loopback_only',
};

const RELOAD_INTERVAL = 400;

export const keyName = line(80);

export const keyKind = z.enum(KEY_KINDS);

export const keySchema = z
  .object({
    id: z.union([z.int(), keyKind]).describe('A fixed key has no number, so its kind stands in'),
    kind: keyKind,
    name: z.string(),
    fixed: z.boolean().describe('Given by the environment or the sandbox, and so not revocable here'),
    hint: z.string().optional(),
    createdAt: z.iso.datetime().optional(),
    revokedAt: z.iso.datetime().nullable().optional(),
  })
  .meta({ id: 'Key' });
export type KeyView = z.output<typeof keySchema>;

interface Known {
  kind: KeyKind;
  name: string;
  hash: Buffer;
}

const callerOf = ({ kind, name }: Known): Caller =>
  kind === 'api'
    ? { kind: 'product', actor: `api-key:${name}` }
    : { kind: 'system_admin', actor: `admin-key:${name}`, viewer: false, adminNumber: null };

/** API keys and admin keys. Their hashes are held in memory, so a check needs no database. */
@Injectable()
export class Keys implements OnModuleInit, OnModuleDestroy {
  /** The fixed keys that work here: in a sandbox on loopback, of each kind that the environment does not give. */
  readonly samples: Partial<Record<KeyKind, string>> = {};
  private readonly fixed: Known[] = [];
  /** By hash, so the time that a look-up takes says nothing about a key. */
  private callers = new Map<string, Caller>();
  private readonly reloads = { begun: 0, applied: 0 };
  private stopped = false;

  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly audit: Audit,
    settings: Settings,
  ) {
    const key = z
      .string()
      .min(32)
      .regex(/^[!-~]+$/, 'must be printable ASCII with no spaces')
      .optional();
    const env = readEnv(settings.env, { STANDING_API_KEY: key, STANDING_ADMIN_KEY: key });
    const given = { api: env.STANDING_API_KEY, admin: env.STANDING_ADMIN_KEY };
    if (given.api && given.api === given.admin) {
      throw new StartupError(
        'STANDING_API_KEY and STANDING_ADMIN_KEY are the same: give each its own value.',
      );
    }
    for (const kind of KEY_KINDS) {
      if (!given[kind] && settings.sandbox && settings.loopback) this.samples[kind] = SAMPLE_KEYS[kind];
      const secret = given[kind] ?? this.samples[kind];
      if (secret)
        this.fixed.push({ kind, name: given[kind] ? 'environment' : 'sample', hash: sha256(secret) });
    }
  }

  async onModuleInit(): Promise<void> {
    await this.reload();
    void this.follow();
  }

  onModuleDestroy(): void {
    this.stopped = true;
  }

  callerOf(key: string): Caller | undefined {
    return this.callers.get(hash('sha256', key, 'base64'));
  }

  /** The key is returned once, and only its hash is stored. */
  async create(kind: KeyKind, name: string, actor: string): Promise<{ number: number; key: string }> {
    const key = `standing_${kind}_${randomToken()}`;
    const { number } = await this.dataSource.transaction(async (tx) => {
      const row = { kind, name, hash: sha256(key), hint: key.slice(-4), createdAt: this.clock.date() };
      const saved = await tx.save(tx.create(ApiKey, row));
      const entry = { action: 'key.created', details: { key: saved.number, kind }, personal: { name } };
      await this.audit.record(tx, { ...entry, accountNumber: null, actor });
      return saved;
    });
    await this.reload();
    return { number, key };
  }

  async revoke(number: number, actor: string): Promise<void> {
    await this.dataSource.transaction(async (tx) => {
      const key = await tx.findOneBy(ApiKey, { number });
      if (!key) throw Problem.notFound('key');
      const { affected } = await tx.update(
        ApiKey,
        { number, revokedAt: IsNull() },
        { revokedAt: this.clock.date() },
      );
      const entry = {
        action: 'key.revoked',
        details: { key: number, kind: key.kind },
        personal: { name: key.name },
      };
      if (affected) await this.audit.record(tx, { ...entry, accountNumber: null, actor });
    });
    await this.reload();
  }

  async list(): Promise<KeyView[]> {
    const stored = await this.dataSource.manager.find(ApiKey, {
      order: { revokedAt: 'DESC', number: 'DESC' },
    });
    return [
      ...this.fixed.map(({ kind, name }) => ({ id: kind, kind, name, fixed: true })),
      ...stored.map(({ number, kind, name, hint, createdAt, revokedAt }) => ({
        id: number,
        kind,
        name,
        fixed: false,
        hint,
        createdAt: createdAt.toISOString(),
        revokedAt: revokedAt?.toISOString() ?? null,
      })),
    ];
  }

  private async reload(): Promise<void> {
    const sequence = ++this.reloads.begun;
    const stored = await this.dataSource.manager.findBy(ApiKey, { revokedAt: IsNull() });
    // An older read must not bring back a key that a newer one saw revoked.
    if (sequence < this.reloads.applied) return;
    this.reloads.applied = sequence;
    this.callers = new Map(
      [...stored, ...this.fixed].map((key) => [key.hash.toString('base64'), callerOf(key)]),
    );
  }

  private async follow(): Promise<void> {
    while (!this.stopped) {
      await delay(RELOAD_INTERVAL, undefined, { ref: false });
      // While the database is down, the last known keys go on working.
      await this.reload().catch(() => undefined);
    }
  }
}

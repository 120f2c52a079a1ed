import { Injectable } from '@nestjs/common';
import { hash } from '@node-rs/argon2';
import { Audit } from '@standing/audit';
import { Clock, type Db, Problem, query } from '@standing/platform';
import { DataSource, type EntityManager, IsNull, Not } from 'typeorm';
import { z } from 'zod';
import { SignIn } from './sign-in.entity';
import { type AdminRole, SystemAdmin } from './system-admin.entity';

export const newPassword = z.string().min(12).max(200);

export interface NewAdmin {
  email: string;
  role: AdminRole;
  password: string | undefined;
}

export interface AdminChange {
  role?: AdminRole;
  password?: string;
  /** For an admin who has lost their authenticator. */
  totp?: false;
}

const present = { removedAt: IsNull() };

/** The people who may enter the backoffice. */
@Injectable()
export class SystemAdmins {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
    private readonly audit: Audit,
  ) {}

  async isStaff(db: Db, email: string): Promise<boolean> {
    const sql = 'SELECT 1 FROM system_admins WHERE email = $1 AND removed_at IS NULL';
    return (await query(db, sql, [email.toLowerCase()])).length > 0;
  }

  all(): Promise<SystemAdmin[]> {
    return this.dataSource.manager.find(SystemAdmin, { where: present, order: { email: 'ASC' } });
  }

  find(email: string): Promise<SystemAdmin | null> {
    return this.dataSource.manager.findOneBy(SystemAdmin, { email: email.toLowerCase(), ...present });
  }

  async create({ email, role, password }: NewAdmin, actor: string): Promise<SystemAdmin> {
    const passwordHash = password === undefined ? null : await hash(password);
    return this.inTurn(async (tx) => {
      if (await this.isStaff(tx, email))
        throw new Problem(409, 'admin_exists', 'An admin with this address exists already.');
      const row = {
        email: email.toLowerCase(),
        role,
        passwordHash,
        totpStep: 0,
        createdAt: this.clock.date(),
      };
      const admin = await tx.save(tx.create(SystemAdmin, row));
      await this.record(tx, admin, actor, 'admin.created', { after: { role } });
      return admin;
    });
  }

  /** A new password ends the admin's sign-ins, but for the one numbered `keep`. */
  async update(
    number: number,
    { role, password, totp }: AdminChange,
    actor: string,
    keep = 0,
  ): Promise<SystemAdmin> {
    const passwordHash = password && (await hash(password));
    return this.inTurn(async (tx) => {
      const admin = await this.get(tx, number);
      if (role && role !== admin.role) {
        await this.refuseIfLast(tx, admin);
        await tx.update(SystemAdmin, { number }, { role });
        await this.record(tx, admin, actor, 'admin.role_changed', {
          before: { role: admin.role },
          after: { role },
        });
      }
      if (passwordHash) {
        await tx.update(SystemAdmin, { number }, { passwordHash });
        await tx.delete(SignIn, { adminNumber: number, number: Not(keep) });
        await this.record(tx, admin, actor, 'admin.password_changed');
      }
      if (totp === false && admin.totpSecret) {
        await tx.update(SystemAdmin, { number }, { totpSecret: null });
        await this.record(tx, admin, actor, 'admin.totp_disabled');
      }
      return this.get(tx, number);
    });
  }

  remove(number: number, actor: string): Promise<void> {
    return this.inTurn(async (tx) => {
      const admin = await this.get(tx, number);
      await this.refuseIfLast(tx, admin);
      await tx.update(
        SystemAdmin,
        { number },
        { removedAt: this.clock.date(), passwordHash: null, totpSecret: null },
      );
      await tx.delete(SignIn, { adminNumber: number });
      await this.record(tx, admin, actor, 'admin.removed');
    });
  }

  /** Audits something that was done to an admin, or by one to themselves. */
  record(
    tx: EntityManager,
    admin: SystemAdmin | null,
    actor: string,
    action: string,
    details: object = {},
  ): Promise<void> {
    return this.audit.record(tx, {
      accountNumber: null,
      actor,
      action,
      details,
      personal: admin ? { admin: admin.email } : undefined,
    });
  }

  /** One change at a time, so that two admins cannot remove each other. */
  private inTurn<T>(work: (tx: EntityManager) => Promise<T>): Promise<T> {
    return this.dataSource.transaction(async (tx) => {
      await tx.query('LOCK TABLE system_admins IN EXCLUSIVE MODE');
      return work(tx);
    });
  }

  private async get(tx: EntityManager, number: number): Promise<SystemAdmin> {
    const admin = await tx.findOneBy(SystemAdmin, { number, ...present });
    if (!admin) throw Problem.notFound('admin');
    return admin;
  }

  private async refuseIfLast(tx: EntityManager, { number, role }: SystemAdmin): Promise<void> {
    const others = { number: Not(number), role, passwordHash: Not(IsNull()), ...present };
    if (role === 'admin' && !(await tx.existsBy(SystemAdmin, others))) {
      throw new Problem(
        409,
        'last_admin',
        'This is the last admin who can make changes. Add another one first.',
      );
    }
  }
}

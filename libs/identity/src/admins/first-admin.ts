import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { emailAddress, Problem, readEnv, Settings, StartupError } from '@standing/platform';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { SystemAdmin } from './system-admin.entity';
import { newPassword, SystemAdmins } from './system-admins';

export interface Credentials {
  email: string;
  password: string;
}

const SAMPLE: Credentials = { email: 'sandbox@standing.test', password: 'sandbox-on-loopback-only' };

/** The admin that the environment names, and the sandbox's sample one. */
@Injectable()
export class FirstAdmin implements OnApplicationBootstrap {
  /** Set in a sandbox on loopback whose environment gives no password. It is never stored, so it works nowhere else. */
  readonly sample: Credentials | null;
  private readonly given: Partial<Credentials>;

  constructor(
    private readonly dataSource: DataSource,
    private readonly admins: SystemAdmins,
    { env, sandbox, loopback }: Settings,
  ) {
    const { STANDING_ADMIN_EMAIL: email, STANDING_ADMIN_PASSWORD: password } = readEnv(env, {
      STANDING_ADMIN_EMAIL: emailAddress.optional(),
      STANDING_ADMIN_PASSWORD: (sandbox ? z.string() : newPassword).optional(),
    });
    if (password && !email)
      throw new StartupError('STANDING_ADMIN_PASSWORD is set, so set STANDING_ADMIN_EMAIL too.');
    this.given = { email, password };
    this.sample = sandbox && loopback && !password ? SAMPLE : null;
  }

  async onApplicationBootstrap(): Promise<void> {
    if (this.given.email) await this.ensure(this.given.email, this.given.password);
    if (this.sample) await this.ensure(this.sample.email, undefined);
  }

  /** The sample password, while it is this admin's. */
  samplePasswordOf({ email, passwordHash }: SystemAdmin): string | null {
    return passwordHash === null && email === this.sample?.email ? this.sample.password : null;
  }

  /** What was changed in the backoffice stays changed. */
  private async ensure(email: string, password: string | undefined): Promise<void> {
    const known = await this.dataSource.manager.findOne(SystemAdmin, {
      where: { email: email.toLowerCase() },
      order: { number: 'DESC' },
    });
    if (!known) {
      await this.admins.create({ email, role: 'admin', password }, 'system').catch((error: unknown) => {
        const anotherProcessWon = error instanceof Problem && error.code === 'admin_exists';
        if (!anotherProcessWon) throw error;
      });
    } else if (password && !known.passwordHash && !known.removedAt) {
      await this.admins.update(known.number, { password }, 'system');
    }
  }
}

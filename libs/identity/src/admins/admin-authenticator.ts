import { Injectable } from '@nestjs/common';
import { hash, verify } from '@node-rs/argon2';
import { HOUR, MINUTE, Problem, RateLimits, sameSecret, Signer } from '@standing/platform';
import { DataSource, LessThan } from 'typeorm';
import { FirstAdmin } from './first-admin';
import { SystemAdmin } from './system-admin.entity';
import { SystemAdmins } from './system-admins';
import { stepOf } from './totp';

export interface Attempt {
  email: string;
  password: string;
  code?: string;
}

const wrongCode = (status: number): Problem =>
  new Problem(status, 'wrong_code', 'The code is wrong, or has been used. Wait for the next one.');

/** Checks passwords and one-time codes, at a pace that makes guessing useless. */
@Injectable()
export class AdminAuthenticator {
  constructor(
    private readonly dataSource: DataSource,
    private readonly signer: Signer,
    private readonly limits: RateLimits,
    private readonly admins: SystemAdmins,
    private readonly first: FirstAdmin,
  ) {}

  /** The admin who proved to be themselves, or a 401. */
  async identify({ email, password, code }: Attempt, ip: string): Promise<SystemAdmin> {
    // The tight limit is for each client, so that one stranger cannot lock an admin out.
    const [fromHere, fromAnywhere] = [
      `sign-in ${email.toLowerCase()} ${ip}`,
      `sign-in ${email.toLowerCase()}`,
    ];
    await this.limits.take(fromHere, 10, 15 * MINUTE);
    await this.limits.take(fromAnywhere, 50, HOUR);
    const admin = await this.admins.find(email);
    if (!(await this.isPassword(admin, password)) || !admin) {
      return this.fail(
        admin,
        new Problem(401, 'wrong_credentials', 'The email address or the password is wrong.'),
      );
    }
    if (admin.totpSecret) {
      if (!code) throw new Problem(401, 'code_required', 'Enter the code from your authenticator app.');
      if (!(await this.spend(admin, this.signer.unseal('totp', admin.totpSecret), code)))
        return this.fail(admin, wrongCode(401));
    }
    await this.limits.reset(fromHere);
    await this.limits.reset(fromAnywhere);
    return admin;
  }

  /** For changes that a browser left open must not be enough for. */
  async confirm(admin: SystemAdmin, password: string): Promise<void> {
    const key = `confirm ${admin.number}`;
    await this.limits.take(key, 10, 15 * MINUTE);
    if (!(await this.isPassword(admin, password)))
      throw new Problem(403, 'wrong_password', 'Your current password is wrong.');
    await this.limits.reset(key);
  }

  async enableTotp(admin: SystemAdmin, secret: string, code: string, actor: string): Promise<void> {
    const totpStep = stepOf(secret, code);
    if (totpStep === null) throw wrongCode(403);
    await this.dataSource.transaction(async (tx) => {
      await tx.update(
        SystemAdmin,
        { number: admin.number },
        { totpSecret: this.signer.seal('totp', secret), totpStep },
      );
      await this.admins.record(tx, admin, actor, 'admin.totp_enabled');
    });
  }

  private async isPassword(admin: SystemAdmin | null, password: string): Promise<boolean> {
    if (admin?.passwordHash) return verify(admin.passwordHash, password);
    // As slow as a real check, so that the time does not tell who is an admin.
    await hash(password);
    const sample = admin && this.first.samplePasswordOf(admin);
    return sample !== null && sameSecret(sample, password);
  }

  private async spend({ number }: SystemAdmin, secret: string | null, code: string): Promise<boolean> {
    const totpStep = secret === null ? null : stepOf(secret, code);
    if (totpStep === null) return false;
    const { affected } = await this.dataSource.manager.update(
      SystemAdmin,
      { number, totpStep: LessThan(totpStep) },
      { totpStep },
    );
    return affected === 1;
  }

  /** An unknown address is not kept, since it may be a password typed into the wrong field. */
  private async fail(admin: SystemAdmin | null, problem: Problem): Promise<never> {
    await this.admins.record(this.dataSource.manager, admin, 'anonymous', 'admin.sign_in_failed', {
      cause: problem.code,
    });
    throw problem;
  }
}

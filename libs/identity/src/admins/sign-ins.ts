import { fastifyCookie } from '@fastify/cookie';
import { Injectable } from '@nestjs/common';
import { Every } from '@standing/jobs';
import {
  type Caller,
  HOUR,
  MINUTE,
  Problem,
  randomToken,
  Settings,
  sha256,
  Signer,
} from '@standing/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DataSource, LessThan, MoreThan } from 'typeorm';
import { FirstAdmin } from './first-admin';
import { SignIn } from './sign-in.entity';
import { SystemAdmin } from './system-admin.entity';
import { SystemAdmins } from './system-admins';

const LIFETIME = 12 * HOUR;
const IDLE = 2 * HOUR;

export const adminCaller = ({ email, role, number }: SystemAdmin): Caller => ({
  kind: 'system_admin',
  actor: `admin:${email}`,
  viewer: role === 'viewer',
  adminNumber: number,
});

/** Sign-ins to the backoffice. Each request reads its row, so a revocation holds at once on every node. */
@Injectable()
export class SignIns {
  private readonly secure: boolean;
  private readonly cookie: string;

  constructor(
    private readonly dataSource: DataSource,
    private readonly signer: Signer,
    private readonly admins: SystemAdmins,
    private readonly first: FirstAdmin,
    { publicUrl }: Settings,
  ) {
    this.secure = publicUrl.startsWith('https:');
    // The prefix keeps a sibling host, such as the product's, from planting a cookie of this name.
    this.cookie = this.secure ? '__Host-standing_admin' : 'standing_admin';
  }

  @Every('sign-ins.prune', HOUR)
  async prune(): Promise<void> {
    await this.dataSource.manager.delete(SignIn, { expiresAt: LessThan(new Date()) });
  }

  async start(admin: SystemAdmin, { ip, headers }: FastifyRequest, reply: FastifyReply): Promise<SignIn> {
    const [token, now] = [randomToken(), new Date()];
    const signIn = await this.dataSource.transaction(async (tx) => {
      // A password that changed while it was being checked opens nothing.
      const current = await tx.findOne(SystemAdmin, {
        where: { number: admin.number },
        lock: { mode: 'pessimistic_write' },
      });
      if (current?.passwordHash !== admin.passwordHash)
        throw new Problem(401, 'wrong_credentials', 'The password has just been changed.');
      await tx.update(SystemAdmin, { number: admin.number }, { lastSignInAt: now });
      await this.admins.record(tx, admin, adminCaller(admin).actor, 'admin.signed_in');
      const times = { createdAt: now, lastSeenAt: now, expiresAt: new Date(now.getTime() + IDLE) };
      const userAgent = headers['user-agent']?.slice(0, 300) ?? '';
      return tx.save(tx.create(SignIn, { admin, tokenHash: sha256(token), ip, userAgent, ...times }));
    });
    this.setCookie(reply, token, LIFETIME);
    return signIn;
  }

  /** The sign-in that the request's cookie stands for. Using it keeps it alive. */
  async of({ headers }: FastifyRequest): Promise<SignIn | null> {
    const token = fastifyCookie.parse(headers.cookie ?? '')[this.cookie];
    const [signIn] = token ? await this.find({ tokenHash: sha256(token) }) : [];
    if (!signIn || !(signIn.admin.passwordHash ?? this.first.samplePasswordOf(signIn.admin))) return null;
    const now = Date.now();
    if (now - signIn.lastSeenAt.getTime() > MINUTE) {
      const expiresAt = new Date(Math.min(now + IDLE, signIn.createdAt.getTime() + LIFETIME));
      await this.dataSource.manager.update(
        SignIn,
        { number: signIn.number },
        { lastSeenAt: new Date(now), expiresAt },
      );
    }
    return signIn;
  }

  /** Those that have not expired, newest first. */
  find(where: Partial<Pick<SignIn, 'number' | 'adminNumber' | 'tokenHash'>>): Promise<SignIn[]> {
    return this.dataSource.manager.find(SignIn, {
      where: { ...where, expiresAt: MoreThan(new Date()) },
      relations: { admin: true },
      order: { number: 'DESC' },
    });
  }

  end(
    { number, admin }: SignIn,
    actor: string,
    action: 'admin.signed_out' | 'admin.sign_in_revoked',
  ): Promise<void> {
    return this.dataSource.transaction(async (tx) => {
      if ((await tx.delete(SignIn, { number })).affected) await this.admins.record(tx, admin, actor, action);
    });
  }

  clearCookie(reply: FastifyReply): void {
    this.setCookie(reply, '', 0);
  }

  /** What a change must carry in `X-CSRF-Token`. Another site can make a browser send the cookie, but cannot read this. */
  csrfToken({ tokenHash }: SignIn): string {
    return this.signer.sign('csrf', tokenHash.toString('hex'));
  }

  hasCsrfToken({ headers }: FastifyRequest, { tokenHash }: SignIn): boolean {
    const given = headers['x-csrf-token'] ?? headers['x-xsrf-token'];
    return this.signer.verify('csrf', tokenHash.toString('hex'), String(given));
  }

  /** For a page that is not ours, such as Bull Board. Axios sends this cookie's value back in `X-XSRF-Token`. */
  async offerCsrfCookie(request: FastifyRequest, reply: FastifyReply, path: string): Promise<void> {
    const signIn = await this.of(request);
    if (!signIn) return;
    const options = { path, sameSite: 'strict', secure: this.secure } as const;
    reply.header('set-cookie', fastifyCookie.serialize('XSRF-TOKEN', this.csrfToken(signIn), options));
  }

  private setCookie(reply: FastifyReply, value: string, lifetime: number): void {
    const options = {
      path: '/',
      httpOnly: true,
      sameSite: 'strict',
      secure: this.secure,
      maxAge: lifetime / 1000,
    } as const;
    reply.header('set-cookie', fastifyCookie.serialize(this.cookie, value, options));
  }
}

import { Injectable, type OnModuleInit } from '@nestjs/common';
import { CallerGuard, type Member } from '@standing/identity';
import { HOUR, Signer } from '@standing/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { readCookie, writeCookie } from '../cookies';

const COOKIE = 'example_session';
const DAYS = 7;

/** The product's own sign-in, as a signed cookie. The guard learns from it whose account a request is for. */
@Injectable()
export class Sessions implements OnModuleInit {
  constructor(
    private readonly signer: Signer,
    private readonly callers: CallerGuard,
  ) {}

  onModuleInit(): void {
    this.callers.recogniseMembers((request) => this.memberOf(request));
  }

  begin(reply: FastifyReply, member: Member): void {
    writeCookie(
      reply,
      COOKIE,
      this.signer.issue(COOKIE, { member, expiresAt: Date.now() + DAYS * 24 * HOUR }),
      DAYS,
    );
  }

  end(reply: FastifyReply): void {
    writeCookie(reply, COOKIE, '', 0);
  }

  /** Never from a member token: whoever holds one must not get the next with it. */
  memberOf(request: FastifyRequest): Member | null {
    const cookie = readCookie(request, COOKIE);
    const session = cookie ? this.signer.read<{ member: Member; expiresAt: number }>(COOKIE, cookie) : null;
    return session && Date.now() < session.expiresAt ? session.member : null;
  }
}

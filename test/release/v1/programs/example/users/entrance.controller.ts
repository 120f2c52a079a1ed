import { Body, Get, Post, Query, Res } from '@nestjs/common';
import { NoAccount } from '@standing/access-guard';
import { Account, accountFields, Accounts } from '@standing/accounts';
import { Config, emailAddress, MINUTE, Problem, RateLimit, Settings } from '@standing/platform';
import { Verification } from '@standing/trial-management';
import type { FastifyReply } from 'fastify';
import { DataSource, Like, In, Not } from 'typeorm';
import { z } from 'zod';
import { PageController } from '../pages/page-controller';
import { Views } from '../pages/views';
import { Sessions } from './sessions';
import { Users } from './users';

/** Where to go after signing in: only ever a page of this product. */
const next = z
  .string()
  .regex(/^\/example(\/[\w-]+)*$/)
  .catch('/example');
const address = z.object({ email: emailAddress });
const signIn = address.extend({ password: z.string().max(200), next });
const signUp = address.extend({
  name: accountFields.name,
  plan: accountFields.plan,
  password: z.string().min(8).max(200),
});
const sample = z.object({
  accountId: accountFields.id.startsWith('sample-'),
  role: z.enum(['admin', 'member']).default('admin'),
  next,
});

@NoAccount()
@PageController('example')
export class EntranceController {
  constructor(
    private readonly settings: Settings,
    private readonly config: Config,
    private readonly dataSource: DataSource,
    private readonly accounts: Accounts,
    private readonly verification: Verification,
    private readonly users: Users,
    private readonly sessions: Sessions,
    private readonly views: Views,
  ) {}

  @Get('sign-up')
  signUpPage(@Res() reply: FastifyReply, form?: object): Promise<void> {
    return this.views.render(reply, 'sign-up', {
      plans: this.config.plans,
      trialDays: this.config.policy.trialDays,
      ...form,
    });
  }

  @Post('sign-up')
  @RateLimit(60, MINUTE)
  async signUp(
    @Body({ schema: signUp }) form: z.output<typeof signUp>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    this.accounts.checkPlan(form.plan);
    if (await this.users.create(form)) return this.views.render(reply, 'check-mail', { email: form.email });
    return this.signUpPage(reply.status(409), { ...form, taken: true });
  }

  @Post('resend')
  @RateLimit(60, MINUTE)
  async resend(
    @Body({ schema: address }) { email }: z.output<typeof address>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const user = await this.users.find(email);
    const account = user && (await this.accounts.get(user.accountId));
    if (account?.state === 'pending_verification') await this.verification.resend(account, 'product');
    return this.views.render(reply, 'check-mail', { email, resent: true });
  }

  @Get('sign-in')
  async signInPage(
    @Query({ schema: z.object({ next }) }) form: object,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const where = { id: Like('sample-%'), state: Not(In(['pending_verification', 'deleted'])) };
    const samples = this.settings.loopback
      ? await this.dataSource.manager.find(Account, { where, order: { number: 'ASC' }, take: 30 })
      : [];
    return this.views.render(reply, 'sign-in', { samples, ...form });
  }

  @Post('sign-in')
  @RateLimit(60, MINUTE)
  async signIn(
    @Body({ schema: signIn }) form: z.output<typeof signIn>,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const user = await this.users.withCredentials(form);
    if (!user) return this.signInPage({ ...form, wrong: true }, reply.status(401));
    const { state } = await this.accounts.get(user.accountId);
    if (state === 'pending_verification')
      return this.views.render(reply.status(403), 'check-mail', { email: form.email });
    this.sessions.begin(reply, { accountId: user.accountId, memberId: String(user.id), role: 'admin' });
    reply.redirect(form.next, 303);
  }

  /** The sandbox's sample accounts have no password, so this door is open only to this machine. */
  @Post('sign-in/sample')
  signInToSample(
    @Body({ schema: sample }) { next, ...member }: z.output<typeof sample>,
    @Res() reply: FastifyReply,
  ): void {
    if (!this.settings.loopback) throw Problem.notFound('page');
    this.sessions.begin(reply, { ...member, memberId: 'sample' });
    reply.redirect(next, 303);
  }

  @Post('sign-out')
  signOut(@Res() reply: FastifyReply): void {
    this.sessions.end(reply);
    reply.redirect('/example/sign-in', 303);
  }
}

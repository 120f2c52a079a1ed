import { Body, Controller, Get, Header, HttpCode, Post, Put, Req, Res } from '@nestjs/common';
import { ApiExcludeEndpoint, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { Allow, clientAddress, Config, line, MINUTE, Problem, RateLimit } from '@standing/platform';
import { NoAccount } from '@standing/sdk/nest';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { OpenToViewers } from '../caller.guard';
import { AdminAuthenticator } from './admin-authenticator';
import type { SignIn } from './sign-in.entity';
import { adminCaller, SignIns } from './sign-ins';
import { ADMIN_ROLES } from './system-admin.entity';
import { newPassword, SystemAdmins } from './system-admins';
import { offerTotp } from './totp';

const password = z.string().min(1).max(200);
const code = z.string().max(20);
const attempt = z.object({ email: line(254), password, code: code.optional() }).meta({ id: 'SignInAttempt' });
const confirmation = z.object({ password }).meta({ id: 'PasswordConfirmation' });
const passwordChange = confirmation.extend({ newPassword }).meta({ id: 'PasswordChange' });
const totpSetup = confirmation
  .extend({
    secret: z.string().regex(/^[A-Z2-7]{32}$/, 'must be the one that was offered'),
    code,
  })
  .meta({ id: 'TotpSetup' });

const totpOffer = z.object({ secret: z.string(), uri: z.string() }).meta({ id: 'TotpOffer' });
const me = z
  .object({
    id: z.int(),
    email: z.string(),
    role: z.enum(ADMIN_ROLES),
    totp: z.boolean(),
    signIn: z.int(),
    csrfToken: z.string(),
  })
  .meta({ id: 'Me' });
type Me = z.output<typeof me>;

/** Signing in and out, and what every admin and viewer may change about themselves. */
@ApiTags('Admin')
@NoAccount()
@OpenToViewers()
@Controller('admin/api')
export class MeController {
  constructor(
    private readonly config: Config,
    private readonly admins: SystemAdmins,
    private readonly authenticator: AdminAuthenticator,
    private readonly signIns: SignIns,
  ) {}

  /** Who is signed in, if anyone, with the token that their changes must carry. */
  @Get('sign-in')
  @RateLimit(600, MINUTE)
  @Header('cache-control', 'no-store')
  @ApiExcludeEndpoint()
  async whoIsSignedIn(@Req() request: FastifyRequest): Promise<{ me: Me | null }> {
    const signIn = await this.signIns.of(request);
    return { me: signIn && this.view(signIn) };
  }

  @Post('sign-in')
  @HttpCode(200)
  @RateLimit(100, 15 * MINUTE)
  @ApiOperation({
    summary: 'Sign in. It sets the cookie, and gives the token that changes must carry in `X-CSRF-Token`',
  })
  @ApiOkResponse({ standardSchema: me })
  async signIn(
    @Body({ schema: attempt }) body: z.output<typeof attempt>,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Me> {
    // Another site can make a browser post a form, but not JSON.
    if (!/^application\/json/i.test(request.headers['content-type'] ?? '')) {
      throw new Problem(415, 'unsupported_media_type', 'Send the body as application/json.');
    }
    return this.view(
      await this.signIns.start(
        await this.authenticator.identify(body, clientAddress(request)),
        request,
        reply,
      ),
    );
  }

  @Post('me/sign-out')
  @HttpCode(204)
  @Allow('system_admin')
  @ApiOperation({ summary: 'End this sign-in' })
  async signOut(
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<void> {
    const signIn = await this.current(request);
    await this.signIns.end(signIn, adminCaller(signIn.admin).actor, 'admin.signed_out');
    this.signIns.clearCookie(reply);
  }

  @Put('me/password')
  @HttpCode(204)
  @Allow('system_admin')
  @ApiOperation({ summary: 'Change your password, which ends your other sign-ins' })
  async changePassword(
    @Body({ schema: passwordChange }) body: z.output<typeof passwordChange>,
    @Req() request: FastifyRequest,
  ): Promise<void> {
    const { admin, number } = await this.confirmed(request, body.password);
    await this.admins.update(admin.number, { password: body.newPassword }, adminCaller(admin).actor, number);
  }

  @Get('me/totp/offer')
  @Allow('system_admin')
  @ApiOperation({ summary: 'A fresh secret for an authenticator app. Nothing is stored until it is enabled' })
  @ApiOkResponse({ standardSchema: totpOffer })
  async offer(@Req() request: FastifyRequest): Promise<z.output<typeof totpOffer>> {
    return offerTotp((await this.current(request)).admin.email, `${this.config.product.name} backoffice`);
  }

  @Post('me/totp/enable')
  @HttpCode(204)
  @Allow('system_admin')
  @ApiOperation({ summary: 'Require a one-time code from now on' })
  async enableTotp(
    @Body({ schema: totpSetup }) body: z.output<typeof totpSetup>,
    @Req() request: FastifyRequest,
  ): Promise<void> {
    const { admin } = await this.confirmed(request, body.password);
    await this.authenticator.enableTotp(admin, body.secret, body.code, adminCaller(admin).actor);
  }

  @Post('me/totp/disable')
  @HttpCode(204)
  @Allow('system_admin')
  @ApiOperation({ summary: 'Stop requiring a one-time code' })
  async disableTotp(
    @Body({ schema: confirmation }) body: z.output<typeof confirmation>,
    @Req() request: FastifyRequest,
  ): Promise<void> {
    const { admin } = await this.confirmed(request, body.password);
    await this.admins.update(admin.number, { totp: false }, adminCaller(admin).actor);
  }

  private async current(request: FastifyRequest): Promise<SignIn> {
    const signIn = request.headers.authorization?.match(/^bearer /i) ? null : await this.signIns.of(request);
    if (!signIn)
      throw new Problem(403, 'not_signed_in', 'This route is for a person who has signed in, not for a key.');
    return signIn;
  }

  private async confirmed(request: FastifyRequest, password: string): Promise<SignIn> {
    const signIn = await this.current(request);
    await this.authenticator.confirm(signIn.admin, password);
    return signIn;
  }

  private view(signIn: SignIn): Me {
    const { number, email, role, totpSecret } = signIn.admin;
    return {
      id: number,
      email,
      role,
      totp: totpSecret !== null,
      signIn: signIn.number,
      csrfToken: this.signIns.csrfToken(signIn),
    };
  }
}

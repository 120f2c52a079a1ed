import { Body, Controller, Delete, Get, HttpCode, Param, Patch, Post } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import {
  Allow,
  type Caller,
  CurrentCaller,
  emailAddress,
  type List,
  listOf,
  listSchema,
  Problem,
  rowNumber,
} from '@standing/platform';
import { NoAccount } from '@standing/sdk/nest';
import { z } from 'zod';
import { SignIns } from './sign-ins';
import { ADMIN_ROLES, type SystemAdmin } from './system-admin.entity';
import { newPassword, SystemAdmins } from './system-admins';

const role = z.enum(ADMIN_ROLES);
const creation = z.object({ email: emailAddress, role, password: newPassword }).meta({ id: 'NewAdmin' });
const change = z
  .strictObject({ role, password: newPassword, totp: z.literal(false) })
  .partial()
  .meta({ id: 'AdminChange' });

const adminSchema = z
  .object({
    id: z.int(),
    email: z.string(),
    role,
    totp: z.boolean(),
    createdAt: z.iso.datetime(),
    lastSignInAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Admin' });
type AdminView = z.output<typeof adminSchema>;

const signInSchema = z
  .object({
    id: z.int(),
    email: z.string(),
    ip: z.string(),
    userAgent: z.string(),
    createdAt: z.iso.datetime(),
    lastSeenAt: z.iso.datetime(),
  })
  .meta({ id: 'SignIn' });

const view = ({ number, email, role, totpSecret, createdAt, lastSignInAt }: SystemAdmin): AdminView => ({
  id: number,
  email,
  role,
  totp: Boolean(totpSecret),
  createdAt: createdAt.toISOString(),
  lastSignInAt: lastSignInAt?.toISOString() ?? null,
});

/** One's own password and second step change only with the current password, and nobody locks themselves out. */
function refuseOwn(caller: Caller, number: number): void {
  if (caller.kind === 'system_admin' && caller.adminNumber === number) {
    throw new Problem(409, 'own_access', 'Another admin has to do this for you.');
  }
}

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api')
export class AdminsController {
  constructor(
    private readonly admins: SystemAdmins,
    private readonly signIns: SignIns,
  ) {}

  @Get('admins')
  @ApiOperation({ summary: 'List SystemAdmins and viewers' })
  @ApiOkResponse({ standardSchema: listSchema(adminSchema) })
  async list(): Promise<List<AdminView>> {
    return listOf((await this.admins.all()).map(view));
  }

  @Post('admins')
  @ApiOperation({ summary: 'Add a SystemAdmin or a viewer' })
  @ApiCreatedResponse({ standardSchema: adminSchema })
  async create(
    @Body({ schema: creation }) body: z.output<typeof creation>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<AdminView> {
    return view(await this.admins.create(body, actor));
  }

  @Patch('admins/:id')
  @ApiOperation({
    summary: "Change another admin's role, set their password, or turn their one-time codes off",
  })
  @ApiOkResponse({ standardSchema: adminSchema })
  async update(
    @Param('id', { schema: rowNumber }) number: number,
    @Body({ schema: change }) body: z.output<typeof change>,
    @CurrentCaller() caller: Caller,
  ): Promise<AdminView> {
    refuseOwn(caller, number);
    return view(await this.admins.update(number, body, caller.actor));
  }

  @Delete('admins/:id')
  @HttpCode(204)
  @ApiOperation({ summary: 'Remove another admin, and end their sign-ins' })
  remove(@Param('id', { schema: rowNumber }) number: number, @CurrentCaller() caller: Caller): Promise<void> {
    refuseOwn(caller, number);
    return this.admins.remove(number, caller.actor);
  }

  @Get('sign-ins')
  @ApiOperation({ summary: 'List the browsers that are signed in' })
  @ApiOkResponse({ standardSchema: listSchema(signInSchema) })
  async listSignIns(): Promise<List<z.output<typeof signInSchema>>> {
    const signIns = await this.signIns.find({});
    return listOf(
      signIns.map(({ number, admin, ip, userAgent, createdAt, lastSeenAt }) => ({
        id: number,
        email: admin.email,
        ip,
        userAgent,
        createdAt: createdAt.toISOString(),
        lastSeenAt: lastSeenAt.toISOString(),
      })),
    );
  }

  @Delete('sign-ins/:id')
  @HttpCode(204)
  @ApiOperation({ summary: 'Revoke a sign-in' })
  async revoke(
    @Param('id', { schema: rowNumber }) number: number,
    @CurrentCaller() { actor }: Caller,
  ): Promise<void> {
    const [signIn] = await this.signIns.find({ number });
    if (!signIn) throw Problem.notFound('sign_in');
    await this.signIns.end(signIn, actor, 'admin.sign_in_revoked');
  }
}

import { Body, Controller, Get, Param, Patch } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { Allow, type Caller, CurrentCaller } from '@standing/platform';
import { NoAccount } from '@standing/sdk/nest';
import { z } from 'zod';
import { accountFields, accountSchema, type AccountView } from './account-view';
import { AccountWriter } from './account-writer';
import { Accounts, living } from './accounts';
import type { Edit } from './edit';

const patch = z.object(accountFields).omit({ id: true }).partial().strict().meta({ id: 'AccountChange' });
type Patched = z.output<typeof patch>;

@ApiTags('Accounts')
@NoAccount()
@Controller('v1/accounts/:accountId')
export class AccountsController {
  constructor(
    private readonly accounts: Accounts,
    private readonly accountWriter: AccountWriter,
  ) {}

  @Get()
  @Allow('product', 'account_admin')
  @ApiOperation({ summary: 'Read an account' })
  @ApiOkResponse({ standardSchema: accountSchema })
  async get(@Param('accountId') id: string): Promise<AccountView> {
    return this.accounts.view(id, await this.accounts.get(id));
  }

  @Patch()
  @Allow('product')
  @ApiOperation({ summary: 'Change the name, address, time zone or selected plan' })
  @ApiOkResponse({ standardSchema: accountSchema })
  async update(
    @Param('accountId') id: string,
    @Body({ schema: patch }) body: Patched,
    @CurrentCaller() { actor }: Caller,
  ): Promise<AccountView> {
    if (body.plan) this.accounts.checkPlan(body.plan);
    const { number } = await this.accounts.get(id);
    const account = await this.accountWriter.change(number, actor, (edit) => {
      applyPatch(edit, body);
      return edit.account;
    });
    return this.accounts.view(id, account);
  }
}

function applyPatch(edit: Edit, { plan, ...contact }: Patched): void {
  const account = living(edit.account);
  const fields = (['name', 'email', 'timeZone'] as const).filter(
    (key) => (contact[key] ?? account[key]) !== account[key],
  );
  const pick = (source: Patched): object => Object.fromEntries(fields.map((key) => [key, source[key]]));
  const { selectedPlan } = account.facts;
  const changed = [...fields, ...(plan && plan !== selectedPlan ? ['plan'] : [])];
  if (changed.length === 0) return;
  edit.record({
    action: 'account.updated',
    details: { fields: changed, before: { selectedPlan }, after: { selectedPlan: plan ?? selectedPlan } },
    personal: { before: pick(account), after: pick(contact) },
  });
  Object.assign(account, pick(contact), { facts: { ...account.facts, selectedPlan: plan ?? selectedPlan } });
}

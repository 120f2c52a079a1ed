import { Body, Controller, Delete, Get, HttpCode, Param, Post } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import {
  Allow,
  type Caller,
  CurrentCaller,
  type List,
  listOf,
  listSchema,
  rowNumber,
} from '@standing/platform';
import { NoAccount } from '@standing/sdk/nest';
import { z } from 'zod';
import { keyKind, keyName, Keys, keySchema, type KeyView } from './keys';

const creation = z.object({ name: keyName, kind: keyKind.default('api') }).meta({ id: 'NewKey' });
const created = z
  .object({ id: z.int(), kind: keyKind, name: z.string(), key: z.string() })
  .meta({ id: 'CreatedKey' });

@ApiTags('Admin')
@NoAccount()
@Allow('system_admin')
@Controller('admin/api/keys')
export class KeysController {
  constructor(private readonly keys: Keys) {}

  @Get()
  @ApiOperation({ summary: 'List API keys and admin keys, without their secrets' })
  @ApiOkResponse({ standardSchema: listSchema(keySchema) })
  async list(): Promise<List<KeyView>> {
    return listOf(await this.keys.list());
  }

  @Post()
  @ApiOperation({ summary: 'Make a key. This reply is the only time that it is shown' })
  @ApiCreatedResponse({ standardSchema: created })
  async create(
    @Body({ schema: creation }) { kind, name }: z.output<typeof creation>,
    @CurrentCaller() { actor }: Caller,
  ): Promise<z.output<typeof created>> {
    const { number, key } = await this.keys.create(kind, name, actor);
    return { id: number, kind, name, key };
  }

  @Delete(':id')
  @HttpCode(204)
  @ApiOperation({ summary: 'Revoke a key. Every node refuses it within a second' })
  revoke(
    @Param('id', { schema: rowNumber }) number: number,
    @CurrentCaller() { actor }: Caller,
  ): Promise<void> {
    return this.keys.revoke(number, actor);
  }
}

import { applyDecorators, Controller } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { NoAccount } from '@standing/access-guard';
import { Allow } from '@standing/platform';

export const AdminController = (path: string): ClassDecorator =>
  applyDecorators(ApiTags('Admin'), NoAccount(), Allow('system_admin'), Controller(`admin/api/${path}`));

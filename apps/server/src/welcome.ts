import type { INestApplication } from '@nestjs/common';
import { SetupController } from '@standing/admin';
import { FirstAdmin, Keys } from '@standing/identity';
import { Settings } from '@standing/platform';

/** Tells whoever started the sandbox where to go. It never prints a secret that the environment gave. */
export function printWelcome(app: INestApplication): void {
  const { publicUrl, env } = app.get(Settings);
  const [{ samples }, { sample }, { hasExample }] = [
    app.get(Keys),
    app.get(FirstAdmin),
    app.get(SetupController),
  ];
  const otherwise = (name: string): string =>
    env[name] ? `as in ${name}` : `none: samples work on loopback only, so set ${name}`;
  const rows = {
    Backoffice: `${publicUrl}/admin`,
    '  email': sample?.email ?? otherwise('STANDING_ADMIN_EMAIL'),
    '  password': sample?.password ?? otherwise('STANDING_ADMIN_PASSWORD'),
    ...(hasExample && { 'Example product': `${publicUrl}/example` }),
    Mailbox: `${publicUrl}/sandbox/mailbox`,
    'API reference': `${publicUrl}/docs`,
    'API key': samples.api ?? otherwise('STANDING_API_KEY'),
    'Admin key': samples.admin ?? otherwise('STANDING_ADMIN_KEY'),
  };
  const lines = Object.entries(rows).map(([label, value]) => `  ${label.padEnd(17)}${value}`);
  console.log(
    ['', `Standing's sandbox is running at ${publicUrl}. No money moves here.`, '', ...lines, ''].join('\n'),
  );
}

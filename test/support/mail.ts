import type { AddressInfo } from 'node:net';
import { afterFile } from './cleanup';
import { ok } from './http';
import type { Standing } from './standing';

// Neither package ships types.
const { simpleParser } = jest.requireActual('mailparser');
const { SMTPServer } = jest.requireActual('smtp-server');

export interface Mail {
  to: string;
  kind: string;
  messageId: string;
  subject: string;
  text: string;
  html: string;
}

/** The address that `createAccount` gives an account. */
export const ownerOf = (id: string) => `owner@${id}.example.com`;

export const kindsOf = (mails: Mail[]) => mails.map(({ kind }) => kind);

export const tokenIn = (mail: Mail | undefined) =>
  /\/verify\?token=([\w-]+)/.exec(mail?.text ?? '')?.[1] as string;

/** What the sandbox's mailbox holds for an address, oldest first, once all work is done. */
export async function mailbox(standing: Standing, address: string): Promise<Mail[]> {
  await standing.settle();
  return (await ok(standing.admin.get(`/sandbox/mail?to=${encodeURIComponent(address)}`))).data;
}

/** What SystemAdmins see of an account's mail, oldest first. */
export const mailLog = async (standing: Standing, id: string): Promise<any[]> =>
  (await ok(standing.admin.get(`/admin/api/mail?accountId=${id}`))).data.reverse();

/** A real SMTP server on loopback. */
export async function startSmtp(options: object = {}) {
  const received: (Mail & { recipients: string[]; parsed: any })[] = [];
  const smtp = {
    url: '',
    received,
    to: (address: string) => received.filter(({ to }) => to === address),
    /** Refuses connections with 421. */
    down: false,
    /** The reply code for an address, in place of accepting it. */
    refuse: new Map<string, number>(),
    /** The reply to every recipient, or to every mail's data, in place of accepting it. */
    reply: undefined as { to: 'RCPT' | 'DATA'; code: number; text: string } | undefined,
    /** Runs once a mail is received, before the sender hears so. */
    beforeReply: undefined as ((mail: Mail) => unknown) | undefined,
  };
  const refusal = (responseCode: number | undefined, text: string) =>
    responseCode ? Object.assign(new Error(text), { responseCode }) : undefined;
  const check = ({ address }: { address: string }, _session: unknown, done: (error?: Error) => void) =>
    done(refusal(smtp.refuse.get(address), `Not taking <${address}>`));
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onConnect: (_session: unknown, done: (error?: Error) => void) =>
      done(refusal(smtp.down ? 421 : undefined, 'Down')),
    ...options,
    onMailFrom: check,
    onRcptTo: (address: { address: string }, session: unknown, done: (error?: Error) => void) =>
      smtp.reply?.to === 'RCPT'
        ? done(refusal(smtp.reply.code, smtp.reply.text))
        : check(address, session, done),
    async onData(stream: unknown, { envelope }: any, done: (error?: Error) => void) {
      const parsed = await simpleParser(stream);
      if (smtp.reply?.to === 'DATA') return done(refusal(smtp.reply.code, smtp.reply.text));
      const recipients = envelope.rcptTo.map(({ address }: any) => address);
      const { messageId, subject, text, html } = parsed;
      const mail = {
        to: recipients[0],
        kind: parsed.headers.get('x-standing-kind'),
        messageId,
        subject,
        text,
        html,
      };
      received.push({ ...mail, recipients, parsed });
      await smtp.beforeReply?.(mail);
      done();
    },
  });
  server.on('error', () => undefined);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  afterFile(() => server.close());
  smtp.url = `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`;
  return smtp;
}

/** Follows an account: each step gives its state, then the kinds of mail that arrived since the last step. */
export function storyOf(standing: Standing, id: string, read: () => Promise<Mail[]> | Mail[]) {
  let seen = 0;
  let start: number | undefined;
  const look = async () => {
    await standing.settle();
    const kinds = kindsOf(await read()).slice(seen);
    seen += kinds.length;
    return [await standing.state(id), ...kinds];
  };
  const day = async (days: number) => {
    start ??= Date.parse((await ok(standing.api.get(`/v1/accounts/${id}`))).verifiedAt);
    await standing.moveTo(start + Math.round(days * 86_400_000));
    return look();
  };
  return { look, day };
}

export const auditOf = async (standing: Standing, id: string, action = ''): Promise<any[]> =>
  (
    await ok(standing.admin.get(`/admin/api/audit?accountId=${id}&limit=200${action && `&action=${action}`}`))
  ).data.reverse();

/** Every row of every table but the sandbox's, with binary columns as text. */
export async function dump(standing: Standing) {
  const tables = await standing.sql(
    `SELECT query_to_xml(format('SELECT t::text FROM %I.%I t', schemaname, tablename), false, false, '')::text AS rows
     FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema') AND tablename NOT LIKE 'sandbox\\_%'`,
  );
  return tables
    .map(({ rows }) => rows)
    .join('\n')
    .replace(/\\+x([\da-f]+)/g, (_, hex) => Buffer.from(hex, 'hex').toString());
}

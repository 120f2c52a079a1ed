import { type Env, readEnv, SECOND } from '@standing/platform';
import { createTransport } from 'nodemailer';
import { encodeWord } from 'nodemailer/lib/mime-funcs';
import { z } from 'zod';
import { type MailTransport, type Message, UndeliverableError } from './transport';

const smtpUrl = z.url({
  protocol: /^smtps?$/,
  hostname: /./,
  error: 'must look like smtps://user:password@host:465 or smtp://host:587',
});

/** These ask for a sign-in, whichever command they answer. */
const SIGN_IN_CODES = [530, 534, 535, 538];

/** A 5xx for our sign-in or our sender is a fault in the settings: once that is mended, the mail can go. */
function isPermanent({
  command = '',
  responseCode = 0,
}: {
  command?: string;
  responseCode?: number;
}): boolean {
  return (
    ['RCPT TO', 'DATA'].includes(command) && responseCode >= 500 && !SIGN_IN_CODES.includes(responseCode)
  );
}

export class Smtp implements MailTransport {
  private readonly transporter: ReturnType<typeof createTransport>;

  /** Null while `SMTP_URL` is unset. */
  static from(env: Env): Smtp | null {
    const { SMTP_URL } = readEnv(env, { SMTP_URL: smtpUrl.optional() });
    return SMTP_URL ? new Smtp(SMTP_URL) : null;
  }

  private constructor(url: string) {
    this.transporter = createTransport({
      url,
      connectionTimeout: 10 * SECOND,
      greetingTimeout: 10 * SECOND,
      socketTimeout: 60 * SECOND,
    });
  }

  /** Connects and signs in, and sends nothing. Rejects with the cause. */
  async check(): Promise<void> {
    await this.transporter.verify();
  }

  async send({ kind, to, subject, ...message }: Message): Promise<void> {
    try {
      await this.transporter.sendMail({
        ...message,
        to: { name: '', address: to },
        // A reader would decode a name that looks like an encoded word.
        subject: subject.includes('=?') ? encodeWord(subject, 'B', 52) : subject,
        headers: { 'Auto-Submitted': 'auto-generated', 'X-Standing-Kind': kind },
      });
    } catch (error) {
      throw isPermanent(error as object) ? new UndeliverableError((error as Error).message) : error;
    }
  }
}

/** For `standing doctor`. Rejects with the reason why mail cannot go. */
export async function checkSmtp(env: Env): Promise<void> {
  const smtp = Smtp.from(env);
  if (!smtp) throw new Error('SMTP_URL is not set');
  await smtp.check();
}

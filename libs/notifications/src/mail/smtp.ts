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

/** A server may put off its refusal of the sender, or of relaying, until it is given the recipient. */
const ABOUT_SENDER = /\b5\.1\.[78]\b|\bsender\b|\brelay/i;
/** The enhanced status codes for a bad address and for a mailbox that is disabled or full. */
const ABOUT_RECIPIENT = /\b5\.(1\.([1236]|10)|2\.[12])\b/;

interface SmtpError {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

/** Only a refused recipient is final. Anything else may be a fault in the settings: once that is mended, the mail can go. */
function isPermanent({ command, response = '', responseCode = 0 }: SmtpError): boolean {
  if (responseCode < 500 || SIGN_IN_CODES.includes(responseCode)) return false;
  // An address can hold any word.
  const text = response.replace(/\S+@\S+/g, '');
  if (command === 'DATA') return ABOUT_RECIPIENT.test(text);
  return command === 'RCPT TO' && (ABOUT_RECIPIENT.test(text) || !ABOUT_SENDER.test(text));
}

const connectTo = (url: string): ReturnType<typeof createTransport> =>
  createTransport({
    url,
    connectionTimeout: 10 * SECOND,
    greetingTimeout: 10 * SECOND,
    socketTimeout: 60 * SECOND,
  });

export class Smtp implements MailTransport {
  private readonly transporter: ReturnType<typeof createTransport>;

  /** Null while `SMTP_URL` is unset. */
  static from(env: Env): Smtp | null {
    const { SMTP_URL } = readEnv(env, { SMTP_URL: smtpUrl.optional() });
    return SMTP_URL ? new Smtp(SMTP_URL) : null;
  }

  private constructor(private readonly url: string) {
    this.transporter = connectTo(url);
  }

  /** Connects and signs in, and sends nothing. Rejects with the cause. */
  async check(): Promise<void> {
    await this.transporter.verify();
  }

  /** Says so if the password would travel unencrypted. It asks the server without sending it. */
  async passwordWarning(): Promise<string | null> {
    const probe = new URL(this.url);
    const isSet = (option: string): boolean => probe.searchParams.get(option) === 'true';
    if (!probe.password || probe.protocol === 'smtps:' || isSet('secure') || isSet('requireTLS')) return null;
    if (isSet('ignoreTLS')) return 'SMTP_URL turns STARTTLS off, so its password is sent unencrypted.';
    Object.assign(probe, { username: '', password: '' }).searchParams.set('requireTLS', 'true');
    const refused = await connectTo(probe.href)
      .verify()
      .then(
        () => false,
        ({ code, responseCode }: SmtpError) => code === 'ETLS' && responseCode !== undefined,
      );
    return refused
      ? 'The mail server offers no STARTTLS, so the password in SMTP_URL is sent unencrypted.'
      : null;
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

/** For `standing doctor`. Rejects with the reason why mail cannot go, and gives a warning if there is one. */
export async function checkSmtp(env: Env): Promise<string | null> {
  const smtp = Smtp.from(env);
  if (!smtp) throw new Error('SMTP_URL is not set');
  await smtp.check();
  return smtp.passwordWarning();
}

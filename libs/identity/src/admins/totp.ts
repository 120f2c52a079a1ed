import { Secret, TOTP } from 'otpauth';

const PERIOD = 30_000;

export function offerTotp(email: string, issuer: string): { secret: string; uri: string } {
  const totp = new TOTP({ issuer, label: email, secret: new Secret({ size: 20 }) });
  return { secret: totp.secret.base32, uri: totp.toString() };
}

/** The time step whose code this is, if it is the present one or a neighbour. */
export function stepOf(secret: string, code: string): number | null {
  const token = code.replaceAll(' ', '');
  if (!/^\d{6}$/.test(token)) return null;
  const timestamp = Date.now();
  const delta = TOTP.validate({ token, secret: Secret.fromBase32(secret), timestamp, window: 1 });
  return delta === null ? null : Math.floor(timestamp / PERIOD) + delta;
}

import {
  createCipheriv,
  createDecipheriv,
  createHmac,
  createSecretKey,
  hash,
  type KeyObject,
  randomBytes,
  timingSafeEqual,
} from 'node:crypto';

export const sha256 = (data: string | Buffer): Buffer => hash('sha256', data, 'buffer');

/** Compares in constant time, whatever the lengths. */
export const sameSecret = (a: string, b: string): boolean => timingSafeEqual(sha256(a), sha256(b));

export const randomToken = (): string => randomBytes(32).toString('base64url');

/** Signs and encrypts with `STANDING_SECRET`, under a separate key for each purpose. The first secret writes; all read. */
export class Signer {
  private readonly derived = new Map<string, KeyObject[]>();

  constructor(private readonly secrets: string[]) {}

  sign(purpose: string, text: string): string {
    return mac(this.keys(purpose)[0], text);
  }

  verify(purpose: string, text: string, signature: string): boolean {
    const given = Buffer.from(signature);
    // Every signature has the same length, so that tells nothing.
    return this.keys(purpose).some((key) => {
      const expected = Buffer.from(mac(key, text));
      return given.length === expected.length && timingSafeEqual(given, expected);
    });
  }

  /** A token whose claims anyone can read and nobody can alter. */
  issue(purpose: string, claims: object): string {
    const body = Buffer.from(JSON.stringify(claims)).toString('base64url');
    return `${body}.${this.sign(purpose, body)}`;
  }

  /** The claims of a token that we issued for this purpose. The caller checks their expiry. */
  read<Claims>(purpose: string, token: string): Claims | null {
    const [body = '', signature = '', ...rest] = token.split('.');
    if (rest.length > 0 || !this.verify(purpose, body, signature)) return null;
    return JSON.parse(Buffer.from(body, 'base64url').toString()) as Claims;
  }

  seal(purpose: string, text: string): Buffer {
    const iv = randomBytes(12);
    const cipher = createCipheriv('aes-256-gcm', this.keys(purpose)[0], iv);
    const sealed = Buffer.concat([cipher.update(text), cipher.final()]);
    return Buffer.concat([iv, cipher.getAuthTag(), sealed]);
  }

  /** Null when none of the present secrets sealed it. */
  unseal(purpose: string, sealed: Buffer): string | null {
    for (const key of this.keys(purpose)) {
      try {
        const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, 12));
        decipher.setAuthTag(sealed.subarray(12, 28));
        return Buffer.concat([decipher.update(sealed.subarray(28)), decipher.final()]).toString();
      } catch {
        // The next secret may fit.
      }
    }
    return null;
  }

  private keys(purpose: string): [KeyObject, ...KeyObject[]] {
    let keys = this.derived.get(purpose);
    if (!keys) {
      keys = this.secrets.map((secret) =>
        createSecretKey(createHmac('sha256', secret).update(purpose).digest()),
      );
      this.derived.set(purpose, keys);
    }
    return keys as [KeyObject, ...KeyObject[]];
  }
}

const mac = (key: KeyObject, text: string): string =>
  createHmac('sha256', key).update(text).digest('base64url');

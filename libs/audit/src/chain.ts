import { sha256, type Signer } from '@standing/platform';

/** Each account has a chain of its own, numbered like the account. This one holds the entries that concern none. */
export const STAFF_CHAIN = 0;

/** Once a chain holds this action, the personal data of its earlier entries is rightly gone. */
export const ERASED = 'audit.erased';

/** What an entry's signature covers. `previous` is the number of the chain's entry before it. */
export interface Link {
  number: number;
  at: Date;
  accountNumber: number | null;
  actor: string;
  action: string;
  details: string;
  personalDigest: string | null;
  previous: number | null;
}

/** A chain's signed end, without which its newest entries could be cut off. */
export interface Head {
  chain: number;
  newest: number;
  seal: string;
}

const linkText = ({
  number,
  at,
  accountNumber,
  actor,
  action,
  details,
  personalDigest,
  previous,
}: Link): string =>
  JSON.stringify([number, at, accountNumber, actor, action, details, personalDigest, previous]);

export const signLink = (signer: Signer, link: Link): string => signer.sign('audit-entry', linkText(link));

export const isSigned = (signer: Signer, link: Link, signature: string): boolean =>
  signer.verify('audit-entry', linkText(link), signature);

export const sealHead = (signer: Signer, chain: number, newest: number): string =>
  signer.sign('audit-head', `${chain} ${newest}`);

export const isSealed = (signer: Signer, { chain, newest, seal }: Head): boolean =>
  signer.verify('audit-head', `${chain} ${newest}`, seal);

/** The salt is erased with the data, so the digest that stays cannot confirm a guess. */
export const digestOf = (salt: string, data: string): string =>
  sha256(JSON.stringify([salt, data])).toString('base64url');

/** As `previous`, it says that the head had been tampered with, which a later entry must not paper over. */
export const BROKEN_HEAD = -1;

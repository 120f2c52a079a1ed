import { z } from 'zod';

/** Where a reader of the feed is, and what must still hold for it to go on from there. */
export interface Cursor {
  snapshot: string;
  restoreMarker: string;
  /** A digest of the policy and the plans. */
  rules: string;
  /** Only the sandbox's ever moves. */
  clockOffset: number;
}

const FORM = /^(\d{1,18}:\d{1,18}:[\d,]*) (\d{1,18}-\d{1,9}-\d{1,10}|) ([\da-f]{12}) (\d{1,15})$/;

export const writeCursor = ({ snapshot, restoreMarker, rules, clockOffset }: Cursor): string =>
  Buffer.from(`${snapshot} ${restoreMarker} ${rules} ${clockOffset}`).toString('base64url');

export const cursorSchema = z.string().transform((text, context): Cursor => {
  const [, snapshot, restoreMarker = '', rules = '', clockOffset] =
    FORM.exec(Buffer.from(text, 'base64url').toString()) ?? [];
  const cursor = snapshot && { snapshot, restoreMarker, rules, clockOffset: Number(clockOffset) };
  // Decoding skips what it cannot read, so only the way back shows a damaged cursor.
  if (cursor && writeCursor(cursor) === text) return cursor;
  context.addIssue({ code: 'custom', message: 'must be the cursor of an earlier answer' });
  return z.NEVER;
});

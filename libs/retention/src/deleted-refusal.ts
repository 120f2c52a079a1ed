import type { Account } from '@standing/accounts';
import { Problem } from '@standing/platform';

export const deletedRefusal = ({ facts }: Account): Problem | null =>
  facts.deletedAt === null ? null : new Problem(410, 'deleted', 'The account has been deleted.');

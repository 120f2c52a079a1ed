import { type Db, query } from '@standing/platform';

/** Spelled as in its index. */
const TEXT = `lower(id || E'\\n' || name || E'\\n' || email)`;
const SAMPLE = 100;

export interface SearchTerm {
  text: string;
  /** The words to look up in the index, or none if the whole text will do. */
  rareWords: string[];
}

/** The index reads all accounts that have a word such as `gmail`, so it is given only the words that a sample lacks. */
export async function searchTerm(db: Db, text: string): Promise<SearchTerm> {
  const words = text.match(/[\p{L}\p{N}]{3,}/gu) ?? [];
  if (words.length < 2) return { text, rareWords: [] };
  const rare = await query<{ word: string }>(
    db,
    `WITH sample (text) AS MATERIALIZED (
       (SELECT ${TEXT} FROM accounts ORDER BY number DESC LIMIT ${SAMPLE})
       UNION ALL (SELECT lower(id) FROM customers ORDER BY account_number DESC LIMIT ${SAMPLE})
       UNION ALL (SELECT lower(id) FROM subscriptions ORDER BY number DESC LIMIT ${SAMPLE})
     )
     SELECT word FROM unnest($1::text[]) AS word
     WHERE (SELECT count(*) FROM sample WHERE strpos(text, lower(word)) > 0) < ${SAMPLE / 10}`,
    [words],
  );
  return { text, rareWords: rare.length < words.length ? rare.map(({ word }) => word) : [] };
}

/** One condition on `accounts` for each place that the search looks in. */
export function matchesOf({ text, rareWords }: SearchTerm, bind: (value: unknown) => string): string[] {
  const whole = bind(text);
  const patterns = (rareWords.length > 0 ? rareWords : [text]).map((part) =>
    bind(`%${part.replace(/[\\%_]/g, '\\$&')}%`),
  );
  const holds = (column: string): string =>
    [
      ...patterns.map((pattern) => `${column} LIKE lower(${pattern})`),
      ...(rareWords.length > 0 ? [`strpos(${column}, lower(${whole})) > 0`] : []),
    ].join(' AND ');
  return [
    holds(TEXT),
    `number IN (SELECT account_number FROM customers WHERE ${holds('lower(id)')})`,
    `number IN (SELECT account_number FROM subscriptions WHERE ${holds('lower(id)')})`,
    // All that is left of an erased account's id.
    `id_hash = sha256(convert_to(${whole}, 'UTF8'))`,
  ];
}

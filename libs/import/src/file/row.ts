import { accountFields } from '@standing/accounts';
import { iso, line } from '@standing/platform';
import type { z } from 'zod';
import { type Cells, type Column, REQUIRED } from './columns';
import { type DateOrder, parseDate } from './dates';
import { BadValue, type Fault, quote } from './fault';

/** A row as read: the same whatever form the file had. Null is an empty cell. */
export interface Row {
  id: string;
  name: string;
  email: string;
  plan: string | null;
  trialEndsAt: string | null;
  comp: boolean;
  provider: string | null;
  customerId: string | null;
}

/** What a cell may hold here. */
export interface Vocabulary {
  plans: { key: string; name: string }[];
  providers: string[];
  dateOrder?: DateOrder;
}

const YES = /^(yes|y|true|t|1|1\.0|on|x|✓|✔|ja|wahr|oui|vrai|s[ií]|sim|verdadero)$/;
const NO = /^(no|n|false|f|0|0\.0|off|nein|falsch|non|faux|não|nee|falso)$/;
/** How exports and people write an empty cell. */
const NOTHING = /^(null|\\n|nil|none|nan|n\/a|#n\/a|-|–|—)$/i;
const CUSTOMER_ID = line(255).regex(/^\S*$/, 'must be one id, with no space in it');

const keyword = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\.$/, '');

/** Gives the row, or a fault for each cell that is wrong. */
export function toRow({ line, cells }: Cells, { plans, providers, dateOrder }: Vocabulary): Row | Fault[] {
  const faults: Fault[] = [];
  const refuse = (column: Column, message: string): null => (faults.push({ line, column, message }), null);
  const cell = <T>(column: Column, read: (text: string) => T): T | null => {
    const text = toText(cells[column]);
    if (text === null) return refuse(column, 'It must be text. Put it in quotes.');
    const required = REQUIRED.includes(column);
    if (required && !text) return refuse(column, 'It is empty, and every account needs one.');
    if (
      !text ||
      (!required && NOTHING.test(text) && !plans.some(({ key }) => column === 'plan' && key === text))
    )
      return null;
    try {
      return read(text);
    } catch (error) {
      if (error instanceof BadValue) return refuse(column, `${quote(text)} ${error.message}.`);
      throw error;
    }
  };

  const row = {
    id: cell('id', toId),
    name: cell('name', (text) => valid(accountFields.name, text)),
    email: cell('email', (text) => valid(accountFields.email, text)),
    plan: cell('plan', (text) => toPlan(text, plans)),
    trialEndsAt: cell('trial_ends_at', (text) => iso(parseDate(text, dateOrder))),
    comp: cell('comp', toBoolean) ?? false,
    provider: cell('provider', (text) => toProvider(text, providers)),
    customerId: cell('customer_id', (text) => valid(CUSTOMER_ID, text)),
  };
  // Half a link would bring a payer in as a trial.
  if (!faults.some(({ column }) => column === 'provider' || column === 'customer_id')) {
    if (row.provider && !row.customerId)
      refuse('customer_id', 'It is empty, though a provider is given. Give both, or neither.');
    if (row.customerId && !row.provider)
      refuse('provider', 'It is empty, though a customer_id is given. Give both, or neither.');
  }
  return faults.length > 0 ? faults : (row as Row);
}

/** Null for JSON that has no one spelling as text, such as an object, or a number too long to be exact. */
function toText(value: unknown): string | null {
  if (value === undefined || value === null) return '';
  if (typeof value === 'boolean' || (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER))
    return String(value);
  if (typeof value !== 'string') return null;
  return value
    .replace(/\p{Cs}/gu, '\ufffd')
    .normalize('NFC')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .trim();
}

function valid(schema: z.ZodType<string>, text: string): string {
  if (text.includes('\ufffd'))
    throw new BadValue('has lost a character to a wrong encoding. Type it again, or check --encoding');
  const { data, error } = schema.safeParse(text);
  if (error) throw new BadValue(error.issues[0]?.message);
  return data;
}

function toId(text: string): string {
  if (/^\d([.,]\d+)?e\+\d+$/i.test(text)) {
    throw new BadValue(
      'is a long number that a spreadsheet has rounded. Export it again, with the column as text',
    );
  }
  return valid(accountFields.id, text);
}

function toPlan(text: string, plans: Vocabulary['plans']): string {
  if (plans.some(({ key }) => key === text)) return text;
  const [plan, another] = plans.filter(({ key, name }) => [key, name].map(keyword).includes(keyword(text)));
  if (plan && !another) return plan.key;
  throw new BadValue(`must be a plan of the config: ${plans.map(({ key }) => key).join(', ')}`);
}

function toProvider(text: string, providers: string[]): string {
  if (providers.includes(keyword(text))) return keyword(text);
  throw new BadValue(`must be a provider that is set up: ${providers.join(', ') || 'none is'}`);
}

function toBoolean(text: string): boolean {
  if (YES.test(keyword(text))) return true;
  if (NO.test(keyword(text))) return false;
  throw new BadValue('must be yes or no');
}

import type {
  DataProvider,
  GetListParams,
  GetListResult,
  GetOneParams,
  GetOneResult,
  RaRecord,
} from 'react-admin';
import { get, urlOf } from './http';
import type { Total } from './types';

type Filter = Record<string, unknown>;
type Row = { id: RaRecord['id'] | null; number?: number };

export const accountPath = (id: RaRecord['id']): string => `accounts/${encodeURIComponent(id)}`;

/** The start of a day in this browser's zone. */
function startOf(day: unknown, daysLater = 0): string | undefined {
  const date = new Date(`${String(day)}T00:00`);
  date.setDate(date.getDate() + daysLater);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString();
}

const queryOf = ({ from, to, ...filter }: Filter = {}): Filter => ({
  ...filter,
  from: startOf(from),
  to: startOf(to, 1),
});

/** An erased account has lost its id, and goes by its number. */
const withId = (row: Row): RaRecord => ({ ...row, id: row.id ?? `~${row.number}` });

export const csvUrl = (resource: string, filter: Filter): string => urlOf(`${resource}.csv`, queryOf(filter));

async function getList(
  resource: string,
  { pagination, sort, filter }: GetListParams,
): Promise<GetListResult> {
  const { page = 1, perPage = 25 } = pagination ?? {};
  const path = resource === 'trials' ? 'accounts' : resource;
  const { data, total, exact } = await get<{ data: Row[] } & Total>(path, {
    ...queryOf(filter as Filter),
    ...(path === 'accounts' && { sort: sort?.field, order: sort?.order.toLowerCase() }),
    limit: perPage,
    offset: (page - 1) * perPage,
  });
  return { data: data.map(withId), total, meta: { exact } };
}

async function getOne(resource: string, { id }: GetOneParams): Promise<GetOneResult> {
  return {
    data: { ...(await get<object>(`${resource}/${encodeURIComponent(id as string)}`)), id: id as string },
  };
}

/** Only reads: nothing here is edited as a record. Changes are the named actions in `actions.ts`. */
export const dataProvider = { getList, getOne } as DataProvider;

import { optional, pageSize } from '../api';
import { listJson } from './json';

export const paging = { limit: pageSize, starting_after: optional };

/** `rest` begins at the page, and goes past its end if there is more. */
export const pageJson = (rest: object[], limit: number, url: string): object =>
  listJson(rest.slice(0, limit), url, rest.length > limit);

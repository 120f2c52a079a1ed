import { TypeORMError } from 'typeorm';

const codeOf = (error: unknown): string => {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' ? code : '';
};

const DOWN_CODES =
  /^(E(CONN\w+|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|(HOST|NET)UNREACH)|08...|53...|57...|55000|25006|3D000|28...|40P01)$/;
const DOWN_MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|Query read timeout|not queryable|runner already released|Driver not Connected|pool after calling end/i;

const connectionErrors = new WeakSet<object>();

/** For `catch` where the pool hands out a connection. Its errors are plain ones, which a product's own socket gives too. */
export function asConnectionError(error: unknown): never {
  if (error instanceof Object) connectionErrors.add(error);
  throw error;
}

const isFromDriver = (error: unknown): boolean =>
  error instanceof TypeORMError || connectionErrors.has(error as object);

/** For an error that is known to come from PostgreSQL or from the way to it. */
export const isOutage = (error: unknown): boolean =>
  DOWN_CODES.test(codeOf(error)) || (error instanceof Error && DOWN_MESSAGES.test(error.message));

/** Our database is away, refuses connections or is overloaded: the same request may work later. */
export const isDatabaseDown = (error: unknown): boolean => isFromDriver(error) && isOutage(error);

/** A value that PostgreSQL cannot hold, such as a number out of range. */
export const isBadValue = (error: unknown): boolean => isFromDriver(error) && /^22...$/.test(codeOf(error));

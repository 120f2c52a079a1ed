const codeOf = (error: unknown): string => {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' ? code : '';
};

const DOWN_CODES =
  /^(E(CONN\w+|PIPE|TIMEDOUT|NOTFOUND|AI_AGAIN|(HOST|NET)UNREACH)|08...|53...|57...|55000|25006|3D000|28...|40P01)$/;
const DOWN_MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|Query read timeout|not queryable|runner already released|Driver not Connected|pool after calling end/i;

/** The database is away, refuses connections or is overloaded: the same request may work later. */
export const isDatabaseDown = (error: unknown): boolean =>
  DOWN_CODES.test(codeOf(error)) || (error instanceof Error && DOWN_MESSAGES.test(error.message));

/** A value that PostgreSQL cannot hold, such as a number out of range. */
export const isBadValue = (error: unknown): boolean => /^22...$/.test(codeOf(error));

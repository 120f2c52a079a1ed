/** Something in the file that a person has to mend. */
export interface Fault {
  /** Null when it is about the whole file. */
  line: number | null;
  column: string | null;
  /** Says the fix. */
  message: string;
}

/** A fault after which the rest of the file cannot be read. */
export class Unreadable extends Error {
  readonly fault: Fault;

  constructor(line: number | null, message: string, column: string | null = null) {
    super(message);
    this.fault = { line, column, message };
  }
}

/** A cell's fault. The message follows the value: "is not a date". */
export class BadValue extends Error {}

/** A value as a message may show it: short, and with nothing that a terminal would obey. */
export const quote = (value: string): string =>
  JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value).replace(/[\p{Cc}\p{Cf}]/gu, '\ufffd');

/** One line of the doctor's report. A warning does not fail the command. */
export type Finding =
  | { level: 'ok'; subject: string; detail: string }
  | { level: 'warn' | 'fail'; subject: string; detail: string; fix?: string };

export const ok = (subject: string, detail: string): Finding => ({ level: 'ok', subject, detail });

export const warn = (subject: string, detail: string, fix: string): Finding => ({
  level: 'warn',
  subject,
  detail,
  fix,
});

/** `fix` is left out only where `detail` holds it already, as a `StartupError`'s message does. */
export const fail = (subject: string, detail: string, fix?: string): Finding => ({
  level: 'fail',
  subject,
  detail,
  fix,
});

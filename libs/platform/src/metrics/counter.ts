import { Counter } from 'prom-client';

/** A counter at `/metrics`. A label's values must be few, and never come from a request. */
export const counter = <Label extends string>(
  name: string,
  help: string,
  ...labelNames: Label[]
): Counter<Label> => new Counter({ name: `standing_${name}_total`, help, labelNames });

export const refusals = counter('refusals', "Requests refused or failed, by the problem's code", 'code');

/** An instant that is known only to lie between two others, both included. */
export type Span = readonly [from: number, to: number];

export const exactly = (instant: number): Span => [instant, instant];
export const NEVER = exactly(Infinity);

export const plus = ([from, to]: Span, time: number): Span => [from + time, to + time];
export const within = (instant: number, [from, to]: Span) => from <= instant && instant <= to;

const each =
  (choose: (...instants: number[]) => number) =>
  (...spans: Span[]): Span => [choose(...spans.map(([from]) => from)), choose(...spans.map(([, to]) => to))];
export const earliest = each(Math.min);
export const latest = each(Math.max);

export const showInstant = (instant: number) =>
  Number.isFinite(instant) ? new Date(instant).toISOString() : 'never';
export const showSpan = (span: Span) => [...new Set(span.map(showInstant))].join(' to ');

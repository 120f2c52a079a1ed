import type { QueueName } from './queue-names';

export interface JobOptions {
  queue: QueueName;
  /** Waits while its queue has jobs of other kinds. */
  background?: true;
  /** The longest wait before a retry, in milliseconds. */
  maxRetryDelay?: (error: unknown) => number;
  /** SQL that finds the `account_number` of the job whose key is `$1`, so that an alert can name the account. */
  accountSql?: string;
  /** The alert that its handler raises when it keeps failing. While one is open, `job_failing` would only repeat it. */
  ownAlert?: string;
}

export const KEY_IS_ACCOUNT = 'SELECT number AS account_number FROM accounts WHERE number = $1';

/** A row for `Jobs.schedule`. Make it with a kind's `request`. */
export interface JobRequest {
  kind: string;
  key: string;
  dueAt?: number;
  data?: unknown;
}

export interface JobDefinition<Data = unknown> {
  readonly name: string;
  readonly options: JobOptions;
  /** Only for the compiler, which holds a handler to it. */
  readonly data?: Data;
}

type RequestOptions<Data> = null extends Data
  ? [options?: { dueAt?: number; data?: Data }]
  : [options: { dueAt?: number; data: Data }];

export interface JobKind<Data = null> extends JobDefinition<Data> {
  /** One key is one job, which runs in one place at a time. Put no personal data in it. `dueAt` defaults to now. */
  request(key: string | number, ...options: RequestOptions<Data>): JobRequest;
}

/** A kind that exists once for each provider or endpoint, as `inbox.stripe` does. That name is the job's `scope`. */
export interface ScopedJobKind<Data = null> extends JobDefinition<Data> {
  for(scope: string): JobKind<Data>;
}

/** Every kind that a loaded file defines. The start checks that each has one handler. */
export const JOB_DEFINITIONS: JobDefinition[] = [];

function jobKind<Data = null>(name: string, options: JobOptions): JobKind<Data> {
  return { name, options, request: (key, ...[given]) => ({ kind: name, key: String(key), ...given }) };
}

/** A name is stored in waiting rows and labels metrics, so it never changes. */
export function defineJob<Data = null>(name: string, options: JobOptions): JobKind<Data> {
  const kind = jobKind<Data>(name, options);
  JOB_DEFINITIONS.push(kind);
  return kind;
}

export function defineScopedJob<Data = null>(name: string, options: JobOptions): ScopedJobKind<Data> {
  const kind: ScopedJobKind<Data> = { name, options, for: (scope) => jobKind(`${name}.${scope}`, options) };
  JOB_DEFINITIONS.push(kind);
  return kind;
}

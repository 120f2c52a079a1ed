/** The service's refusal (an RFC 9457 problem), or a call that got no usable answer. */
export class StandingError extends Error {
  override readonly name = 'StandingError';

  constructor(
    /** The problem's stable code, or else `timeout`, `unreachable` or `bad_reply`. */
    readonly code: string,
    message: string,
    /** Null when nothing answered. */
    readonly status: number | null = null,
    /** The whole problem, with members such as `field`, `standing` and `retryAfter`. */
    readonly problem: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

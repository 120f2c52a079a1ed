import type { Standing } from './api.gen';

export type { Access, Notice, Reason, Standing, State, Upcoming } from './api.gen';

/** The same standing at a later instant, read off its own timeline. */
export function standingAt(standing: Standing, now: number): Standing {
  const [next, ...upcoming] = standing.upcoming;
  if (!next || now < Date.parse(next.from)) return standing;
  const { state, access, reason, notices, deletesAt, plan, features, limits } = next;
  const until = upcoming.find((later) => later.state !== state)?.from ?? null;
  return standingAt(
    { ...standing, state, access, reason, until, notices, deletesAt, plan, features, limits, upcoming },
    now,
  );
}

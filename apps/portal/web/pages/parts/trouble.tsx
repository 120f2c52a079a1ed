import type { WordingKey } from '@standing/portal/browser';
import type { ReactNode } from 'react';
import type { Failure } from '../api';
import { say } from '../setup';
import { Button } from './button';

const EXPLANATIONS: Record<string, WordingKey> = {
  unreachable: 'error.unreachable',
  database_unavailable: 'error.unreachable',
  provider_unavailable: 'error.provider',
  provider_error: 'error.provider',
  provider_refused: 'error.refused',
  foreign_checkout: 'error.foreignCheckout',
  subscription_exists: 'error.outdated',
  transition_not_allowed: 'error.outdated',
  rate_limited: 'error.tooOften',
};

export const explain = ({ code }: Failure): string => say(EXPLANATIONS[code] ?? 'error.other');

/** Says what went wrong, and offers to try again where that could help. */
export function Trouble({ failure, retry }: { failure: Failure | null; retry?: () => unknown }): ReactNode {
  if (!failure) return null;
  return (
    <div className="note danger" role="alert">
      <span>{explain(failure)}</span>
      {retry && failure.passing && <Button onClick={() => void retry()}>{say('action.retry')}</Button>}
    </div>
  );
}

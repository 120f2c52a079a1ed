import type { WordingKey } from '@standing/portal/browser';
import type { Api } from '@standing/sdk';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { type Failure, request } from './api';
import { Button } from './parts/button';
import type { IconName } from './parts/icon';
import { Message } from './parts/message';
import { Trouble } from './parts/trouble';
import { product, say } from './setup';

/** Moves the token from the address bar to the history entry, where a reload still finds it. */
export function takeLinkToken(): string | null {
  const token = new URLSearchParams(location.search).get('token') ?? (history.state as string | null);
  history.replaceState(token, '', location.pathname);
  return token;
}

const ICONS = { ask: 'mail', done: 'check', expired: 'clock', sent: 'mail', dead: 'alert' } satisfies Record<
  string,
  IconName
>;
type Step = keyof typeof ICONS;

function stepAfter(failure: Failure | null, otherwise: Step): Step {
  if (failure?.cause === 'used' || failure?.code === 'already_verified') return 'done';
  if (failure?.cause === 'expired') return 'expired';
  return failure?.status === 400 || failure?.status === 410 ? 'dead' : otherwise;
}

/** Nothing happens until the button is pressed, since mail scanners open links. */
export function VerifyPage({ token }: { token: string | null }): ReactNode {
  const link: Api.VerificationLink = { token: token ?? '' };
  const verify = useMutation({ mutationFn: () => request('/v1/verifications', link) });
  const renew = useMutation({ mutationFn: () => request('/v1/verifications/renew', link) });
  const step = verify.isSuccess
    ? 'done'
    : renew.isSuccess
      ? 'sent'
      : stepAfter(renew.error, stepAfter(verify.error, token ? 'ask' : 'dead'));

  const offer = (label: WordingKey, { error, isPending, mutate }: typeof verify): ReactNode => (
    <>
      <Trouble failure={error} />
      <Button look="primary" busy={isPending} onClick={() => mutate()}>
        {say(label)}
      </Button>
    </>
  );
  return (
    <Message
      key={step}
      icon={ICONS[step]}
      title={say(`verify.${step}.title`)}
      text={say(`verify.${step}.text`)}
    >
      {step === 'ask' && offer('verify.confirm', verify)}
      {step === 'expired' && offer('verify.renew', renew)}
      {(step === 'done' || step === 'dead') && (
        <a className="button primary" href={product.url}>
          {say('action.continue')}
        </a>
      )}
    </Message>
  );
}

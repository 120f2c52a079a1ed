import type { WordingKey } from '@standing/portal/browser';
import type { Notice, Standing } from '@standing/sdk';
import { whyLapsed } from '../shared/lapse';
import { wording } from './setup';

export interface Message {
  tone: 'info' | 'warning' | 'danger';
  text: string;
  /** The words around the time that is left until the state changes. */
  countdown?: WordingKey;
  action: WordingKey;
}

/** The most urgent first. A pending cancellation is the customer's own choice, and gets no banner. */
const NOTICES: [Notice, text: WordingKey, wayOut: WordingKey][] = [
  ['payment_failed', 'banner.paymentFailed', 'action.updateCard'],
  ['payment_pending', 'banner.paymentPending', 'action.finishPayment'],
  ['paused', 'banner.paused', 'action.resume'],
];

/** What the bar says to an account that is not locked, if anything. */
export function messageOf(standing: Standing): Message | null {
  const [notice, text, action = 'action.choosePlan'] =
    NOTICES.find(([one]) => standing.notices.includes(one)) ?? [];
  if (standing.access === 'read_only') {
    const why = `${whyLapsed(standing, wording)} ${wording['banner.readOnly']}`;
    return { tone: 'danger', text: why, countdown: 'banner.timeToArchive', action };
  }
  const inTrial = standing.state === 'trial_active';
  if (text) {
    const tone = notice === 'payment_failed' ? 'danger' : 'warning';
    return { tone, text: wording[text], countdown: inTrial ? 'banner.timeInTrial' : undefined, action };
  }
  return inTrial
    ? { tone: 'info', text: wording['banner.trial'], countdown: 'banner.timeLeft', action }
    : null;
}

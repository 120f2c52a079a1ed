import type { WordingKey } from '@standing/portal/browser';
import type { Standing } from '@standing/sdk';
import { type ReactNode, useEffect, useState } from 'react';
import { countdown, day, moment } from '../../shared/format';
import { whyLapsed } from '../../shared/lapse';
import { serviceNow } from '../../shared/service-clock';
import { Icon, type IconName } from '../parts/icon';
import { planName, say, wording } from '../setup';

type Status = [
  tone: 'info' | 'good' | 'warning' | 'danger',
  icon: IconName,
  title: WordingKey,
  ...text: string[],
];

function statusOf(standing: Standing): Status {
  const { state, access, notices, until, deletesAt } = standing;
  const values = { plan: planName(standing.plan), date: until ? moment(until) : '' };
  const why = whyLapsed(standing, wording);
  const fullAccess = say(until ? 'status.fullAccessUntil' : 'status.fullAccess', values);

  if (access === 'locked') {
    const deletion = deletesAt ? say('archived.deletion', { date: day(deletesAt) }) : '';
    return ['danger', 'archive', 'archived.title', why, say('archived.text'), deletion];
  }
  if (access === 'read_only')
    return ['danger', 'lock', 'status.readOnly.title', why, say('status.readOnly.text', values)];
  if (notices.includes('payment_failed')) {
    return ['danger', 'alert', 'status.paymentFailed.title', say('status.paymentFailed.text')];
  }
  if (notices.includes('payment_pending'))
    return ['warning', 'clock', 'status.paymentPending.title', fullAccess];
  if (notices.includes('paused'))
    return ['warning', 'pause', 'status.paused.title', say('status.paused.text'), fullAccess];
  if (notices.includes('cancellation_pending'))
    return ['warning', 'clock', 'status.ending.title', fullAccess];
  if (state === 'trial_active')
    return ['info', 'clock', 'status.trial.title', say('status.trial.text', values)];
  if (state === 'complimentary')
    return ['info', 'star', 'status.complimentary.title', say('status.complimentary.text', values)];
  return ['good', 'check', 'status.subscribed.title', say('status.subscribed.text', values)];
}

export function StatusCard({ standing }: { standing: Standing }): ReactNode {
  const [tone, icon, title, ...text] = statusOf(standing);
  const counts = standing.state === 'trial_active' || standing.access === 'read_only';
  return (
    <section className={`card status ${tone}`}>
      <Icon name={icon} />
      <div role="status">
        <h2>{say(title)}</h2>
        <p>{text.join(' ')}</p>
      </div>
      {counts && standing.until && <Countdown until={standing.until} />}
    </section>
  );
}

function Countdown({ until }: { until: string }): ReactNode {
  const [now, setNow] = useState(serviceNow);
  useEffect(() => {
    const timer = setInterval(() => setNow(serviceNow()), 1000);
    return () => clearInterval(timer);
  }, []);
  return (
    <span className="tag" role="timer">
      {say('banner.timeLeft', { time: countdown(Date.parse(until) - now) })}
    </span>
  );
}

import type { WordingKey } from '@standing/portal/browser';
import type { ReactNode } from 'react';
import { say } from '../setup';

export function Note({
  tone,
  text,
}: {
  tone: 'info' | 'good' | 'warning' | 'danger';
  text: WordingKey;
}): ReactNode {
  return (
    <p className={`note ${tone}`} role="status">
      {say(text)}
    </p>
  );
}

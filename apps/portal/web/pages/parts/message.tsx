import type { ReactNode } from 'react';
import { Icon, type IconName } from './icon';

interface Props {
  icon: IconName;
  title: string;
  text: string;
  children?: ReactNode;
}

const focus = (heading: HTMLElement | null): void => heading?.focus();

/** A page that says one thing. */
export function Message({ icon, title, text, children }: Props): ReactNode {
  return (
    <section className="card message">
      <Icon name={icon} />
      <h1 tabIndex={-1} ref={focus}>
        {title}
      </h1>
      <p>{text}</p>
      {children}
    </section>
  );
}

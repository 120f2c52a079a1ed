import type { ReactNode } from 'react';

interface Props {
  look?: 'primary' | 'quiet' | 'danger';
  busy?: boolean;
  onClick: () => void;
  children: ReactNode;
}

/** While busy it ignores clicks, but is not `disabled`, which would drop the keyboard's focus. */
export function Button({ look, busy = false, onClick, children }: Props): ReactNode {
  return (
    <button
      type="button"
      className={`button ${look ?? ''}`}
      aria-disabled={busy}
      onClick={busy ? undefined : onClick}
    >
      {children}
    </button>
  );
}

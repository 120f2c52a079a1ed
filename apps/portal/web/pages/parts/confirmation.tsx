import { type ReactNode, useId, useRef } from 'react';
import { Button } from './button';

interface Props {
  /** On the button that asks, and on the one that confirms. */
  label: string;
  title: string;
  text: string;
  decline: string;
  danger?: boolean;
  busy: boolean;
  onConfirm: () => void;
}

/** A button that asks before it acts. */
export function Confirmation({ label, title, text, decline, danger, busy, onConfirm }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const confirm = (): void => {
    dialog.current?.close();
    onConfirm();
  };
  return (
    <>
      <Button look={danger ? 'quiet' : 'primary'} busy={busy} onClick={() => dialog.current?.showModal()}>
        {label}
      </Button>
      <dialog ref={dialog} className="card" aria-labelledby={`${id}-title`} aria-describedby={`${id}-text`}>
        <h2 id={`${id}-title`}>{title}</h2>
        <p id={`${id}-text`}>{text}</p>
        <div className="actions">
          <Button onClick={() => dialog.current?.close()}>{decline}</Button>
          <Button look={danger ? 'danger' : 'primary'} onClick={confirm}>
            {label}
          </Button>
        </div>
      </dialog>
    </>
  );
}

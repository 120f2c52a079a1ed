import { Typography } from '@mui/material';
import { useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useNotify } from 'react-admin';
import { Trigger, type TriggerProps } from './trigger';
import { useOnce } from './use-once';

export type Notice<Result> = string | ((result: Result) => string);

/** After an action: reads what is on the screen again, and says what was done. */
export function useDone<Result>(notice?: Notice<Result>): (result: Result) => void {
  const [notify, queries] = [useNotify(), useQueryClient()];
  return (result) => {
    void queries.invalidateQueries();
    if (notice) notify(typeof notice === 'string' ? notice : notice(result));
  };
}

/** An action that needs no confirmation. A refusal appears beside it. */
export function ActionButton<Result>({
  run,
  notice,
  ...trigger
}: TriggerProps & { run: () => Promise<Result>; notice?: Notice<Result> }): ReactNode {
  const { start, busy, error } = useOnce();
  const done = useDone(notice);
  return (
    <>
      <Trigger {...trigger} busy={busy} onClick={() => start(() => run().then(done))} />
      {error && (
        <Typography
          role="alert"
          variant="caption"
          color="error"
          sx={{ display: 'block', maxWidth: 320, px: 1, textAlign: 'left', whiteSpace: 'normal' }}
        >
          {error}
        </Typography>
      )}
    </>
  );
}

import { Box, Button, IconButton, Tooltip } from '@mui/material';
import { type MouseEvent, type ReactNode, useId } from 'react';
import { useMe } from '../api/hooks';
import { inkOf, tintOf, type Tone } from '../layout/theme';
import { Hint } from './text';

export interface TriggerProps {
  label: string;
  icon?: ReactNode;
  tone?: Tone;
  /** Tints an icon whose action would undo something. */
  lit?: boolean;
  /** `icon` is for a table's row, and `line` for a list of actions, where a refusal is spelled out beneath. */
  look?: 'button' | 'primary' | 'icon' | 'line';
  /** Why the action is not allowed. */
  refusal?: string | null;
  openToViewers?: boolean;
}

/** What starts an action. One that is not allowed can still be focused, and says why. */
export function Trigger({
  label,
  icon,
  tone,
  lit,
  look = 'button',
  refusal,
  openToViewers,
  busy,
  onClick,
}: TriggerProps & { busy?: boolean; onClick: () => void }): ReactNode {
  const hintId = useId();
  const why = useMe().role === 'viewer' && !openToViewers ? 'A viewer can change nothing.' : refusal;
  const spelledOut = look === 'line' && refusal;
  const ink = { svg: { color: tone && !why ? inkOf(tone) : undefined } };
  const shared = {
    'aria-disabled': Boolean(why),
    'aria-describedby': spelledOut ? hintId : undefined,
    loading: busy,
    // The second click of a double click may come after the first one's work is done.
    onClick: ({ detail }: MouseEvent) => !why && detail < 2 && onClick(),
  };
  const faded = why ? { opacity: 0.5, cursor: 'not-allowed' } : {};

  if (look === 'icon') {
    return (
      <IconButton
        {...shared}
        size="small"
        aria-label={label}
        title={why ? `${label}: ${why}` : label}
        sx={{ ...faded, ...ink, bgcolor: lit && tone ? tintOf(tone) : undefined }}
      >
        {icon}
      </IconButton>
    );
  }
  const line =
    look === 'line' ? { width: '100%', justifyContent: 'flex-start', color: 'text.primary', px: 1 } : {};
  const button = (
    <Tooltip title={spelledOut ? '' : why} describeChild>
      <Button
        {...shared}
        startIcon={icon}
        size={look === 'primary' ? 'medium' : 'small'}
        variant={({ button: 'outlined', primary: 'contained', line: 'text' } as const)[look]}
        sx={{ ...faded, ...ink, ...line }}
      >
        {label}
      </Button>
    </Tooltip>
  );
  if (look !== 'line') return button;
  return (
    <Box>
      {button}
      {spelledOut && (
        <Hint id={hintId} sx={{ pl: '31px', pr: 1, mt: -0.5, mb: 0.5 }}>
          {refusal}
        </Hint>
      )}
    </Box>
  );
}

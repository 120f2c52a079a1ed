import { Box, Stack, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { DateTimeInput, required } from 'react-admin';
import { actions } from '../api/actions';
import { useSetup } from '../api/hooks';
import { ActionButton } from '../ui/action-button';
import { ActionDialog } from '../ui/action-dialog';
import { count, dateTime } from '../ui/format';
import { OutsideLink } from '../ui/text';
import { inkOf, tintOf } from './theme';

export function SandboxBar(): ReactNode {
  const { now, hasExample } = useSetup();
  return (
    <Stack
      component="aside"
      aria-label="Sandbox"
      direction="row"
      sx={{
        alignItems: 'center',
        flexWrap: 'wrap',
        gap: 1,
        px: { xs: 2, md: 4 },
        py: 0.75,
        fontSize: 13,
        bgcolor: tintOf('amber'),
        borderBottom: 1,
        borderColor: 'divider',
        button: { py: 0.125 },
      }}
    >
      <Typography variant="body2" sx={{ fontWeight: 650, color: inkOf('amber') }}>
        Sandbox
      </Typography>
      <Typography variant="body2" sx={{ mr: 1 }}>
        The clock says <time dateTime={now}>{dateTime(now)}</time>
      </Typography>
      {[1, 7, 30].map((days) => (
        <ActionButton
          key={days}
          label={`+${count(days, 'day')}`}
          run={() => actions.moveClock({ advanceSeconds: days * 86_400 })}
          notice={`The clock moved on by ${count(days, 'day')}.`}
        />
      ))}
      <ActionDialog<{ to: string }>
        label="Move to…"
        title="Move the clock"
        text="It only goes forward. Trials end, renewals are charged and mail is sent on the way."
        confirm="Move the clock"
        run={({ to }) => actions.moveClock({ to: new Date(to).toISOString() })}
        notice="The clock has moved."
      >
        <DateTimeInput source="to" label="New date and time" defaultValue={now} validate={required()} />
      </ActionDialog>
      <Box sx={{ flex: 1 }} />
      <Stack direction="row" spacing={2} sx={{ a: { color: 'text.primary' } }}>
        <OutsideLink href="/sandbox/mailbox">Mailbox</OutsideLink>
        {hasExample && <OutsideLink href="/example">Example product</OutsideLink>}
      </Stack>
    </Stack>
  );
}

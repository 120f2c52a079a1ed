import ReplayIcon from '@mui/icons-material/Replay';
import { Box, Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { useResourceContext } from 'react-admin';
import { actions } from '../api/actions';
import { useRead } from '../api/hooks';
import type { Delivery, DeliveryDetail, WebhookEvent, WebhookEventDetail } from '../api/types';
import { MONOSPACE } from '../layout/theme';
import { ActionButton } from '../ui/action-button';
import { ActionDialog } from '../ui/action-dialog';
import { count } from '../ui/format';
import { Waiting } from '../ui/page';
import { Code, Facts } from '../ui/text';

function indented(payload: string): string {
  try {
    return JSON.stringify(JSON.parse(payload), null, 2);
  } catch {
    return payload;
  }
}

/** For a row of either direction's list. */
export function WebhookActions({
  webhook,
  refusal,
}: {
  webhook: Delivery | WebhookEvent;
  refusal?: string;
}): ReactNode {
  const resource = useResourceContext() ?? '';
  const [open, setOpen] = useState(false);
  const { id, type, eventId, attempts, lastError } = webhook;
  const { data, error } = useRead<DeliveryDetail | WebhookEventDetail>(`${resource}/${id}`, {
    enabled: open,
  });
  return (
    <>
      <Button size="small" variant="text" onClick={() => setOpen(true)}>
        Payload
      </Button>
      <ActionButton
        label="Replay"
        refusal={refusal}
        run={() => actions.replay(resource, id)}
        notice="The webhook is queued again."
      />
      <Dialog open={open} onClose={() => setOpen(false)} fullWidth maxWidth="md">
        <DialogTitle sx={{ overflowWrap: 'anywhere' }}>{type}</DialogTitle>
        <DialogContent sx={{ pb: 0 }}>
          <Facts across of={{ Event: <Code>{eventId}</Code>, Attempts: attempts, 'Last error': lastError }} />
          {data ? (
            <Box
              component="pre"
              tabIndex={0}
              sx={{
                mt: 2,
                mb: 0,
                p: 2,
                maxHeight: '55vh',
                overflow: 'auto',
                borderRadius: 1,
                bgcolor: 'background.default',
                font: `12px/1.55 ${MONOSPACE}`,
              }}
            >
              {data.payload === null ? 'The payload is no longer kept.' : indented(data.payload)}
            </Box>
          ) : (
            <Waiting error={error} />
          )}
        </DialogContent>
        <DialogActions sx={{ px: 3, py: 2 }}>
          <Button onClick={() => setOpen(false)}>Close</Button>
        </DialogActions>
      </Dialog>
    </>
  );
}

export function ReplayFailed({ text }: { text: string }): ReactNode {
  const resource = useResourceContext() ?? '';
  return (
    <ActionDialog
      look="primary"
      label="Replay all failed"
      icon={<ReplayIcon />}
      title="Replay every failed webhook?"
      text={text}
      confirm="Replay"
      run={() => actions.replayFailed(resource)}
      notice={({ replayed }) =>
        replayed > 0 ? `${count(replayed, 'webhook')} queued again.` : 'No webhook had failed.'
      }
    />
  );
}

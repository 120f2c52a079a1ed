import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import { inkOf, tintOf, type Tone } from '../layout/theme';
import { humanize } from './format';

export const Badge = ({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode => (
  <Box
    component="span"
    sx={{
      display: 'inline-block',
      px: 0.875,
      borderRadius: '6px',
      fontSize: 12,
      fontWeight: 600,
      lineHeight: '21px',
      letterSpacing: 0,
      whiteSpace: 'nowrap',
      color: inkOf(tone),
      bgcolor: tintOf(tone),
    }}
  >
    {children}
  </Box>
);

const STATUSES: [Tone, string[]][] = [
  ['green', ['active', 'paid', 'applied', 'delivered', 'sent', 'resolved', 'ready']],
  ['blue', ['trialing', 'pending', 'running']],
  ['amber', ['incomplete', 'paused', 'cancelled', 'open', 'unmatched']],
  ['orange', ['past_due']],
  ['red', ['failed', 'suspended']],
];

/** The status of a subscription, an invoice, a webhook, a mail or an export. */
export const StatusBadge = ({ status }: { status: string }): ReactNode => (
  <Badge tone={STATUSES.find(([, statuses]) => statuses.includes(status))?.[0] ?? 'grey'}>
    {humanize(status)}
  </Badge>
);

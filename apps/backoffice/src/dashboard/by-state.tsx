import { Box, ListItemButton } from '@mui/material';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { STATE_CHOICES, StateBadges, STATES } from '../accounts/states';
import type { Stats } from '../api/types';
import { fillOf } from '../layout/theme';
import { listUrl } from '../ui/lists';
import { Panel } from '../ui/page';

export function ByState({ byState }: Stats): ReactNode {
  const most = Math.max(1, ...Object.values(byState));
  return (
    <Panel title="Accounts by state" flush>
      <Box sx={{ px: 1.5, pb: 1.5 }}>
        {STATE_CHOICES.map(({ id: state }) => (
          <ListItemButton
            key={state}
            component={Link}
            to={listUrl('accounts', { state })}
            sx={{ px: 1, py: 0.625, gap: 1.5, borderRadius: 1 }}
          >
            <Box sx={{ width: 112 }}>
              <StateBadges state={state} />
            </Box>
            <Box sx={{ flex: 1, height: 8, borderRadius: 1, bgcolor: 'action.hover' }}>
              <Box
                style={{ width: `${(100 * byState[state]) / most}%` }}
                sx={{ height: 1, borderRadius: 1, bgcolor: fillOf(STATES[state].tone) }}
              />
            </Box>
            <Box
              sx={{
                width: `${most.toLocaleString().length + 1}ch`,
                textAlign: 'right',
                fontWeight: 600,
                fontVariantNumeric: 'tabular-nums',
              }}
            >
              {byState[state].toLocaleString()}
            </Box>
          </ListItemButton>
        ))}
      </Box>
    </Panel>
  );
}

import SearchIcon from '@mui/icons-material/Search';
import { Box, Card, CardActionArea, InputAdornment, Skeleton, TextField, Typography } from '@mui/material';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import { SEARCH_LABEL } from '../accounts/account-list';
import { useStats } from '../api/hooks';
import type { Stats } from '../api/types';
import { inkOf, type Tone } from '../layout/theme';
import { atLeast, count } from '../ui/format';
import { listUrl } from '../ui/lists';
import { Page, Waiting } from '../ui/page';
import { Hint } from '../ui/text';
import { ByState } from './by-state';

const Trends = lazy(() => import('./trends'));

export function Dashboard(): ReactNode {
  const { data: stats, error } = useStats();
  return (
    <Page title="Dashboard" actions={<FindAccount />}>
      {stats ? (
        <>
          <Figures {...stats} />
          <Box
            sx={{
              display: 'grid',
              gap: 2,
              gridTemplateColumns: { xs: 'minmax(0, 1fr)', lg: 'minmax(0, 1fr) minmax(0, 1fr)' },
            }}
          >
            <ByState {...stats} />
            <Suspense fallback={<Skeleton variant="rounded" height="100%" />}>
              <Trends {...stats} />
            </Suspense>
          </Box>
        </>
      ) : (
        <Waiting error={error} />
      )}
    </Page>
  );
}

function FindAccount(): ReactNode {
  const [q, setQ] = useState('');
  const navigate = useNavigate();
  const icon = (
    <InputAdornment position="start">
      <SearchIcon fontSize="small" />
    </InputAdornment>
  );
  return (
    <TextField
      type="search"
      value={q}
      onChange={({ target }) => setQ(target.value)}
      onKeyDown={({ key }) => key === 'Enter' && void navigate(listUrl('accounts', { q: q || undefined }))}
      placeholder={SEARCH_LABEL}
      slotProps={{
        input: { startAdornment: icon },
        htmlInput: { 'aria-label': SEARCH_LABEL, maxLength: 300 },
      }}
      sx={{ width: 'min(380px, 100vw - 32px)' }}
    />
  );
}

function Figures({
  accounts,
  byState,
  paying,
  conversion,
  trialsEnding,
  failedPayments,
  comingDeletions,
  openAlerts,
  webhooks,
}: Stats): ReactNode {
  const { converted, lapsed, rate } = conversion;
  const { pending, failed } = webhooks;
  const backlog = { total: pending.total + failed.total, exact: pending.exact && failed.exact };
  return (
    <Box
      sx={{
        display: 'grid',
        gap: 2,
        gridTemplateColumns: { xs: 'repeat(2, minmax(0, 1fr))', lg: 'repeat(4, minmax(0, 1fr))' },
      }}
    >
      <Figure
        label="Paying accounts"
        value={paying}
        note={`Of ${count(accounts, 'account')}`}
        to={listUrl('accounts', { flag: 'paying' })}
      />
      <Figure
        label="Running trials"
        value={byState.trial_active}
        note={`${byState.pending_verification.toLocaleString()} more unverified`}
        to="/trials"
      />
      <Figure
        label="Trial conversion"
        value={rate === null ? '–' : `${Math.round(rate * 100)}%`}
        note={
          rate === null
            ? 'No trial has ended yet'
            : `${converted.toLocaleString()} paid, ${lapsed.toLocaleString()} lapsed`
        }
        to={listUrl('accounts', { flag: 'converted' })}
      />
      <Figure
        label="Trials ending this week"
        value={trialsEnding.count}
        note="Today and the next 7 days"
        to={listUrl('trials', { trialEndsBefore: trialsEnding.before })}
      />
      <Figure
        label="Failed payments"
        value={failedPayments}
        warn="red"
        note="Still served, or in grace"
        to={listUrl('accounts', { flag: 'paymentFailed' })}
      />
      <Figure
        label="Coming deletions"
        value={comingDeletions}
        warn="orange"
        note="Archived, with a date"
        to={listUrl('accounts', { flag: 'deletionComing' })}
      />
      <Figure
        label="Open alerts"
        value={atLeast(openAlerts)}
        warn="red"
        note="For a person to look at"
        to="/alerts"
      />
      <Figure
        label="Webhook backlog"
        value={atLeast(backlog)}
        warn={failed.total > 0 ? 'red' : undefined}
        note={`${atLeast(pending)} pending, ${atLeast(failed)} failed`}
        to={listUrl('webhook-events', { status: failed.total > 0 ? 'failed' : 'pending' })}
      />
    </Box>
  );
}

/** `warn` colours a figure that should be zero, while it is not. */
function Figure({
  label,
  value,
  note,
  to,
  warn,
}: {
  label: string;
  value: number | string;
  note: string;
  to: string;
  warn?: Tone;
}): ReactNode {
  const text = value.toLocaleString();
  return (
    <Card>
      <CardActionArea
        component={Link}
        to={to}
        sx={{ px: 2.5, py: 2, height: 1, '&.Mui-focusVisible': { outlineOffset: -2 } }}
      >
        <Typography variant="body2" sx={{ fontWeight: 550 }}>
          {label}
        </Typography>
        <Typography
          sx={{
            fontSize: 28,
            fontWeight: 650,
            letterSpacing: '-0.02em',
            lineHeight: 1.4,
            color: warn && text !== '0' ? inkOf(warn) : undefined,
          }}
        >
          {text}
        </Typography>
        <Hint>{note}</Hint>
      </CardActionArea>
    </Card>
  );
}

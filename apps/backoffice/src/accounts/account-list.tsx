import { Chip, Stack } from '@mui/material';
import type { ReactNode } from 'react';
import { useListContext } from 'react-admin';
import { accountPath } from '../api/data-provider';
import { useNames, useNow, useSetup } from '../api/hooks';
import type { Account } from '../api/types';
import { Badge } from '../ui/badge';
import { ActionsColumn, Column } from '../ui/columns';
import { dateTime, relative } from '../ui/format';
import { Choose, ExportButton, ListPage, Search, Table } from '../ui/lists';
import { Empty } from '../ui/page';
import { AccountLink, Code, Hint, None, When } from '../ui/text';
import { CompButton } from './comp-button';
import { STATE_CHOICES, StateBadges, STATES } from './states';

export const SEARCH_LABEL = 'Search by name, email, id or provider id';

const FLAGS = [
  { id: 'paying', name: 'Paying' },
  { id: 'paymentFailed', name: 'Failed payment' },
  { id: 'converted', name: 'Converted' },
  { id: 'deletionComing', name: 'Coming deletion' },
];

export const toAccount = (id: string | number): string => `/${accountPath(id)}/show`;

export const NameColumn = (): ReactNode => (
  <Column<Account> label="Account" sortBy="name" minWidth={200}>
    {({ id, number, name, email, staff }) => (
      <>
        <AccountLink accountId={id} accountName={name ?? `Deleted account ${number}`} />{' '}
        {staff && <Badge tone="grey">Staff</Badge>}
        <Hint sx={{ overflowWrap: 'anywhere' }}>{email ?? 'Its personal data is erased'}</Hint>
      </>
    )}
  </Column>
);

/** The dashboard links to this filter, which has no input of its own. */
export function EndsBeforeChip(): ReactNode {
  const list = useListContext();
  const { trialEndsBefore = '', ...others } = list.filterValues as Record<string, string>;
  if (Number.isNaN(Date.parse(trialEndsBefore))) return null;
  return <Chip label={`Ends before ${dateTime(trialEndsBefore)}`} onDelete={() => list.setFilters(others)} />;
}

function NextChange({ standing: { until, upcoming, deletesAt, state } }: Account): ReactNode {
  const now = useNow();
  const next = upcoming.find(({ from }) => from === until);
  const [what, when] = next
    ? [STATES[next.state].name, next.from]
    : ['May be deleted', state === 'archived' && deletesAt];
  if (!when) return <None />;
  return (
    <>
      {what}
      <Hint title={dateTime(when)}>{Date.parse(when) > now ? relative(when, now) : 'now'}</Hint>
    </>
  );
}

export function AccountList(): ReactNode {
  const { plans, providers } = useSetup();
  const names = useNames();
  return (
    <ListPage
      title="Accounts"
      sort={{ field: 'createdAt', order: 'DESC' }}
      actions={<ExportButton />}
      filters={
        <>
          <Search label={SEARCH_LABEL} />
          <Choose source="state" label="State" among={STATE_CHOICES} />
          <Choose source="plan" label="Plan" among={plans} />
          <Choose source="provider" label="Provider" among={providers} />
          <Choose source="flag" label="Only" among={FLAGS} />
        </>
      }
      empty={
        <Empty title="No accounts yet">
          Your product adds one with <Code>POST /v1/accounts</Code>. Bring those you already have with{' '}
          <Code>standing import</Code>.
        </Empty>
      }
    >
      <Table rowClick={toAccount}>
        <NameColumn />
        <Column<Account> label="State">
          {({ standing }) => (
            <Stack direction="row" sx={{ flexWrap: 'wrap', gap: 0.5 }}>
              <StateBadges {...standing} />
            </Stack>
          )}
        </Column>
        <Column<Account> label="Plan">
          {({ plan, providers }) => (
            <>
              {names.plan(plan)}
              <Hint>{providers.map(names.provider).join(', ')}</Hint>
            </>
          )}
        </Column>
        <Column<Account> label="Next">{(account) => <NextChange {...account} />}</Column>
        <Column<Account> label="Created" sortBy="createdAt">
          {({ createdAt }) => <When at={createdAt} />}
        </Column>
        <ActionsColumn<Account>>
          {(account) => account.state !== 'deleted' && <CompButton account={account} look="icon" />}
        </ActionsColumn>
      </Table>
    </ListPage>
  );
}

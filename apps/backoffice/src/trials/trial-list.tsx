import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import { EndsBeforeChip, NameColumn, SEARCH_LABEL, toAccount } from '../accounts/account-list';
import { CompButton } from '../accounts/comp-button';
import { useNames, useNow, useSetup } from '../api/hooks';
import type { Account } from '../api/types';
import { fillOf } from '../layout/theme';
import { ActionsColumn, Column } from '../ui/columns';
import { count, DAY } from '../ui/format';
import { Choose, ListPage, Search, Table } from '../ui/lists';
import { Empty } from '../ui/page';
import { Hint, When } from '../ui/text';
import { ExtendButton, extensionsUsed } from './extend-button';

function DaysLeft({ trialEndsAt, verifiedAt, createdAt }: Account): ReactNode {
  const end = Date.parse(trialEndsAt ?? createdAt);
  const left = Math.max(0, end - useNow());
  const days = Math.ceil(left / DAY);
  const share = Math.min(1, left / (end - Date.parse(verifiedAt ?? createdAt)));
  return (
    <>
      {left < DAY ? 'Under a day' : count(days, 'day')}
      <Box sx={{ width: 110, height: 5, mt: 0.5, borderRadius: 1, bgcolor: 'divider' }}>
        <Box
          style={{ width: `${share * 100}%` }}
          sx={{ height: 1, minWidth: 5, borderRadius: 1, bgcolor: fillOf(days <= 3 ? 'orange' : 'blue') }}
        />
      </Box>
    </>
  );
}

export function TrialList(): ReactNode {
  const [{ plans, policy }, names] = [useSetup(), useNames()];
  return (
    <ListPage
      title="Trials"
      about="The trials that are running, those that end soonest first."
      filter={{ state: 'trial_active' }}
      sort={{ field: 'trialEndsAt', order: 'ASC' }}
      filters={
        <>
          <Search label={SEARCH_LABEL} />
          <Choose source="plan" label="Plan" among={plans} />
          <EndsBeforeChip />
        </>
      }
      empty={
        <Empty title="No trial is running">
          A trial begins when an account's owner verifies their address.
        </Empty>
      }
    >
      <Table rowClick={toAccount}>
        <NameColumn />
        <Column<Account> label="Days left" sortBy="trialEndsAt">
          {(account) => <DaysLeft {...account} />}
        </Column>
        <Column<Account> label="Ends">{({ trialEndsAt }) => <When at={trialEndsAt} withTime />}</Column>
        <Column<Account> label="Plan">{({ plan }) => names.plan(plan)}</Column>
        <Column<Account> label="Extensions">
          {(account) => (
            <>
              {extensionsUsed(account, policy.maxExtensions)}
              {account.extensionRefusal && <Hint>{account.extensionRefusal}</Hint>}
            </>
          )}
        </Column>
        <ActionsColumn<Account>>
          {(account) => (
            <>
              <CompButton account={account} look="icon" />
              <ExtendButton account={account} />
            </>
          )}
        </ActionsColumn>
      </Table>
    </ListPage>
  );
}

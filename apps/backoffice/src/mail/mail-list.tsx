import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import { actions } from '../api/actions';
import type { Mail } from '../api/types';
import { ActionButton } from '../ui/action-button';
import { AccountColumn, Column, OutcomeColumn } from '../ui/columns';
import { humanize } from '../ui/format';
import { Choose, ListPage, Table } from '../ui/lists';
import { Empty } from '../ui/page';
import { Hint, When } from '../ui/text';

export const MailTable = ({ ofOneAccount }: { ofOneAccount?: boolean }): ReactNode => (
  <Table>
    <Column<Mail> label="When">
      {({ sentAt, createdAt }) => <When at={sentAt ?? createdAt} withTime />}
    </Column>
    <Column<Mail> label="Mail" minWidth={240}>
      {({ subject, kind, to }) => (
        <Box sx={{ overflowWrap: 'anywhere' }}>
          {subject ?? humanize(kind)}
          {to && <Hint>To {to}</Hint>}
        </Box>
      )}
    </Column>
    {!ofOneAccount && <AccountColumn />}
    <OutcomeColumn>
      {({ id, status }) =>
        status === 'failed' && (
          <ActionButton
            label="Try again"
            run={() => actions.retryMail(id)}
            notice="The mail is queued again."
          />
        )
      }
    </OutcomeColumn>
  </Table>
);

export const MailList = (): ReactNode => (
  <ListPage
    title="Mail"
    about="What was sent to the owners of accounts. Bodies are not kept."
    filters={<Choose source="status" label="Status" among={['pending', 'sent', 'failed', 'skipped']} />}
    empty={<Empty title="No mail yet">Verification links, reminders and warnings show here.</Empty>}
    live
  >
    <MailTable />
  </ListPage>
);

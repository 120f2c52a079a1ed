import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import type { AuditEntry } from '../api/types';
import { AccountColumn, Column } from '../ui/columns';
import { humanize } from '../ui/format';
import { Table } from '../ui/lists';
import { Hint, When } from '../ui/text';
import { Changes } from './changes';

export const actionName = (action: string): string =>
  humanize(action)
    .replace(/^Comp /, 'Forever Trial ')
    .replace('totp', 'one-time codes')
    .replace('sign in', 'sign-in')
    .replace('Audit erased', 'Personal data erased');

export const AuditTable = ({ ofOneAccount }: { ofOneAccount?: boolean }): ReactNode => (
  <Table sx={{ td: { verticalAlign: 'top' } }}>
    <Column<AuditEntry> label="When">
      {({ at, id }) => (
        <>
          <When at={at} withTime />
          <Hint>Entry {id}</Hint>
        </>
      )}
    </Column>
    <Column<AuditEntry> label="Action" minWidth={200}>
      {({ action, actor }) => (
        <>
          <Box title={action} sx={{ fontWeight: 580 }}>
            {actionName(action)}
          </Box>
          <Hint sx={{ overflowWrap: 'anywhere' }}>by {actor}</Hint>
        </>
      )}
    </Column>
    {!ofOneAccount && <AccountColumn />}
    <Column<AuditEntry> label="Before and after" minWidth={280}>
      {({ details }) => <Changes details={details} />}
    </Column>
  </Table>
);

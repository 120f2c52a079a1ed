import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import { DataTable, type RaRecord } from 'react-admin';
import type { AboutAccount, Delivery, Mail, WebhookEvent } from '../api/types';
import { StatusBadge } from './badge';
import { count } from './format';
import { Buttons } from './page';
import { AccountLink, Hint } from './text';

interface ColumnProps<Row> {
  label: string;
  /** The field that the server sorts this column by. */
  sortBy?: string;
  children: (row: Row) => ReactNode;
  align?: 'right';
  minWidth?: number;
}

export const Column = <Row extends RaRecord>({
  label,
  sortBy,
  align,
  minWidth,
  children,
}: ColumnProps<Row>): ReactNode => (
  <DataTable.Col<Row>
    label={label}
    source={sortBy}
    disableSort={!sortBy}
    align={align}
    sx={{ minWidth }}
    render={children}
  />
);

export const AccountColumn = (): ReactNode => (
  <Column<AboutAccount> label="Account" minWidth={150}>
    {(row) => <AccountLink {...row} />}
  </Column>
);

export const ActionsColumn = <Row extends RaRecord>({
  children,
}: Pick<ColumnProps<Row>, 'children'>): ReactNode => (
  <Column<Row> label="Actions" align="right">
    {(row) => <Buttons>{children(row)}</Buttons>}
  </Column>
);

type Attempted = Pick<Delivery | Mail | WebhookEvent, 'id' | 'status' | 'attempts' | 'lastError'>;

/** For what is tried until it works: webhooks and mail. */
export const OutcomeColumn = ({ children }: { children?: (row: Attempted) => ReactNode }): ReactNode => (
  <Column<Attempted> label="Status">
    {({ status, attempts, lastError, ...row }) => (
      <>
        <Box sx={{ whiteSpace: 'nowrap' }}>
          <StatusBadge status={status} />{' '}
          {attempts > 0 && <Hint component="span">{count(attempts, 'attempt')}</Hint>}
        </Box>
        {lastError && <Hint sx={{ maxWidth: 280, mt: 0.25, overflowWrap: 'anywhere' }}>{lastError}</Hint>}
        {children?.({ ...row, status, attempts, lastError })}
      </>
    )}
  </Column>
);

import { Link } from '@mui/material';
import { money } from '@standing/portal/browser';
import type { Api } from '@standing/sdk';
import type { ReactNode } from 'react';
import { Link as RouterLink } from 'react-router';
import { accountPath } from '../api/data-provider';
import { useNames, useRead } from '../api/hooks';
import type { AccountDetail } from '../api/types';
import { AuditTable } from '../audit/audit-table';
import { MailTable } from '../mail/mail-list';
import { StatusBadge } from '../ui/badge';
import { Column } from '../ui/columns';
import { ListPanel, listUrl, Table } from '../ui/lists';
import { Panel } from '../ui/page';
import { Code, Hint, OutsideLink, When } from '../ui/text';
import { EventTable } from '../webhooks/event-list';

/** Everything that was sent, received or written down about an account. */
export function AccountRecords({
  account: { id, number, state, refusals },
}: {
  account: AccountDetail;
}): ReactNode {
  const audit = (
    <ListPanel
      resource="audit"
      filter={{ accountNumber: number }}
      perPage={10}
      title="Audit trail"
      empty="Nothing is recorded."
      actions={
        <Link
          component={RouterLink}
          to={listUrl('audit', state === 'deleted' ? { accountNumber: number } : { accountId: id })}
          variant="body2"
        >
          Open in the audit log
        </Link>
      }
    >
      <AuditTable ofOneAccount />
    </ListPanel>
  );
  if (state === 'deleted') return audit;
  return (
    <>
      {!refusals.export && <Exports id={id} />}
      <Invoices id={id} />
      <ListPanel resource="mail" filter={{ accountId: id }} title="Mail" empty="No mail has been sent." live>
        <MailTable ofOneAccount />
      </ListPanel>
      <ListPanel
        resource="webhook-events"
        filter={{ accountId: id }}
        title="Webhooks received"
        empty="No provider has sent a webhook about it."
        live
      >
        <EventTable ofOneAccount />
      </ListPanel>
      {audit}
    </>
  );
}

function Invoices({ id }: { id: string }): ReactNode {
  const names = useNames();
  return (
    <ListPanel resource={`${accountPath(id)}/invoices`} title="Invoices" empty="It has no invoices.">
      <Table>
        <Column<Api.Invoice> label="Issued">{({ issuedAt }) => <When at={issuedAt} />}</Column>
        <Column<Api.Invoice> label="Number">
          {(invoice) => <Code>{invoice.number ?? invoice.id}</Code>}
        </Column>
        <Column<Api.Invoice> label="Status">{({ status }) => <StatusBadge status={status} />}</Column>
        <Column<Api.Invoice> label="Amount" align="right">
          {(invoice) => money(invoice, 'auto')}
        </Column>
        <Column<Api.Invoice> label="Provider" align="right">
          {({ provider, url }) =>
            url ? <OutsideLink href={url}>{names.provider(provider)}</OutsideLink> : names.provider(provider)
          }
        </Column>
      </Table>
    </ListPanel>
  );
}

function Exports({ id }: { id: string }): ReactNode {
  const { data: list } = useRead<Api.List<Api.Export>>(`${accountPath(id)}/exports`, {
    refetchInterval: ({ state }) =>
      state.data?.data.some(({ status }) => status === 'pending') ? 1000 : 60_000,
  });
  if (!list?.data.length) return null;
  return (
    <Panel title="Exports">
      {list.data.map(({ id, status, requestedAt, downloadUrl }) => (
        <Hint key={id} sx={{ display: 'flex', alignItems: 'center', gap: 2, py: 0.5, fontSize: 13.5 }}>
          <When at={requestedAt} withTime />
          <StatusBadge status={status} />
          <OutsideLink href={downloadUrl}>Download</OutsideLink>
        </Hint>
      ))}
    </Panel>
  );
}

import type { ReactNode } from 'react';
import { useNames, useSetup } from '../api/hooks';
import type { WebhookEvent } from '../api/types';
import { AccountColumn, ActionsColumn, Column, OutcomeColumn } from '../ui/columns';
import { Choose, ListPage, Table } from '../ui/lists';
import { Empty } from '../ui/page';
import { Code, Hint, When } from '../ui/text';
import { ReplayFailed, WebhookActions } from './webhook-actions';

export function EventTable({ ofOneAccount }: { ofOneAccount?: boolean }): ReactNode {
  const names = useNames();
  return (
    <Table>
      <Column<WebhookEvent> label="Received">{({ receivedAt }) => <When at={receivedAt} withTime />}</Column>
      <Column<WebhookEvent> label="Event" minWidth={200}>
        {({ type, provider }) => (
          <>
            <Code>{type}</Code>
            <Hint>{names.provider(provider)}</Hint>
          </>
        )}
      </Column>
      {!ofOneAccount && <AccountColumn />}
      <OutcomeColumn />
      <ActionsColumn<WebhookEvent>>
        {(event) => (
          <WebhookActions
            webhook={event}
            refusal={
              event.subject ? undefined : 'It is about no subscription, so there is nothing to read again.'
            }
          />
        )}
      </ActionsColumn>
    </Table>
  );
}

export const EventList = (): ReactNode => (
  <ListPage
    title="Webhook inbox"
    about="What the providers sent. A replay reads the subscription afresh, so it is always safe."
    actions={<ReplayFailed text="Each one's subscription is read from its provider again." />}
    filters={
      <>
        <Choose
          source="status"
          label="Status"
          among={['pending', 'applied', 'ignored', 'unmatched', 'failed']}
        />
        <Choose source="provider" label="Provider" among={useSetup().providers} />
      </>
    }
    empty={
      <Empty title="No webhooks yet">
        They arrive once a provider has this service's address. <Code>standing doctor</Code> checks that.
      </Empty>
    }
    live
  >
    <EventTable />
  </ListPage>
);

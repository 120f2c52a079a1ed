import type { ReactNode } from 'react';
import type { Delivery } from '../api/types';
import { AccountColumn, ActionsColumn, Column, OutcomeColumn } from '../ui/columns';
import { Choose, ListPage, Table } from '../ui/lists';
import { Empty } from '../ui/page';
import { Code, Hint, When } from '../ui/text';
import { ReplayFailed, WebhookActions } from './webhook-actions';

export const DeliveryList = (): ReactNode => (
  <ListPage
    title="Outgoing webhooks"
    about="What Standing told your own systems."
    actions={<ReplayFailed text="Each one is sent to its endpoint again, under the same event id." />}
    filters={<Choose source="status" label="Status" among={['pending', 'delivered', 'failed']} />}
    empty={
      <Empty title="Nothing has been sent">
        To hear of changes to accounts, list an endpoint under <Code>webhooks</Code> in the config file.
      </Empty>
    }
    live
  >
    <Table>
      <Column<Delivery> label="Created">
        {({ createdAt, nextAttemptAt }) => (
          <>
            <When at={createdAt} withTime />
            {nextAttemptAt && (
              <Hint>
                Next try <When at={nextAttemptAt} withTime />
              </Hint>
            )}
          </>
        )}
      </Column>
      <Column<Delivery> label="Event" minWidth={160}>
        {({ type, endpoint }) => (
          <>
            <Code>{type}</Code>
            <Hint>To {endpoint}</Hint>
          </>
        )}
      </Column>
      <AccountColumn />
      <OutcomeColumn />
      <ActionsColumn<Delivery>>{(delivery) => <WebhookActions webhook={delivery} />}</ActionsColumn>
    </Table>
  </ListPage>
);

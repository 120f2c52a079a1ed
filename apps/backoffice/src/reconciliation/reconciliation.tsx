import SyncIcon from '@mui/icons-material/SyncOutlined';
import { Alert, Card, LinearProgress, Stack } from '@mui/material';
import type { ReactNode } from 'react';
import { actions } from '../api/actions';
import { useNames, useRead } from '../api/hooks';
import type { LatestReconciliation, ReconciliationRun } from '../api/types';
import { ActionButton } from '../ui/action-button';
import { Badge } from '../ui/badge';
import { Column } from '../ui/columns';
import { Table } from '../ui/lists';
import { Empty, Page, Panel, Waiting } from '../ui/page';
import { AccountLink, Code, Facts, Hint, When } from '../ui/text';

type Repair = ReconciliationRun['repairs'][number] & { id: number };

export function Reconciliation(): ReactNode {
  const { data, error } = useRead<LatestReconciliation>('reconcile', {
    refetchInterval: ({ state }) => state.data?.run?.status === 'running' && 1000,
  });
  const refusal = data?.run?.status === 'running' ? 'A run is under way.' : null;
  return (
    <Page
      title="Reconciliation"
      about="Reads every subscription from its provider and repairs what a lost webhook left out of date. Standing also does this by itself, a little at a time."
      actions={
        <>
          <ActionButton label="Dry run" refusal={refusal} run={() => actions.reconcile(true)} />
          <ActionButton
            look="primary"
            label="Reconcile now"
            icon={<SyncIcon />}
            refusal={refusal}
            run={() => actions.reconcile(false)}
          />
        </>
      }
    >
      {!data && <Waiting error={error} />}
      {data?.run && <Run {...data.run} />}
      {data?.run === null && (
        <Card>
          <Empty title="Nobody has asked for a run yet">
            A dry run shows what would be repaired, and changes nothing.
          </Empty>
        </Card>
      )}
    </Page>
  );
}

function Run({
  status,
  dryRun,
  startedAt,
  finishedAt,
  total,
  checked,
  repaired,
  failed,
  repairs,
  errors,
}: ReconciliationRun): ReactNode {
  const names = useNames();
  const running = status === 'running';
  const repairsTitle = dryRun ? 'Would be repaired' : 'Repaired';
  return (
    <>
      <Panel
        title={dryRun ? 'Latest run, a dry one' : 'Latest run'}
        actions={
          <Badge tone={running ? 'blue' : failed > 0 || errors.length > 0 ? 'red' : 'green'}>
            {running ? 'Running' : 'Finished'}
          </Badge>
        }
      >
        <Stack spacing={2} useFlexGap>
          {running && (
            <LinearProgress
              variant="determinate"
              value={(100 * checked) / (total || 1)}
              aria-label="Subscriptions read"
              sx={{ height: 6, borderRadius: 1 }}
            />
          )}
          <Facts
            across
            of={{
              'Subscriptions read': `${checked.toLocaleString()} of ${total.toLocaleString()}`,
              [repairsTitle]: repaired.toLocaleString(),
              'Could not be read': failed.toLocaleString(),
              Started: <When at={startedAt} withTime />,
              Ended: finishedAt && <When at={finishedAt} withTime />,
            }}
          />
          {errors.map(({ provider, message }, index) => (
            <Alert key={index} severity="error">
              {names.provider(provider)}: {message}
            </Alert>
          ))}
        </Stack>
      </Panel>
      {repairs.length > 0 && (
        <Panel title={repairsTitle} about={repaired > repairs.length && `The first ${repairs.length}.`} flush>
          <Table
            resource="repairs"
            data={repairs.map((repair, id) => ({ ...repair, id }))}
            isPending={false}
            total={repairs.length}
          >
            <Column<Repair> label="Account">
              {({ accountId }) => <AccountLink accountId={accountId} />}
            </Column>
            <Column<Repair> label="Subscription">
              {({ provider, subscriptionId }) => (
                <>
                  <Code>{subscriptionId}</Code>
                  <Hint>{names.provider(provider)}</Hint>
                </>
              )}
            </Column>
            <Column<Repair> label="Change">{({ change }) => change}</Column>
          </Table>
        </Panel>
      )}
    </>
  );
}

import AddIcon from '@mui/icons-material/Add';
import { Alert, AlertTitle, Box, Button } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { maxLength, RadioButtonGroupInput, required, TextInput, useNotify } from 'react-admin';
import { actions } from '../api/actions';
import type { Key, NewKey } from '../api/types';
import { ActionDialog } from '../ui/action-dialog';
import { Badge } from '../ui/badge';
import { ActionsColumn, Column } from '../ui/columns';
import { ListPage, Table } from '../ui/lists';
import { Empty } from '../ui/page';
import { Code, Hint, None, When } from '../ui/text';

const KINDS = [
  { id: 'api', name: 'API key: for your product' },
  { id: 'admin', name: 'Admin key: can do all that an admin can' },
];

function ShownOnce({ secret, onClose }: { secret: string; onClose: () => void }): ReactNode {
  const notify = useNotify();
  // A page served over plain HTTP has no clipboard.
  const copy = async (): Promise<void> => navigator.clipboard.writeText(secret);
  return (
    <Alert severity="success" onClose={onClose}>
      <AlertTitle>Copy the new key now. It is not shown again.</AlertTitle>
      <Box component="span" sx={{ userSelect: 'all', mr: 2 }}>
        <Code>{secret}</Code>
      </Box>
      <Button
        size="small"
        onClick={() =>
          void copy().then(
            () => notify('The key is copied.'),
            () => notify('Select the key, and copy it by hand.'),
          )
        }
      >
        Copy
      </Button>
    </Alert>
  );
}

function Revoke({ id, name, fixed, revokedAt }: Key): ReactNode {
  if (fixed)
    return <Hint>{name === 'sample' ? 'Works in this sandbox only' : 'Change it in the environment'}</Hint>;
  if (revokedAt) {
    return (
      <Hint>
        Revoked <When at={revokedAt} />
      </Hint>
    );
  }
  return (
    <ActionDialog
      label="Revoke"
      title={`Revoke the key “${name}”?`}
      text="Whatever uses it is refused within a second, on every node. This cannot be undone."
      danger
      run={() => actions.revokeKey(id)}
      notice="The key is revoked."
    />
  );
}

export function KeyList(): ReactNode {
  const [secret, setSecret] = useState<string | null>(null);
  const create = (
    <ActionDialog<NewKey>
      look="primary"
      label="Create a key"
      icon={<AddIcon />}
      title="Create a key"
      confirm="Create"
      run={async (form, key) => setSecret((await actions.createKey(form, key)).key)}
    >
      <TextInput
        source="name"
        label="Name"
        helperText="What it is for. The audit log calls it by this name."
        validate={[required(), maxLength(80)]}
        autoFocus
      />
      <RadioButtonGroupInput
        source="kind"
        label="Kind"
        choices={KINDS}
        defaultValue="api"
        row={false}
        helperText={false}
      />
    </ActionDialog>
  );
  return (
    <ListPage
      title="API keys"
      about="Only a hash of each key is stored."
      perPage={1000}
      actions={create}
      banner={secret && <ShownOnce secret={secret} onClose={() => setSecret(null)} />}
      empty={
        <Empty title="No keys yet">
          Your product needs one to create accounts and ask for their standing.
        </Empty>
      }
    >
      <Table>
        <Column<Key> label="Name">
          {({ name }) => <Box sx={{ fontWeight: 580, overflowWrap: 'anywhere' }}>{name}</Box>}
        </Column>
        <Column<Key> label="Kind">{({ kind }) => (kind === 'api' ? 'API key' : 'Admin key')}</Column>
        <Column<Key> label="Ends in">{({ hint }) => (hint ? <Code>…{hint}</Code> : <None />)}</Column>
        <Column<Key> label="Status">
          {({ revokedAt }) => (
            <Badge tone={revokedAt ? 'grey' : 'green'}>{revokedAt ? 'Revoked' : 'Active'}</Badge>
          )}
        </Column>
        <Column<Key> label="Created">{({ createdAt }) => <When at={createdAt} />}</Column>
        <ActionsColumn<Key>>{(key) => <Revoke {...key} />}</ActionsColumn>
      </Table>
    </ListPage>
  );
}

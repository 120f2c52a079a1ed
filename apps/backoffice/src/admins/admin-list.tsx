import AddIcon from '@mui/icons-material/Add';
import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import { BooleanInput, RadioButtonGroupInput, required, TextInput } from 'react-admin';
import { actions } from '../api/actions';
import { useMe } from '../api/hooks';
import type { Admin, AdminChange, NewAdmin } from '../api/types';
import { ActionDialog } from '../ui/action-dialog';
import { Badge } from '../ui/badge';
import { ActionsColumn, Column } from '../ui/columns';
import { humanize } from '../ui/format';
import { ListPanel, Table } from '../ui/lists';
import { Page } from '../ui/page';
import { When } from '../ui/text';
import { NewPasswordInput } from './password-input';
import { SignInList } from './sign-in-list';

const ROLES = [
  { id: 'admin', name: 'Admin: can do everything' },
  { id: 'viewer', name: 'Viewer: can read everything, and change nothing' },
];

const RoleInput = ({ defaultValue }: { defaultValue: string }): ReactNode => (
  <RadioButtonGroupInput
    source="role"
    label="Role"
    choices={ROLES}
    defaultValue={defaultValue}
    row={false}
    helperText={false}
  />
);

const AddAdmin = (): ReactNode => (
  <ActionDialog<NewAdmin>
    look="primary"
    label="Add an admin"
    icon={<AddIcon />}
    title="Add an admin"
    text="No mail is sent: pass the password on yourself. They can change it in their profile."
    confirm="Add"
    run={actions.createAdmin}
    notice="The admin is added."
  >
    <TextInput source="email" label="Email" type="email" autoComplete="off" validate={required()} autoFocus />
    <NewPasswordInput source="password" label="Password" />
    <RoleInput defaultValue="admin" />
  </ActionDialog>
);

function AdminActions({ id, email, role, totp }: Admin): ReactNode {
  const refusal = useMe().id === id ? 'Another admin has to do this for you.' : null;
  return (
    <>
      <ActionDialog<AdminChange & { dropTotp?: boolean }>
        label="Edit"
        refusal={refusal}
        title={`Edit ${email}`}
        text="A new password also ends their sign-ins."
        confirm="Save"
        run={(form) =>
          actions.updateAdmin(id, {
            role: form.role,
            password: form.password || undefined,
            totp: form.dropTotp ? false : undefined,
          })
        }
        notice={`${email} is updated.`}
      >
        <NewPasswordInput source="password" label="New password (optional)" optional />
        <RoleInput defaultValue={role} />
        {totp && <BooleanInput source="dropTotp" label="Turn their one-time codes off" helperText={false} />}
      </ActionDialog>
      <ActionDialog
        label="Remove"
        refusal={refusal}
        title={`Remove ${email}?`}
        text="They are signed out at once. What they did stays in the audit log."
        danger
        run={() => actions.removeAdmin(id)}
        notice={`${email} is removed.`}
      />
    </>
  );
}

export function AdminList(): ReactNode {
  const me = useMe();
  return (
    <Page title="Admins" about="Who may enter this backoffice." actions={<AddAdmin />}>
      <ListPanel title="People" empty="Nobody has been added." perPage={1000}>
        <Table>
          <Column<Admin> label="Email" minWidth={200}>
            {({ id, email }) => (
              <Box sx={{ fontWeight: 580, overflowWrap: 'anywhere' }}>
                {email} {id === me.id && <Badge tone="grey">You</Badge>}
              </Box>
            )}
          </Column>
          <Column<Admin> label="Role">{({ role }) => humanize(role)}</Column>
          <Column<Admin> label="One-time codes">
            {({ totp }) => <Badge tone={totp ? 'green' : 'grey'}>{totp ? 'On' : 'Off'}</Badge>}
          </Column>
          <Column<Admin> label="Last sign-in">
            {({ lastSignInAt }) => <When at={lastSignInAt} withTime />}
          </Column>
          <ActionsColumn<Admin>>{(admin) => <AdminActions {...admin} />}</ActionsColumn>
        </Table>
      </ListPanel>
      <SignInList />
    </Page>
  );
}

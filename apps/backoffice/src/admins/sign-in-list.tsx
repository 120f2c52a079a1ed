import type { ReactNode } from 'react';
import { actions } from '../api/actions';
import { useMe } from '../api/hooks';
import type { SignIn } from '../api/types';
import { ActionButton } from '../ui/action-button';
import { Badge } from '../ui/badge';
import { ActionsColumn, Column } from '../ui/columns';
import { ListPanel, Table } from '../ui/lists';
import { Hint, When } from '../ui/text';

export function SignInList(): ReactNode {
  const me = useMe();
  return (
    <ListPanel
      resource="sign-ins"
      title="Signed in now"
      about="A sign-in ends after 2 idle hours, and after 12 in all."
      empty="Nobody is signed in."
      perPage={1000}
    >
      <Table>
        <Column<SignIn> label="Email">{({ email }) => email}</Column>
        <Column<SignIn> label="From">
          {({ ip, userAgent }) => (
            <>
              {ip}
              <Hint noWrap title={userAgent} sx={{ maxWidth: 260 }}>
                {userAgent}
              </Hint>
            </>
          )}
        </Column>
        <Column<SignIn> label="Since">{({ createdAt }) => <When at={createdAt} withTime />}</Column>
        <Column<SignIn> label="Last seen">{({ lastSeenAt }) => <When at={lastSeenAt} withTime />}</Column>
        <ActionsColumn<SignIn>>
          {({ id }) =>
            id === me.signIn ? (
              <Badge tone="grey">This browser</Badge>
            ) : (
              <ActionButton
                label="Revoke"
                run={() => actions.revokeSignIn(id)}
                notice="The sign-in is revoked."
              />
            )
          }
        </ActionsColumn>
      </Table>
    </ListPanel>
  );
}

import { Box, Stack } from '@mui/material';
import { QRCodeSVG } from 'qrcode.react';
import type { ReactNode } from 'react';
import { required, TextInput } from 'react-admin';
import { CurrentPasswordInput, NewPasswordInput } from '../admins/password-input';
import { actions } from '../api/actions';
import { useMe, useRead } from '../api/hooks';
import { signedIn } from '../api/http';
import type { PasswordChange, PasswordConfirmation, TotpOffer, TotpSetup } from '../api/types';
import { ActionDialog } from '../ui/action-dialog';
import { Badge } from '../ui/badge';
import { Page, Panel, Waiting } from '../ui/page';
import { Code, Hint } from '../ui/text';

export function Profile(): ReactNode {
  const me = useMe();
  const changePassword = (
    <ActionDialog<PasswordChange>
      openToViewers
      label="Change password"
      title="Change your password"
      text="Your other sign-ins end."
      run={actions.changePassword}
      notice="Your password is changed."
    >
      <CurrentPasswordInput />
      <NewPasswordInput source="newPassword" label="New password" />
    </ActionDialog>
  );
  return (
    <Page title="Your profile" about={`${me.email} · ${me.role === 'viewer' ? 'Viewer' : 'Admin'}`}>
      <Stack spacing={2.5} sx={{ maxWidth: 720 }}>
        <Panel title="Password" actions={changePassword}>
          <Hint>If you forget it, another admin can set a new one.</Hint>
        </Panel>
        <Panel title="One-time codes" actions={me.totp ? <DisableTotp /> : <EnableTotp />}>
          <Hint>
            <Badge tone={me.totp ? 'green' : 'grey'}>{me.totp ? 'On' : 'Off'}</Badge> With these on, signing
            in also takes a code from an authenticator app.
          </Hint>
        </Panel>
      </Stack>
    </Page>
  );
}

function EnableTotp(): ReactNode {
  const me = useMe();
  // Static, since the secret must not change between scanning it and confirming.
  const { data: offer, error } = useRead<TotpOffer>('me/totp/offer', {
    staleTime: 'static',
    gcTime: 0,
  });
  return (
    <ActionDialog<Omit<TotpSetup, 'secret'>>
      openToViewers
      label="Turn on"
      title="Turn on one-time codes"
      text="Scan this with your authenticator app, or type the secret into it."
      run={(form) =>
        actions
          .enableTotp({ ...form, secret: offer?.secret ?? '' })
          .then(() => signedIn.set({ ...me, totp: true }))
      }
      notice="One-time codes are on."
    >
      {offer ? (
        <Box sx={{ display: 'grid', justifyItems: 'center', gap: 1, mb: 2 }}>
          <QRCodeSVG value={offer.uri} size={176} marginSize={3} title="The secret as a QR code" />
          <Code>{offer.secret}</Code>
        </Box>
      ) : (
        <Waiting error={error} />
      )}
      <TextInput source="code" label="Code from the app" autoComplete="one-time-code" validate={required()} />
      <CurrentPasswordInput />
    </ActionDialog>
  );
}

function DisableTotp(): ReactNode {
  const me = useMe();
  return (
    <ActionDialog<PasswordConfirmation>
      openToViewers
      label="Turn off"
      title="Turn off one-time codes?"
      text="Your password alone will then be enough to sign in."
      danger
      run={(form) => actions.disableTotp(form).then(() => signedIn.set({ ...me, totp: false }))}
      notice="One-time codes are off."
    >
      <CurrentPasswordInput />
    </ActionDialog>
  );
}

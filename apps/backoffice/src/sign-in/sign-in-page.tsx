import { Alert, Button, Card, Stack, TextField, Typography } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { actions } from '../api/actions';
import { Refusal, signedIn } from '../api/http';
import type { SignInAttempt } from '../api/types';
import { Brand } from '../layout/brand';
import { useTitle } from '../ui/page';
import { useOnce } from '../ui/use-once';

export function SignInPage({ returningAs }: { returningAs?: string }): ReactNode {
  const [needsCode, setNeedsCode] = useState(false);
  const { start, busy, error } = useOnce();
  useTitle('Sign in');

  async function signIn(form: HTMLFormElement): Promise<void> {
    try {
      signedIn.set(await actions.signIn(Object.fromEntries(new FormData(form)) as SignInAttempt));
    } catch (refusal) {
      if (!(refusal instanceof Refusal && refusal.code === 'code_required')) throw refusal;
      setNeedsCode(true);
    }
  }

  return (
    <Stack
      component="main"
      spacing={3}
      sx={{ minHeight: '100vh', alignItems: 'center', justifyContent: 'center', p: 2, pb: 12 }}
    >
      <Brand />
      <Card sx={{ width: '100%', maxWidth: 392, p: 4 }}>
        <Stack
          component="form"
          spacing={2.5}
          onSubmit={(event) => {
            event.preventDefault();
            const form = event.currentTarget;
            start(() => signIn(form));
          }}
        >
          <Typography variant="h1" sx={{ fontSize: 20 }}>
            Sign in to the backoffice
          </Typography>
          {returningAs && !error && (
            <Alert severity="info">Your sign-in has ended. Sign in to carry on where you were.</Alert>
          )}
          <TextField
            name="email"
            label="Email"
            type="email"
            autoComplete="username"
            defaultValue={returningAs}
            required
            autoFocus={!returningAs}
          />
          <TextField
            name="password"
            label="Password"
            type="password"
            autoComplete="current-password"
            required
            autoFocus={Boolean(returningAs)}
          />
          {needsCode && (
            <TextField
              name="code"
              label="One-time code"
              helperText="The six digits in your authenticator app."
              autoComplete="one-time-code"
              autoFocus
              slotProps={{ htmlInput: { inputMode: 'numeric' } }}
            />
          )}
          {error && <Alert severity="error">{error}</Alert>}
          <Button type="submit" variant="contained" size="large" loading={busy}>
            Sign in
          </Button>
        </Stack>
      </Card>
    </Stack>
  );
}

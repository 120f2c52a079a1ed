import { Box, CssBaseline } from '@mui/material';
import { Activity, type ReactNode, useEffect, useState, useSyncExternalStore } from 'react';
import { Session, useRead } from '../api/hooks';
import { get, signedIn } from '../api/http';
import type { Me, Setup } from '../api/types';
import { Waiting } from '../ui/page';
import { SignInPage } from './sign-in-page';

const askWhoIsSignedIn = (): void =>
  void get<{ me: Me | null }>('sign-in').then(
    ({ me }) => signedIn.set(me),
    () => signedIn.set(signedIn.get() ?? null),
  );

/** Asks for a sign-in in place. When one expires, the page is only hidden, so it comes back with what was typed. */
export function Gate({ children }: { children: ReactNode }): ReactNode {
  const current = useSyncExternalStore(signedIn.subscribe, signedIn.get);
  const [me, setMe] = useState(current);
  if (current && current !== me) setMe(current);
  const setup = useRead<Setup>('setup', { enabled: Boolean(current), refetchInterval: 30_000 });

  // Another tab may have signed in or out.
  useEffect(() => {
    askWhoIsSignedIn();
    addEventListener('focus', askWhoIsSignedIn);
    return () => removeEventListener('focus', askWhoIsSignedIn);
  }, []);

  return (
    <>
      <CssBaseline enableColorScheme />
      {current === null && <SignInPage returningAs={me?.email} />}
      {current && !setup.data && (
        <Box sx={{ p: 4 }}>
          <Waiting error={setup.error} />
        </Box>
      )}
      {me && setup.data && (
        <Activity mode={current ? 'visible' : 'hidden'}>
          <Session value={{ me, setup: setup.data }}>{children}</Session>
        </Activity>
      )}
    </>
  );
}

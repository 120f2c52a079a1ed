import { Alert, Box, Button, Card, Skeleton, Stack, Typography } from '@mui/material';
import { type ReactNode, useEffect, useId } from 'react';
import { useRefresh } from 'react-admin';
import { Hint } from './text';

interface Section {
  title: string;
  about?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Standing`;
  }, [title]);
}

const HEADER = { alignItems: 'center', justifyContent: 'space-between', flexWrap: 'wrap', gap: 1.5 };

export const Buttons = ({ children }: { children: ReactNode }): ReactNode => (
  <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'flex-end', gap: 1 }}>
    {children}
  </Stack>
);

export function Page({
  title,
  badges,
  about,
  actions,
  children,
}: Section & { badges?: ReactNode }): ReactNode {
  useTitle(title);
  return (
    <Stack spacing={2.5} useFlexGap>
      <Stack direction="row" sx={HEADER}>
        <Box sx={{ flex: '1 1 320px', minWidth: 0 }}>
          <Stack direction="row" sx={{ ...HEADER, justifyContent: 'flex-start', gap: 1 }}>
            <Typography variant="h1" sx={{ overflowWrap: 'anywhere', mr: 0.5 }}>
              {title}
            </Typography>
            {badges}
          </Stack>
          {about && (
            <Typography sx={{ color: 'text.secondary', mt: 0.5, overflowWrap: 'anywhere' }}>
              {about}
            </Typography>
          )}
        </Box>
        {actions && <Buttons>{actions}</Buttons>}
      </Stack>
      {children}
    </Stack>
  );
}

/** A titled card. A table goes `flush` with its edges. */
export function Panel({ title, about, actions, flush, children }: Section & { flush?: boolean }): ReactNode {
  const id = useId();
  return (
    <Card component="section" aria-labelledby={id}>
      <Stack direction="row" sx={{ ...HEADER, px: 2.5, pt: 2, pb: flush ? 0.75 : 1.5 }}>
        <div>
          <Typography id={id} variant="h2">
            {title}
          </Typography>
          {about && <Hint>{about}</Hint>}
        </div>
        {actions && <Buttons>{actions}</Buttons>}
      </Stack>
      <Box sx={flush ? {} : { px: 2.5, pb: 2.5 }}>{children}</Box>
    </Card>
  );
}

export const Empty = ({ title, children }: { title: string; children?: ReactNode }): ReactNode => (
  <Stack spacing={1} sx={{ alignItems: 'center', textAlign: 'center', px: 3, py: 8 }}>
    <Typography sx={{ fontWeight: 600 }}>{title}</Typography>
    <Typography
      component="div"
      variant="body2"
      sx={{ color: 'text.secondary', maxWidth: 440, code: { whiteSpace: 'nowrap' } }}
    >
      {children}
    </Typography>
  </Stack>
);

/** Stands in for what is still being read, or says why it could not be. */
export function Waiting({ error }: { error?: Error | null }): ReactNode {
  const refresh = useRefresh();
  const again = (
    <Button size="small" onClick={refresh}>
      Try again
    </Button>
  );
  return (
    <Box sx={{ p: 2.5 }} aria-busy={!error}>
      {error ? (
        <Alert severity="error" action={again}>
          {error.message}
        </Alert>
      ) : (
        [90, 70, 80].map((width) => <Skeleton key={width} width={`${width}%`} height={28} />)
      )}
    </Box>
  );
}

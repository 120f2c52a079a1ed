import OutsideIcon from '@mui/icons-material/NorthEast';
import { Box, Link, Typography, type TypographyProps } from '@mui/material';
import type { ReactNode } from 'react';
import { Link as RouterLink } from 'react-router';
import { accountPath } from '../api/data-provider';
import type { AboutAccount } from '../api/types';
import { MONOSPACE } from '../layout/theme';
import { date, dateTime, exactTime } from './format';

export const Hint = (props: TypographyProps): ReactNode => (
  <Typography component="div" variant="caption" color="textSecondary" {...props} />
);

export const Code = ({ children }: { children: ReactNode }): ReactNode => (
  <Box component="code" sx={{ fontFamily: MONOSPACE, fontSize: 12, overflowWrap: 'anywhere' }}>
    {children}
  </Box>
);

export const None = (): ReactNode => (
  <Box component="span" sx={{ color: 'text.secondary' }}>
    –
  </Box>
);

export function When({ at, withTime }: { at: string | null | undefined; withTime?: boolean }): ReactNode {
  if (!at) return <None />;
  return (
    <Box component="time" dateTime={at} title={exactTime(at)} sx={{ whiteSpace: 'nowrap' }}>
      {withTime ? dateTime(at) : date(at)}
    </Box>
  );
}

/** A provider gives some of these addresses, so only a web address becomes a link. */
export function OutsideLink({ href, children }: { href: string | null; children: ReactNode }): ReactNode {
  if (!href || !/^(https?:\/)?\//.test(href)) return null;
  return (
    <Link href={href} target="_blank" rel="noreferrer" sx={{ whiteSpace: 'nowrap' }}>
      {children}
      <OutsideIcon sx={{ fontSize: 12, ml: 0.375, verticalAlign: -1 }} />
    </Link>
  );
}

export function AccountLink({ accountId, accountName, accountNumber }: Omit<AboutAccount, 'id'>): ReactNode {
  const id = accountId ?? (accountNumber ? `~${accountNumber}` : null);
  if (id === null) return <None />;
  return (
    <Link
      component={RouterLink}
      to={`/${accountPath(id)}/show`}
      onClick={(event) => event.stopPropagation()}
      sx={{ color: 'text.primary', fontWeight: 580, overflowWrap: 'anywhere' }}
    >
      <bdi>{accountName ?? accountId ?? `Deleted account ${accountNumber}`}</bdi>
    </Link>
  );
}

/** Labelled values. One that is null or false is left out. */
export function Facts({ of, across }: { of: Record<string, ReactNode>; across?: boolean }): ReactNode {
  return (
    <Box
      component="dl"
      sx={{ display: 'flex', flexFlow: across ? 'row wrap' : 'column', columnGap: 5, rowGap: 1.5, m: 0 }}
    >
      {Object.entries(of)
        .filter(([, value]) => (value ?? false) !== false)
        .map(([label, value]) => (
          <div key={label}>
            <Hint component="dt">{label}</Hint>
            <Typography component="dd" variant="body2" sx={{ overflowWrap: 'anywhere' }}>
              {value}
            </Typography>
          </div>
        ))}
    </Box>
  );
}

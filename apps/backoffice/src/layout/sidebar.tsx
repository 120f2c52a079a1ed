import type { SvgIconComponent } from '@mui/icons-material';
import AdminIcon from '@mui/icons-material/AdminPanelSettingsOutlined';
import AccountIcon from '@mui/icons-material/BusinessOutlined';
import DarkIcon from '@mui/icons-material/DarkModeOutlined';
import AuditIcon from '@mui/icons-material/HistoryOutlined';
import TrialIcon from '@mui/icons-material/HourglassEmptyOutlined';
import KeyIcon from '@mui/icons-material/KeyOutlined';
import QueueIcon from '@mui/icons-material/LayersOutlined';
import LightIcon from '@mui/icons-material/LightModeOutlined';
import SignOutIcon from '@mui/icons-material/LogoutOutlined';
import MailIcon from '@mui/icons-material/MailOutlined';
import InboxIcon from '@mui/icons-material/MoveToInboxOutlined';
import AlertIcon from '@mui/icons-material/NotificationsNoneOutlined';
import OutboxIcon from '@mui/icons-material/OutboxOutlined';
import DashboardIcon from '@mui/icons-material/SpaceDashboardOutlined';
import SyncIcon from '@mui/icons-material/SyncOutlined';
import { Box, IconButton, ListItemButton, Stack, Tooltip, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { useNotify, useTheme } from 'react-admin';
import { NavLink } from 'react-router';
import { actions } from '../api/actions';
import { useMe, useSetup, useStats } from '../api/hooks';
import type { Total } from '../api/types';
import { Badge } from '../ui/badge';
import { atLeast } from '../ui/format';
import { Hint } from '../ui/text';
import { Brand } from './brand';

const ITEM = {
  gap: 1.25,
  px: 1.25,
  py: 0.75,
  borderRadius: 1,
  flexGrow: 0,
  fontSize: 13.5,
  fontWeight: 500,
  color: 'text.secondary',
  '&.active': {
    bgcolor: 'action.selected',
    color: 'text.primary',
    fontWeight: 600,
    svg: { color: 'primary.main' },
  },
};

const Item = ({
  to,
  icon: Icon,
  label,
  waiting,
}: {
  to: string;
  icon: SvgIconComponent;
  label: string;
  waiting?: Total;
}): ReactNode => (
  <ListItemButton component={NavLink} to={to} sx={ITEM}>
    <Icon sx={{ fontSize: 19 }} />
    <Box sx={{ flex: 1 }}>{label}</Box>
    {waiting && waiting.total > 0 && <Badge tone="red">{atLeast(waiting)}</Badge>}
  </ListItemButton>
);

const Group = ({ children }: { children: string }): ReactNode => (
  <Hint sx={{ px: 1.25, pt: 2, pb: 0.5, fontSize: 12 }}>{children}</Hint>
);

export function Sidebar(): ReactNode {
  const { data: stats } = useStats();
  return (
    <Stack
      component="nav"
      aria-label="Main"
      sx={{ position: 'sticky', top: 0, height: '100vh', overflowY: 'auto', p: 1.5, gap: 0.25 }}
    >
      <Box sx={{ px: 1, pt: 0.75, pb: 2 }}>
        <Brand product={useSetup().product} />
      </Box>
      <Item to="/" icon={DashboardIcon} label="Dashboard" />
      <Item to="/accounts" icon={AccountIcon} label="Accounts" />
      <Item to="/trials" icon={TrialIcon} label="Trials" />
      <Item to="/alerts" icon={AlertIcon} label="Alerts" waiting={stats?.openAlerts} />
      <Group>Operations</Group>
      <Item to="/webhook-events" icon={InboxIcon} label="Webhook inbox" waiting={stats?.webhooks.failed} />
      <Item to="/deliveries" icon={OutboxIcon} label="Outgoing webhooks" />
      <Item to="/mail" icon={MailIcon} label="Mail" />
      <Item to="/reconciliation" icon={SyncIcon} label="Reconciliation" />
      <ListItemButton component="a" href="/admin/queues" sx={ITEM}>
        <QueueIcon sx={{ fontSize: 19 }} />
        Queues
      </ListItemButton>
      <Group>Security</Group>
      <Item to="/audit" icon={AuditIcon} label="Audit log" />
      <Item to="/admins" icon={AdminIcon} label="Admins" />
      <Item to="/keys" icon={KeyIcon} label="API keys" />
      <User />
    </Stack>
  );
}

function User(): ReactNode {
  const { email, role } = useMe();
  const [theme, setTheme] = useTheme();
  const notify = useNotify();
  const other = theme === 'dark' ? 'light' : 'dark';
  // A fresh page, so that nothing that was read stays in this one.
  const signOut = (): void =>
    void actions.signOut().then(
      () => location.assign('/admin'),
      (error: Error) => notify(error.message),
    );
  return (
    <Box sx={{ mt: 'auto', pt: 2 }}>
      <ListItemButton component={NavLink} to="/profile" sx={{ ...ITEM, display: 'block' }}>
        <Typography variant="body2" noWrap sx={{ color: 'text.primary', fontWeight: 550 }}>
          {email}
        </Typography>
        <Hint>{role === 'viewer' ? 'Viewer' : 'Admin'} · Your profile</Hint>
      </ListItemButton>
      <Stack direction="row" sx={{ alignItems: 'center' }}>
        <ListItemButton
          component="button"
          onClick={signOut}
          sx={{ ...ITEM, flexGrow: 1, fontFamily: 'inherit' }}
        >
          <SignOutIcon sx={{ fontSize: 19 }} />
          Sign out
        </ListItemButton>
        <Tooltip title={`Switch to the ${other} theme`}>
          <IconButton onClick={() => setTheme(other)}>
            {other === 'dark' ? <DarkIcon sx={{ fontSize: 19 }} /> : <LightIcon sx={{ fontSize: 19 }} />}
          </IconButton>
        </Tooltip>
      </Stack>
    </Box>
  );
}

import MenuIcon from '@mui/icons-material/Menu';
import { Box, Button, Card, Drawer, IconButton, Stack } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { Notification } from 'react-admin';
import { Link } from 'react-router';
import { useSetup } from '../api/hooks';
import { Empty, Page } from '../ui/page';
import { Brand } from './brand';
import { SandboxBar } from './sandbox-bar';
import { Sidebar } from './sidebar';

const WIDTH = 232;

export function Layout({ children }: { children: ReactNode }): ReactNode {
  const [menuOpen, setMenuOpen] = useState(false);
  const close = (): void => setMenuOpen(false);
  return (
    <Box sx={{ display: 'flex', minHeight: '100vh' }}>
      <Box
        sx={{
          display: { xs: 'none', md: 'block' },
          flex: `0 0 ${WIDTH}px`,
          bgcolor: 'background.paper',
          borderRight: 1,
          borderColor: 'divider',
        }}
      >
        <Sidebar />
      </Box>
      <Drawer
        open={menuOpen}
        onClose={close}
        onClick={close}
        slotProps={{ paper: { 'aria-label': 'Menu', sx: { width: WIDTH } } }}
      >
        <Sidebar />
      </Drawer>
      <Box sx={{ flex: 1, minWidth: 0 }}>
        {useSetup().sandbox && <SandboxBar />}
        <Stack
          component="header"
          direction="row"
          spacing={1}
          sx={{ display: { md: 'none' }, p: 1, alignItems: 'center' }}
        >
          <IconButton aria-label="Open the menu" onClick={() => setMenuOpen(true)}>
            <MenuIcon />
          </IconButton>
          <Brand />
        </Stack>
        <Box
          component="main"
          sx={{ maxWidth: 1320, mx: 'auto', px: { xs: 2, md: 4 }, pt: { xs: 1, md: 3.5 }, pb: 6 }}
        >
          {children}
        </Box>
      </Box>
    </Box>
  );
}

export const Notices = (): ReactNode => (
  <Notification
    autoHideDuration={5000}
    sx={{ '& .MuiSnackbarContent-message': { overflowWrap: 'anywhere' } }}
  />
);

export const NotFound = (): ReactNode => (
  <Page title="Page not found">
    <Card>
      <Empty title="There is nothing at this address">
        <Button component={Link} to="/">
          Go to the dashboard
        </Button>
      </Empty>
    </Card>
  </Page>
);

import { Box, Stack, Typography } from '@mui/material';
import type { ReactNode } from 'react';
import { Hint } from '../ui/text';
import logo from './logo.svg';

export const Brand = ({ product }: { product?: string }): ReactNode => (
  <Stack direction="row" spacing={1.25} sx={{ alignItems: 'center' }}>
    <img src={logo} alt="" width={30} height={30} />
    <Box sx={{ minWidth: 0 }}>
      <Typography sx={{ fontSize: 15, fontWeight: 680, letterSpacing: '-0.01em', lineHeight: 1.2 }}>
        Standing
      </Typography>
      {product && <Hint>{product}</Hint>}
    </Box>
  </Stack>
);

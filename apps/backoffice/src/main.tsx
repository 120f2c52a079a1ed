import '@fontsource-variable/inter/index.css';
import createCache from '@emotion/cache';
import { CacheProvider } from '@emotion/react';
import { createRoot } from 'react-dom/client';
import { App } from './app';

const nonce = document.querySelector<HTMLElement>('meta[name=style-nonce]')?.nonce;

createRoot(document.getElementById('root') as HTMLElement).render(
  <CacheProvider value={createCache({ key: 'css', nonce })}>
    <App />
  </CacheProvider>,
);

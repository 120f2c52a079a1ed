import '@fontsource-variable/inter';
import './styles/base.css';
import './styles/controls.css';
import './styles/billing.css';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { BillingPage } from './billing/billing-page';
import { arrive } from './billing/visit';
import { root } from './setup';
import { takeLinkToken, VerifyPage } from './verify-page';

// A failure shows at once, with a button to try again, and also while the browser thinks it is offline.
const client = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

createRoot(root).render(
  <QueryClientProvider client={client}>
    {root.dataset.page === 'verify' ? (
      <VerifyPage token={takeLinkToken()} />
    ) : (
      <BillingPage arrival={arrive()} />
    )}
  </QueryClientProvider>,
);

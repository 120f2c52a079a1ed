import { QueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import {
  AdminContext,
  AdminUI,
  CustomRoutes,
  defaultI18nProvider,
  localStorageStore,
  Resource,
} from 'react-admin';
import { Route } from 'react-router';
import { AccountList } from './accounts/account-list';
import { AccountPage } from './accounts/account-page';
import { AdminList } from './admins/admin-list';
import { AlertList } from './alerts/alert-list';
import { dataProvider } from './api/data-provider';
import { AuditList } from './audit/audit-list';
import { Dashboard } from './dashboard/dashboard';
import { KeyList } from './keys/key-list';
import { Layout, NotFound, Notices } from './layout/layout';
import { darkTheme, lightTheme } from './layout/theme';
import { MailList } from './mail/mail-list';
import { Profile } from './profile/profile';
import { Reconciliation } from './reconciliation/reconciliation';
import { Gate } from './sign-in/gate';
import { TrialList } from './trials/trial-list';
import { DeliveryList } from './webhooks/delivery-list';
import { EventList } from './webhooks/event-list';

const store = localStorageStore(undefined, 'standing');
const queryClient = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' }, mutations: { networkMode: 'always' } },
});

export const App = (): ReactNode => (
  <AdminContext
    {...{ dataProvider, queryClient, store, lightTheme, darkTheme }}
    i18nProvider={defaultI18nProvider}
  >
    <Gate>
      <AdminUI
        layout={Layout}
        dashboard={Dashboard}
        catchAll={NotFound}
        notification={Notices}
        loginPage={false}
        disableTelemetry
      >
        <Resource name="accounts" list={AccountList} show={AccountPage} />
        <Resource name="trials" list={TrialList} />
        <Resource name="alerts" list={AlertList} />
        <Resource name="webhook-events" list={EventList} />
        <Resource name="deliveries" list={DeliveryList} />
        <Resource name="mail" list={MailList} />
        <Resource name="audit" list={AuditList} />
        <Resource name="admins" list={AdminList} />
        <Resource name="keys" list={KeyList} />
        <CustomRoutes>
          <Route path="/reconciliation" element={<Reconciliation />} />
          <Route path="/profile" element={<Profile />} />
        </CustomRoutes>
      </AdminUI>
    </Gate>
  </AdminContext>
);

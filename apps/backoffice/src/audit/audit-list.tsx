import VerifyIcon from '@mui/icons-material/VerifiedUserOutlined';
import { Alert, Button } from '@mui/material';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { DateInput } from 'react-admin';
import { useRead } from '../api/hooks';
import { get } from '../api/http';
import type { AuditCheck, AuditChoices } from '../api/types';
import { Choose, ExportButton, ListPage, Search } from '../ui/lists';
import { Empty } from '../ui/page';
import { actionName, AuditTable } from './audit-table';

export function AuditList(): ReactNode {
  const { data: choices } = useRead<AuditChoices>('audit/choices');
  const check = useMutation({
    mutationFn: () => get<AuditCheck>('audit/verification'),
  });
  const message = (check.data ?? check.error)?.message;
  return (
    <ListPage
      title="Audit log"
      about="Every change and sign-in, in signed chains that show tampering."
      actions={
        <>
          <Button startIcon={<VerifyIcon />} loading={check.isPending} onClick={() => check.mutate()}>
            Verify the log
          </Button>
          <ExportButton />
        </>
      }
      banner={message && <Alert severity={check.data?.intact ? 'success' : 'error'}>{message}</Alert>}
      filters={
        <>
          <Search source="accountId" label="Account id, in full" />
          <Choose
            source="actor"
            label="Actor"
            among={choices?.actors.map((id) => ({ id, name: id })) ?? []}
          />
          <Choose
            source="action"
            label="Action"
            among={choices?.actions.map((id) => ({ id, name: actionName(id) })) ?? []}
          />
          <DateInput source="from" label="From" helperText={false} />
          <DateInput source="to" label="To" helperText={false} />
        </>
      }
      empty={<Empty title="Nothing is recorded yet" />}
    >
      <AuditTable />
    </ListPage>
  );
}

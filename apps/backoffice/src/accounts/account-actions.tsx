import ExportIcon from '@mui/icons-material/FileDownloadOutlined';
import ResendIcon from '@mui/icons-material/ForwardToInboxOutlined';
import HoldIcon from '@mui/icons-material/GavelOutlined';
import VerifyIcon from '@mui/icons-material/MarkEmailReadOutlined';
import SyncIcon from '@mui/icons-material/SyncOutlined';
import { Stack } from '@mui/material';
import type { ReactNode } from 'react';
import { actions } from '../api/actions';
import { useMe, useSetup } from '../api/hooks';
import type { AccountDetail } from '../api/types';
import { ExtendButton } from '../trials/extend-button';
import { ActionButton } from '../ui/action-button';
import { ActionDialog, ReasonInput, unlessBlank } from '../ui/action-dialog';
import { count } from '../ui/format';
import { Panel } from '../ui/page';
import { Hint } from '../ui/text';
import { CompButton } from './comp-button';

export function AccountActions({ account }: { account: AccountDetail }): ReactNode {
  const [{ role }, { policy }] = [useMe(), useSetup()];
  const { id, name, email, hold, refusals, state } = account;
  if (state === 'deleted') {
    return (
      <Panel title="Actions">
        <Hint>The account has been deleted, so nothing can be done to it.</Hint>
      </Panel>
    );
  }
  return (
    <Panel title="Actions" about={role === 'viewer' && 'A viewer can change nothing.'} flush>
      <Stack sx={{ px: 1.5, pb: 1.5, gap: 0.25 }}>
        <ExtendButton account={account} look="line" />
        <CompButton account={account} look="line" refusal={refusals.comp} />
        <ActionButton
          look="line"
          label="Read the provider again"
          icon={<SyncIcon />}
          refusal={refusals.reread}
          run={() => actions.reread(id)}
          notice={({ changed }) =>
            changed
              ? 'The provider had news, and the account is now up to date.'
              : 'The account already matched the provider.'
          }
        />
        <ActionDialog<{ reason?: string }>
          look="line"
          label="Verify by hand"
          icon={<VerifyIcon />}
          refusal={refusals.verify}
          title={`Verify ${email}?`}
          text={`Do this only if you know that the address is the owner's. It starts the trial of ${count(policy.trialDays, 'day')}, and cannot be undone.`}
          confirm="Verify"
          run={({ reason }, key) => actions.verify(id, unlessBlank(reason), key)}
          notice={`${name} is verified.`}
        >
          <ReasonInput optional />
        </ActionDialog>
        {!refusals.verify && (
          <ActionButton
            look="line"
            label="Send a new link"
            icon={<ResendIcon />}
            run={() => actions.resendLink(id)}
            notice={`A new link is on its way to ${email}.`}
          />
        )}
        <ActionDialog
          look="line"
          label="Export its data"
          icon={<ExportIcon />}
          refusal={refusals.export}
          title={`Export the data of ${name}?`}
          text="It gathers what the product and Standing hold about the account. The download appears on this page."
          confirm="Export"
          run={(_, key) => actions.exportAccount(id, key)}
          notice="The export has begun."
        />
        <ActionDialog<{ reason: string }>
          look="line"
          label={hold ? 'Release the legal hold' : 'Place a legal hold'}
          icon={<HoldIcon />}
          refusal={refusals.hold}
          title={hold ? `Release the legal hold on ${name}?` : `Place a legal hold on ${name}?`}
          text={
            hold
              ? 'The account can then be deleted, if the policy says that it is due.'
              : 'While it is held, the account is never deleted. Its access does not change.'
          }
          confirm={hold ? 'Release' : 'Place the hold'}
          run={({ reason }) => actions.setHold(id, !hold, reason)}
          notice={hold ? 'The legal hold is released.' : 'The legal hold is in place.'}
        >
          <ReasonInput />
        </ActionDialog>
      </Stack>
    </Panel>
  );
}

import GiftIcon from '@mui/icons-material/CardGiftcard';
import type { ReactNode } from 'react';
import { actions } from '../api/actions';
import { useNames, useSetup } from '../api/hooks';
import type { Account } from '../api/types';
import { ActionDialog, ReasonInput, unlessBlank } from '../ui/action-dialog';
import type { TriggerProps } from '../ui/trigger';

/** Grants or revokes Forever Trial. An account that became staff after a grant can lose it on its own page. */
export function CompButton({
  account,
  ...trigger
}: { account: Account } & Pick<TriggerProps, 'look' | 'refusal'>): ReactNode {
  const plan = useNames().plan(useSetup().compPlan);
  const { id, comp, staff, state } = account;
  const name = account.name ?? 'this account';
  if (staff && trigger.look === 'icon') return null;
  const grant =
    state === 'subscribed'
      ? `Its subscription goes on, and is still charged. When that ends, the account keeps the ${plan} plan for free.`
      : `It gets the ${plan} plan for free, with no end date, until you revoke it or the customer subscribes.`;
  return (
    <ActionDialog<{ reason?: string }>
      {...trigger}
      label={comp ? 'Revoke Forever Trial' : 'Grant Forever Trial'}
      icon={<GiftIcon fontSize="small" />}
      lit={comp}
      tone="indigo"
      title={comp ? `Revoke Forever Trial from ${name}?` : `Grant Forever Trial to ${name}?`}
      text={
        comp
          ? 'Unless a trial or a subscription still serves the account, it loses full access at once.'
          : grant
      }
      confirm={comp ? 'Revoke' : 'Grant'}
      danger={comp}
      run={({ reason }) => actions.setComp(id, !comp, unlessBlank(reason))}
      notice={comp ? `Forever Trial revoked from ${name}.` : `Forever Trial granted to ${name}.`}
    >
      <ReasonInput optional />
    </ActionDialog>
  );
}

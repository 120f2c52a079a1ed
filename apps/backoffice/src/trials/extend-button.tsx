import ExtendIcon from '@mui/icons-material/MoreTimeOutlined';
import { Box } from '@mui/material';
import type { ReactNode } from 'react';
import { NumberInput, type Validator } from 'react-admin';
import { useWatch } from 'react-hook-form';
import { actions } from '../api/actions';
import { useSetup } from '../api/hooks';
import type { Account } from '../api/types';
import { ActionDialog, ReasonInput } from '../ui/action-dialog';
import { count, dateTime, DAY } from '../ui/format';
import { Facts } from '../ui/text';
import type { TriggerProps } from '../ui/trigger';

export const extensionsUsed = ({ extensions }: Account, max: number): string =>
  `${extensions} of ${count(max, 'extension')} used`;

const isWholeDays = (days: number): boolean => Number.isInteger(days) && days >= 1 && days <= 365;
const wholeDays: Validator = (days: number) =>
  isWholeDays(days) ? undefined : 'Give whole days, from 1 to 365.';

export function ExtendButton({
  account,
  look,
}: {
  account: Account;
  look?: TriggerProps['look'];
}): ReactNode {
  const { policy } = useSetup();
  const { id, name, trialEndsAt, extensionRefusal } = account;
  return (
    <ActionDialog<{ days: number; reason: string }>
      look={look}
      label="Extend trial"
      icon={<ExtendIcon />}
      refusal={extensionRefusal}
      title={`Extend the trial of ${name}`}
      text={`${extensionsUsed(account, policy.maxExtensions)}. The owner is told by mail.`}
      confirm="Extend"
      run={({ days, reason }, key) => actions.extendTrial(id, days, reason, key)}
      notice={`The trial of ${name} is extended.`}
    >
      <NumberInput
        source="days"
        label="Days"
        defaultValue={7}
        min={1}
        max={365}
        step={1}
        validate={wholeDays}
        helperText={false}
        autoFocus
      />
      {trialEndsAt && <NewEnd from={trialEndsAt} />}
      <ReasonInput />
    </ActionDialog>
  );
}

function NewEnd({ from }: { from: string }): ReactNode {
  const days = useWatch<{ days: number }, 'days'>({ name: 'days' });
  const end = isWholeDays(days) ? dateTime(Date.parse(from) + days * DAY) : '–';
  return (
    <Box role="status" sx={{ p: 1.5, my: 1, borderRadius: 1, bgcolor: 'background.default' }}>
      <Facts across of={{ 'Ends now': dateTime(from), 'New end': <strong>{end}</strong> }} />
    </Box>
  );
}

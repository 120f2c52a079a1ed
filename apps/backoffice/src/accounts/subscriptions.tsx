import CancelIcon from '@mui/icons-material/CancelOutlined';
import PauseIcon from '@mui/icons-material/PauseCircleOutlined';
import ResumeIcon from '@mui/icons-material/PlayCircleOutlined';
import ReactivateIcon from '@mui/icons-material/Replay';
import { Box, Divider, Stack, Typography } from '@mui/material';
import { money } from '@standing/portal/browser';
import type { ReactNode } from 'react';
import { BooleanInput } from 'react-admin';
import { actions } from '../api/actions';
import { useNames, useSetup } from '../api/hooks';
import type { AccountDetail, SubscriptionCommand, SubscriptionDetail, SupportCommand } from '../api/types';
import { ActionDialog } from '../ui/action-dialog';
import { StatusBadge } from '../ui/badge';
import { Panel } from '../ui/page';
import { Code, Facts, Hint, OutsideLink, When } from '../ui/text';

const COMMANDS: Record<SubscriptionCommand, { label: string; icon: ReactNode; text: string; done: string }> =
  {
    cancel: {
      label: 'Cancel',
      icon: <CancelIcon />,
      text: 'It serves until the end of the period that is paid for, and is not charged again.',
      done: 'cancelled',
    },
    reactivate: {
      label: 'Reactivate',
      icon: <ReactivateIcon />,
      text: 'The scheduled end is undone, and the customer is charged at the next renewal.',
      done: 'reactivated',
    },
    pause: {
      label: 'Pause',
      icon: <PauseIcon />,
      text: 'Nothing is charged until it is resumed.',
      done: 'paused',
    },
    resume: {
      label: 'Resume',
      icon: <ResumeIcon />,
      text: 'Charging begins again, which may be at once.',
      done: 'resumed',
    },
  };

export function Subscriptions({
  account: { id, subscriptions, state },
}: {
  account: AccountDetail;
}): ReactNode {
  if (state === 'deleted') return null;
  return (
    <Panel title="Subscriptions">
      {subscriptions.length === 0 && (
        <Hint sx={{ fontSize: 13.5 }}>
          It has no subscription, so there is nothing to cancel, reactivate, pause or resume.
        </Hint>
      )}
      <Stack spacing={2.5} divider={<Divider />}>
        {subscriptions.map((subscription) => (
          <One
            key={`${subscription.provider} ${subscription.id}`}
            accountId={id}
            subscription={subscription}
          />
        ))}
      </Stack>
    </Panel>
  );
}

function One({
  accountId,
  subscription,
}: {
  accountId: string;
  subscription: SubscriptionDetail;
}): ReactNode {
  const [names, { policy }] = [useNames(), useSetup()];
  const {
    id,
    provider,
    status,
    providerStatus,
    plan,
    price,
    serves,
    renewsAt,
    endsAt,
    paidThrough,
    readAt,
    dashboardUrl,
    refusals,
  } = subscription;
  const at = names.provider(provider);
  return (
    <Stack spacing={1.5} useFlexGap>
      <Stack direction="row" sx={{ alignItems: 'center', flexWrap: 'wrap', gap: 1, fontSize: 13.5 }}>
        <Typography sx={{ fontWeight: 600 }}>{names.plan(plan)}</Typography>
        {price && <Hint>{`${money(price, 'auto')} a ${price.interval}`}</Hint>}
        <StatusBadge status={status} />
        <Box sx={{ flex: 1 }} />
        <Code>{id}</Code>
        <OutsideLink href={dashboardUrl}>Open in {at}</OutsideLink>
      </Stack>
      <Facts
        across
        of={{
          [`Status at ${at}`]: <Code>{providerStatus}</Code>,
          'Gives access': serves ? 'Yes' : 'No',
          'Paid through': paidThrough && <When at={paidThrough} />,
          Renews: !endsAt && renewsAt && <When at={renewsAt} />,
          [status === 'expired' ? 'Ended' : 'Ends']: endsAt && <When at={endsAt} />,
          'Last read': <When at={readAt} withTime />,
        }}
      />
      {status === 'expired' ? (
        <Hint>It has ended, so it takes no more commands. The customer can subscribe again.</Hint>
      ) : (
        <Box
          sx={{
            display: 'grid',
            gridTemplateColumns: 'repeat(auto-fit, minmax(150px, 1fr))',
            gap: 0.5,
            p: 0.75,
            borderRadius: 1,
            bgcolor: 'background.default',
          }}
        >
          {(Object.keys(COMMANDS) as SubscriptionCommand[]).map((command) => {
            const { label, icon, text, done } = COMMANDS[command];
            return (
              <ActionDialog<SupportCommand>
                key={command}
                look="line"
                label={label}
                icon={icon}
                refusal={refusals[command]}
                title={`${label} the subscription at ${at}?`}
                text={
                  command === 'cancel' && !serves
                    ? 'It gives no access, so it ends at once. The customer can then subscribe again.'
                    : text
                }
                confirm={`${label} subscription`}
                danger={command === 'cancel'}
                run={(values, key) =>
                  actions.command(accountId, command, { ...values, subscriptionId: id }, key)
                }
                notice={`The subscription is ${done}.`}
              >
                {command === 'pause' && (
                  <BooleanInput
                    source="accessRetained"
                    label="Keep full access meanwhile"
                    defaultValue={policy.pauseKeepsAccess}
                    helperText={false}
                  />
                )}
              </ActionDialog>
            );
          })}
        </Box>
      )}
    </Stack>
  );
}

import type { ReactNode } from 'react';
import { maxLength, minLength, PasswordInput, required } from 'react-admin';

const LENGTH = [minLength(12), maxLength(200)];

export const NewPasswordInput = ({
  source,
  label,
  optional,
}: {
  source: string;
  label: string;
  optional?: boolean;
}): ReactNode => (
  <PasswordInput
    source={source}
    label={label}
    autoComplete="new-password"
    helperText="12 characters or more."
    validate={optional ? LENGTH : [required(), ...LENGTH]}
  />
);

export const CurrentPasswordInput = (): ReactNode => (
  <PasswordInput
    source="password"
    label="Current password"
    autoComplete="current-password"
    validate={required()}
  />
);

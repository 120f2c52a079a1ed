import { type ReactNode, useId } from 'react';

interface Props<Value> {
  legend: string;
  options: [Value, label: string][];
  value: Value;
  onChange: (value: Value) => void;
}

/** Radio buttons in a row. One option is no choice, and shows nothing. */
export function Choice<Value extends string>({ legend, options, value, onChange }: Props<Value>): ReactNode {
  const name = useId();
  if (options.length < 2) return null;
  return (
    <fieldset className="choice">
      <legend>{legend}</legend>
      <div>
        {options.map(([option, label]) => (
          <label key={option}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

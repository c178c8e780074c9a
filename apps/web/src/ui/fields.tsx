import { type ComponentProps, type ReactNode, useId } from 'react';
import { optionalNumberIn } from '../text/numbers.js';

interface Labelled {
  readonly label: string;
  /** For a control whose place says what it is. Screen readers still get the label. */
  readonly bare?: boolean;
  readonly hint?: string;
}

type InputProps = Labelled &
  Omit<ComponentProps<'input'>, 'onChange'> & {
    readonly value: string;
    readonly onChange: (text: string) => void;
  };

function Field({
  label,
  bare,
  hint,
  className = '',
  children,
}: Labelled & {
  className?: string;
  children: (ids: { id: string; 'aria-describedby'?: string }) => ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <div className={`field ${className}`}>
      <label htmlFor={id} className={bare ? 'unseen' : undefined}>
        {label}
      </label>
      {children({ id, 'aria-describedby': hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function TextField({
  label,
  bare,
  hint,
  className,
  onChange,
  ...rest
}: InputProps): ReactNode {
  return (
    <Field {...{ label, bare, hint, className }}>
      {(ids) => (
        <input
          autoComplete="off"
          spellCheck={false}
          {...ids}
          {...rest}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}

/** Text, since a number input silently drops what it cannot read, and changes when scrolled over. */
export function NumberField(props: InputProps): ReactNode {
  const fault = Number.isNaN(optionalNumberIn(props.value))
    ? 'Write one number, such as 1234.5.'
    : '';
  return (
    <TextField className="short" {...props} ref={(input) => input?.setCustomValidity(fault)} />
  );
}

export function Select<Value extends string>({
  label,
  bare,
  hint,
  options,
  value,
  onChange,
  ...rest
}: Labelled & {
  options: readonly (readonly [Value, string])[];
  value: Value;
  onChange: (value: Value) => void;
} & Pick<ComponentProps<'select'>, 'disabled' | 'required'>): ReactNode {
  return (
    <Field {...{ label, bare, hint }}>
      {(ids) => (
        <select
          {...ids}
          {...rest}
          value={value}
          onChange={(event) => onChange(event.target.value as Value)}
        >
          {options.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Options that are their own text. */
export function plainOptions(values: readonly (string | number | boolean)[]): [string, string][] {
  return values.map((value) => [String(value), String(value)]);
}

export function Check({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}): ReactNode {
  return (
    <label className="check">
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
      />
      {label}
    </label>
  );
}

export function NameField(props: Pick<InputProps, 'value' | 'onChange'>): ReactNode {
  return (
    <TextField
      label="Name of the study"
      hint="Letters, digits, dots and dashes."
      required
      maxLength={100}
      value={props.value}
      onChange={(text) => props.onChange(text.replaceAll(/\s/g, '-'))}
    />
  );
}

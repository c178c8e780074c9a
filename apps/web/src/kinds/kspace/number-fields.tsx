import type { ReactNode } from 'react';
import { faultsOf } from '../../api/wording.js';
import { optionalNumberIn } from '../../text/numbers.js';
import { NumberField } from '../../ui/fields.js';

/** By the server's name for each: a label, and what holds if it is left empty. One without that must be filled in. */
export type Fields = Readonly<Record<string, readonly [string, string?]>>;
export type Typed = Readonly<Record<string, string>>;

export function NumberFields({
  fields,
  typed,
  onChange,
}: {
  fields: Fields;
  typed: Typed;
  onChange: (typed: Typed) => void;
}): ReactNode {
  return Object.entries(fields).map(([field, [label, otherwise]]) => (
    <NumberField
      key={field}
      label={label}
      required={!otherwise}
      placeholder={otherwise}
      value={typed[field] ?? ''}
      onChange={(text) => onChange({ ...typed, [field]: text })}
    />
  ));
}

export function numbersIn(fields: Fields, typed: Typed): Record<string, number | undefined> {
  return Object.fromEntries(
    Object.keys(fields).map((field) => [field, optionalNumberIn(typed[field] ?? '')]),
  );
}

/** The server's complaints about these fields, under their labels. */
export function complaintsOf(error: Error | null, fields: Fields): string | undefined {
  const labelled = faultsOf(error).flatMap(({ field, detail }) => {
    const name = field.split('.').at(-1)!;
    return Object.hasOwn(fields, name) ? [`${fields[name][0]}: ${detail}.`] : [];
  });
  return labelled.join(' ') || undefined;
}

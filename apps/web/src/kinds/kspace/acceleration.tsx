import type { ReactNode } from 'react';
import { numberIn } from '../../text/numbers.js';
import { NumberField } from '../../ui/fields.js';
import type { Outline } from './outline.js';

function shotsFor({ full, allowed }: Outline, acceleration: string): number | undefined {
  const count = Math.round(full / numberIn(acceleration));
  return count >= 1 && count <= allowed ? count : undefined;
}

export function shotCount(outline: Outline, acceleration: string): number {
  const { full, allowed } = outline;
  const count = shotsFor(outline, acceleration);
  if (count === undefined)
    throw new Error(
      `The acceleration must lie between ${Math.ceil((100 * full) / allowed) / 100} and ${full}.`,
    );
  return count;
}

export function AccelerationField({
  outline,
  ...bound
}: {
  outline?: Outline;
  value: string;
  onChange: (text: string) => void;
}): ReactNode {
  const count = outline && shotsFor(outline, bound.value);
  return (
    <NumberField
      label="Acceleration"
      required
      hint={count ? `${count} of ${outline.full} ${outline.noun}s` : 'Times faster'}
      {...bound}
    />
  );
}

import type { ReactNode } from 'react';
import { numberIn } from '../../text/numbers.js';
import { NumberField } from '../../ui/fields.js';

const MOST_LINES = 1000;

function linesFor(size: number, acceleration: string): number | undefined {
  const count = Math.round(size / numberIn(acceleration));
  return count >= 1 && count <= Math.min(size, MOST_LINES) ? count : undefined;
}

export function lineCount(size: number, acceleration: string): number {
  const count = linesFor(size, acceleration);
  if (count === undefined)
    throw new Error(
      `The acceleration must lie between ${Math.ceil(size / MOST_LINES)} and ${size}.`,
    );
  return count;
}

export function AccelerationField({
  size,
  ...bound
}: {
  size?: number;
  value: string;
  onChange: (text: string) => void;
}): ReactNode {
  const count = size && linesFor(size, bound.value);
  return (
    <NumberField
      label="Acceleration"
      required
      hint={count ? `${count} of ${size} lines` : 'Times faster'}
      {...bound}
    />
  );
}

// A plan's lines in the order of their acquisition.

import { InputError } from '#problems';
import type { NumericArray } from '../arrays/array.js';
import type { Plan } from '../plan.js';
import type { Order } from './options.js';

export interface Schedule {
  readonly order: Order;
  /** The lines of a full scan, and the samples in each. */
  readonly size: number;
  readonly samples: number;
  readonly lines: readonly number[];
  /** Each line's distance from the centre, in units of 1/FOV. */
  readonly k: readonly number[];
}

const LONGEST_SIDE = 2048;

export function scheduleOf(plan: Plan, order: Order): Schedule {
  const [size, samples] = (['size', 'samples'] as const).map((field) => {
    const value = plan[field];
    if (value !== undefined && value >= 1 && value <= LONGEST_SIDE) return value;
    throw InputError.at(
      [field],
      `must be given, from 1 to ${LONGEST_SIDE}: the matrix is never guessed`,
    );
  });
  const stray = plan.lines.find((line) => line >= size);
  if (stray !== undefined)
    throw InputError.at(['lines'], `line ${stray} is not among the ${size} of a full scan`);
  const k = plan.lines
    .map((line) => line - (size >> 1))
    .toSorted((a, b) => (order === 'center-out' && Math.abs(a) - Math.abs(b)) || a - b);
  return { order, size, samples, lines: k.map((each) => each + (size >> 1)), k };
}

/** As BART has it: 3 × samples × lines, in units of 1/FOV, with the readout on the first axis. */
export function trajectoryOf({ samples, k }: Schedule): NumericArray {
  const real = new Float64Array(3 * samples * k.length);
  for (let sample = 0; sample < samples; sample++) {
    real.fill(sample - (samples >> 1), sample * k.length, (sample + 1) * k.length);
    real.set(k, (samples + sample) * k.length);
  }
  return { shape: [3, samples, k.length], real };
}

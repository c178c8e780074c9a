// How a plan goes to a scanner. The command's flags and the route's query parameters both fill these.

import { z } from 'zod';

const amount = (least: number, most: number, description: string): z.ZodNumber =>
  z.coerce
    .number({
      error: ({ code }) => (code === 'invalid_type' ? 'must be given, as a number' : undefined),
    })
    .min(least, `must be at least ${least}. ${description}`)
    .max(most, `must be at most ${most}. ${description}`)
    .describe(description) as z.ZodNumber;
const microseconds = (initial: number, description: string): z.ZodDefault<z.ZodNumber> =>
  amount(0, 10_000, `${description}, in µs.`).int().default(initial);

export const orderOptions = z.object({
  order: z.enum(['linear', 'center-out']).default('linear'),
  samples: amount(2, 2048, 'In the readout of a ky–kz plan.').int().optional(),
});

export const sequenceOptions = z.object({
  pulseq: z.enum(['1.4', '1.5']).default('1.5').describe("The file's version."),
  fov: amount(1, 2000, 'The field of view along the readout, in mm.'),
  phaseFov: amount(1, 2000, 'The same across it. Default: as square pixels need.').optional(),
  thickness: amount(
    0.01,
    500,
    'Of the slice, in mm. Default: 5; or for ky–kz, the slab that cubic voxels need.',
  ).optional(),
  flip: amount(0.01, 180, 'In degrees.').default(10),
  te: amount(0.01, 10_000, 'The echo time, in ms. Default: the shortest.').optional(),
  tr: amount(0.01, 100_000, 'The repetition time, in ms. Default: the shortest.').optional(),
  dwell: amount(0.1, 10_000, 'The time between samples, in µs.').default(10),
  pulse: amount(0.1, 20, "The RF pulse's duration, in ms.").default(2),
  dummies: amount(0, 2000, 'Repetitions before the first line, to approach the steady state.')
    .int()
    .default(0),
  maxGradient: amount(1, 5000, 'On each axis, in mT/m.'),
  maxSlew: amount(1, 100_000, 'On each axis, in T/m/s.'),
  raster: amount(1, 100, 'Of gradients and blocks, in µs.').int().default(10),
  rfDeadTime: microseconds(100, 'Before an RF pulse'),
  rfRingdown: microseconds(30, 'After an RF pulse'),
  adcDeadTime: microseconds(20, 'Before and after sampling'),
});

export type Order = z.output<typeof orderOptions>['order'];
export type SequenceOptions = z.output<typeof sequenceOptions>;

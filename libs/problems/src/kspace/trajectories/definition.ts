import { z } from 'zod';

export const MOST_SUPPLIED_SHOTS = 4096;
export const MOST_SUPPLIED_SAMPLES = 1_000_000;

const partialFourier = z
  .number()
  .min(0.5)
  .max(1)
  .optional()
  .describe('Only this share of the phase-encode positions, the highest, may be measured.');

const hardware = z.object({
  fov: z
    .number()
    .min(1, 'is in millimetres, and must be at least 1')
    .max(2000)
    .describe("The field of view along the image's rows, in mm. Pixels are square."),
  maxGradient: z.number().min(1).max(5000).describe('In mT/m.'),
  maxSlew: z.number().min(1).max(100_000).describe('In T/m/s.'),
  dwell: z.number().min(0.1).max(10_000).describe('The time between samples, in µs.'),
});

export const trajectory = z
  .discriminatedUnion('type', [
    z.strictObject({ type: z.literal('cartesian'), partialFourier }),
    z.strictObject({ type: z.literal('ky-kz'), partialFourier }),
    z.strictObject({
      type: z.literal('radial'),
      samples: z
        .int()
        .min(8)
        .max(8192)
        .optional()
        .describe('In a spoke. Default: twice the longer side.'),
    }),
    z.strictObject({
      type: z.literal('spiral'),
      interleaves: z
        .int()
        .min(1)
        .max(256)
        .default(16)
        .describe('Of a fully sampled Archimedean spiral.'),
      widening: z
        .number()
        .min(1)
        .max(100)
        .default(1)
        .describe(
          'The gap between turns at the edge, over that at the centre. The readout is no longer for it.',
        ),
      ...hardware.shape,
      dwell: hardware.shape.dwell.default(4),
    }),
    z.strictObject({
      type: z.literal('supplied'),
      samples: z.int().min(1).max(MOST_SUPPLIED_SAMPLES).describe('In each shot.'),
      k: z
        .string()
        .max(11 * MOST_SUPPLIED_SAMPLES)
        .describe(
          'Little-endian float32 in base64: for each sample of each shot, k down the image and across it, in 1/FOV.',
        ),
      ...hardware.partial().shape,
    }),
  ])
  .meta({ id: 'Trajectory' });

export type Trajectory = z.output<typeof trajectory>;
export type TrajectoryOf<Type extends Trajectory['type']> = Extract<Trajectory, { type: Type }>;
export type Hardware = z.output<typeof hardware>;

export const CARTESIAN: Trajectory = { type: 'cartesian' };

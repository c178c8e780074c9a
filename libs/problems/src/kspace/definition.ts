import { z } from 'zod';
import { definitionFields } from '../fields.js';
import { refuser } from '../refuser.js';
import type { Geometry } from './trajectories/scheme.js';
import { CARTESIAN, trajectory } from './trajectories/definition.js';

export const MOST_SCANS = 16;
export const MOST_COILS = 128;
/** In a slice, over all its coils. */
export const MOST_VALUES = 2 ** 23;

export const matrix = z
  .array(z.int().min(8).max(2048))
  .length(2)
  .describe('The matrix: [phase-encode lines, samples in a line], or [ky, kz].');

export const imagingModel = z
  .strictObject({
    noise: z
      .number()
      .min(1e-5)
      .max(1)
      .default(0.01)
      .describe("Of a k-space sample, as a fraction of the image's 99th percentile."),
    rate: z
      .number()
      .min(0.01)
      .max(10_000)
      .default(25)
      .describe('Of the total-variation prior, in the same unit.'),
  })
  .prefault({});

export const planSettings = z.object({
  seed: definitionFields.seed,
  trajectory: trajectory.default(CARTESIAN),
  coils: z.int().min(1).max(MOST_COILS).default(1).describe('The receiver channels.'),
  virtualCoils: z
    .int()
    .min(1)
    .max(16)
    .default(8)
    .describe('More channels are compressed to this many.'),
  center: z
    .int()
    .min(0)
    .default(16)
    .describe(
      'Central lines that are always measured, and first. For ky–kz, the side of a central square.',
    ),
  criterion: z.enum(['error', 'information-gain']).default('error'),
  augment: z
    .boolean()
    .default(true)
    .describe('Also plan on turned copies of the scans, which suits other people better.'),
  model: imagingModel,
});

export const kspaceDefinition = z
  .strictObject({
    kind: z.literal('kspace'),
    name: definitionFields.name,
    description: definitionFields.description,
    simulated: definitionFields.simulated,
    shape: matrix,
    ...planSettings.shape,
  })
  .superRefine(({ center, coils, shape: [rows, columns], trajectory: { type } }, context) => {
    const refuse = refuser(context);
    if (center > rows && (type === 'cartesian' || type === 'ky-kz'))
      refuse(['center'], `is ${center}, but the image has only ${rows} lines`);
    if (coils * rows * columns > MOST_VALUES)
      refuse(
        ['coils'],
        `${coils} of ${rows} × ${columns} make more than the ${MOST_VALUES} values that a slice may have`,
      );
  });

export type KspaceDefinition = z.infer<typeof kspaceDefinition>;
export type ImagingModel = z.infer<typeof imagingModel>;
export type PlanSettings = z.infer<typeof planSettings>;

export function geometryOf({
  shape: [rows, columns],
  trajectory: path,
}: Pick<KspaceDefinition, 'shape' | 'trajectory'>): Geometry {
  return { rows, columns, trajectory: path };
}

import { z } from 'zod';
import { definitionFields } from '../fields.js';

export const MOST_SCANS = 16;
const side = z.int().min(8).max(2048);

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

export const planFields = {
  center: z.int().min(0).default(16).describe('Central lines that are always measured, and first.'),
  criterion: z.enum(['error', 'information-gain']).default('error'),
  augment: z
    .boolean()
    .default(true)
    .describe('Also plan on turned copies of the scans, which suits other people better.'),
  model: imagingModel,
};

export const kspaceDefinition = z
  .strictObject({
    kind: z.literal('kspace'),
    name: definitionFields.name,
    description: definitionFields.description,
    simulated: definitionFields.simulated,
    seed: definitionFields.seed,
    shape: z.array(side).length(2).describe('[phase-encode lines, samples in a line]'),
    ...planFields,
  })
  .superRefine(({ center, shape: [size] }, context) => {
    if (center > size)
      context.addIssue({
        code: 'custom',
        path: ['center'],
        message: `is ${center}, but the image has only ${size} lines`,
      });
  });

export type KspaceDefinition = z.infer<typeof kspaceDefinition>;
export type ImagingModel = z.infer<typeof imagingModel>;
export type PlanSettings = Pick<KspaceDefinition, keyof typeof planFields | 'seed'>;

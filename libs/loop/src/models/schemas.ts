// What a fit of a table is asked, and what it answers.

import { fields } from '#problems';
import { z } from 'zod';
import { modelFile } from './file.js';
import { engineComparison, USUAL_FOLDS } from './validation.js';

export const comparisonRequest = z.strictObject({
  responses: z.array(z.string()).min(1).max(50),
  task: z
    .string()
    .optional()
    .describe(
      'The column of tasks. To an engine that does not share between tasks, it is a category.',
    ),
  engines: z
    .array(fields.engineName)
    .min(1)
    .optional()
    .describe('Default: those that suit the table.'),
  options: fields.engineOptions.default({}),
  folds: z.int().min(2).max(100).default(USUAL_FOLDS),
  seed: z.int().default(0),
});

export const fitReport = z.object({
  model: modelFile,
  comparison: engineComparison,
  selection: z
    .array(
      z.object({
        response: z.string(),
        input: z.string(),
        z: z.number(),
        kept: z.boolean(),
        doubtful: z.boolean(),
        weight: z.number(),
      }),
    )
    .optional()
    .describe(
      "For sbl: the inputs that were kept, and the nearest misses. Weights are in the table's units.",
    ),
  inclusion: z
    .array(z.object({ response: z.string(), input: z.string(), probability: z.number() }))
    .optional()
    .describe(
      'For spike-slab and pursuit: the chance that each input has a weight, in a new task if there are tasks. The likeliest first.',
    ),
  rivals: z
    .array(z.object({ response: z.string(), inputs: z.array(z.string()), probability: z.number() }))
    .optional()
    .describe('For pursuit: the likeliest sets of inputs.'),
  relevance: z
    .array(z.object({ input: z.string(), share: z.number() }))
    .optional()
    .describe("Each input's share of the kernels' scales, where they differ. The largest first."),
  noiseCorrelations: z
    .array(z.array(z.number()))
    .optional()
    .describe('Of responses that were fitted together.'),
  warnings: z.array(z.string()),
});

export type ComparisonRequest = z.output<typeof comparisonRequest>;
export type FitReport = z.infer<typeof fitReport>;

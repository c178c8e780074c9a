import { z } from 'zod';
import {
  definitionFields,
  gaussianPrior,
  laplacePrior,
  modelFields,
  MOST_CANDIDATES,
  oneSidedPrior,
  row,
  studentPrior,
} from '../fields.js';

export const linearDefinition = z.strictObject({
  kind: z.literal('linear'),
  ...definitionFields,
  dimension: z.int().min(1).max(65_536).describe('The number of coefficients.'),
  candidates: z
    .array(z.strictObject({ row }))
    .min(1)
    .max(MOST_CANDIDATES)
    .optional()
    .describe('The rows to choose among. Without them, any row of unit length may be suggested.'),
  model: z
    .strictObject({
      ...modelFields,
      prior: z
        .discriminatedUnion('type', [laplacePrior, oneSidedPrior, gaussianPrior, studentPrior])
        .optional(),
    })
    .optional()
    .describe('What is left out is learned from the data.'),
});

export type LinearDefinition = z.infer<typeof linearDefinition>;

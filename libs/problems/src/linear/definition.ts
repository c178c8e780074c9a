import { z } from 'zod';
import {
  definitionFields,
  gaussianPrior,
  label,
  laplacePrior,
  modelFields,
  MOST_CANDIDATES,
  oneSidedPrior,
  row,
  studentPrior,
  task,
  taskFields,
} from '../fields.js';

import { quote } from '../errors.js';
import { firstRepeat } from '../lists.js';
import { refuser } from '../refuser.js';

const LONGEST_SIDE = 128;
export const USUAL_PRIORS = ['differences', 'wavelet'] as const;

const imageDefinition = z.strictObject({
  shape: z
    .array(z.int().min(4).max(LONGEST_SIDE))
    .length(2, { abort: true })
    .describe('Rows and columns. The coefficients are the pixels, row after row.'),
  patterns: z
    .enum(['free', 'hadamard', 'fourier', 'wavelet'])
    .optional()
    .describe('What may be suggested. Default: free, any pattern of unit length.'),
  priors: z.array(z.enum(USUAL_PRIORS)).min(1).max(2).optional().describe('Default: both.'),
});

export const linearDefinition = z
  .strictObject({
    kind: z.literal('linear'),
    ...definitionFields,
    dimension: z.int().min(1).max(65_536).describe('The number of coefficients.'),
    coefficients: z.array(label).optional().describe('A name for each. Default: x1, x2 and so on.'),
    ...taskFields,
    image: imageDefinition.optional().describe('Declares that the coefficients are an image.'),
    candidates: z
      .array(z.strictObject({ row, task: task.optional() }))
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
  })
  .superRefine(
    (
      { dimension, coefficients, responses, tasks, taskColumn, image, candidates, model = {} },
      context,
    ) => {
      const refuse = refuser(context);
      if (coefficients && coefficients.length !== dimension)
        refuse(['coefficients'], `must have ${dimension} names, not ${coefficients.length}`);
      const names = [
        responses[0].name,
        ...(taskColumn ? [taskColumn] : []),
        ...(coefficients ?? []),
      ];
      if (firstRepeat(names) >= 0)
        refuse(
          [coefficients ? 'coefficients' : 'taskColumn'],
          `${quote(names[firstRepeat(names)])} names two columns`,
        );
      if (!image) return;
      if (coefficients) refuse(['coefficients'], 'does not apply to an image');
      if (tasks || candidates?.some((each) => each.task))
        refuse(['tasks'], 'an image study has none');
      const { shape, patterns, priors = [] } = image;
      if (shape[0] * shape[1] !== dimension)
        refuse(['dimension'], `must be ${shape[0] * shape[1]}, the pixels of the image`);
      if (patterns === 'hadamard' && shape.some((side) => side & (side - 1)))
        refuse(['image', 'shape'], 'must be powers of two, for Hadamard patterns');
      if (patterns && candidates)
        refuse(['image', 'patterns'], 'does not apply, since the candidates are listed');
      if (new Set(priors).size < priors.length) refuse(['image', 'priors'], 'names a prior twice');
      for (const option of Object.keys(model))
        if (option !== 'noise') refuse(['model', option], 'does not apply to an image');
    },
  );

export type LinearDefinition = z.infer<typeof linearDefinition>;
export type ImageDefinition = z.infer<typeof imageDefinition>;

/** An image's patterns are held whole, in at most 2²⁵ numbers. */
export const mostPatterns = (pixels: number): number => Math.min(2 ** 25 / pixels, 4096) | 0;

/** `x1`, `x2`, …: the name of a coefficient, and of its column in a table of rows. */
export function coefficientName(index: number): string {
  return `x${index + 1}`;
}

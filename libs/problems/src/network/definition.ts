import { z } from 'zod';
import { definitionFields, label, positive, quantity } from '../fields.js';
import { firstRepeat } from '../lists.js';
import { refuser } from '../refuser.js';

const MOST_GENES = 300;
const MOST_PERTURBATIONS = 5000;

const gene = label.refine((name) => !name.includes(' + '), 'must not hold " + "');
const genes = z.array(z.string()).max(MOST_GENES).optional();

export const perturbation = z.strictObject({
  name: label
    .optional()
    .describe('Default: its description, such as "knockout G1 + knockdown G2".'),
  knockout: genes,
  knockdown: genes.describe('Lowered by an amount that the result shows.'),
  overexpress: genes.describe('Raised likewise.'),
  push: z
    .record(z.string(), quantity)
    .optional()
    .describe("A small, known addition to each gene's production, in any one unit."),
  cost: positive.optional().describe('Default: 1.'),
});

const { responses: _, ...common } = definitionFields;

export const networkDefinition = z
  .strictObject({
    kind: z.literal('network'),
    ...common,
    genes: z.array(gene).min(2).max(MOST_GENES),
    perturbations: z
      .array(perturbation)
      .min(1)
      .max(MOST_PERTURBATIONS)
      .optional()
      .describe('Those to choose among. Default: a knockout of each gene.'),
  })
  .superRefine(({ genes: names }, context) => {
    const repeat = firstRepeat(names);
    if (repeat >= 0)
      refuser(context)(['genes', repeat], `${JSON.stringify(names[repeat])} is listed twice`);
  });

export type NetworkDefinition = z.infer<typeof networkDefinition>;
export type Perturbation = z.infer<typeof perturbation>;

import { z } from 'zod';
import { quote } from '../errors.js';
import {
  definitionFields,
  gaussianPrior,
  goal,
  label,
  laplacePrior,
  level,
  modelFields,
  MOST_CANDIDATES,
  quantity,
  settings,
  SMALLEST,
  studentPrior,
} from '../fields.js';
import { firstRepeat } from '../repeats.js';

export const MOST_FACTORS = 200;
const MOST_LEVELS = 1000;

export const factor = z
  .strictObject({
    name: label,
    levels: z
      .array(level)
      .min(1)
      .max(MOST_LEVELS)
      .optional()
      .describe('Numbers are ordered quantities. Anything else makes the factor a category.'),
    range: z.array(quantity).length(2).optional().describe('[low, high]'),
    step: z.number().positive().optional().describe('The spacing of suggestions within the range.'),
  })
  .superRefine(({ levels, range, step }, context) => {
    const refuse = (path: (string | number)[], message: string): void =>
      context.addIssue({ code: 'custom', path, message });
    if (Boolean(levels) === Boolean(range))
      refuse([], 'needs either levels or a range, and not both');
    const repeat = firstRepeat(levels?.map(String) ?? []);
    if (repeat >= 0) refuse(['levels', repeat], `${quote(levels![repeat])} is listed twice`);
    if (levels && step !== undefined) refuse(['step'], 'goes with a range, not with levels');
    if (range?.length !== 2) return;
    const width = range[1] - range[0];
    if (width < SMALLEST) refuse(['range'], `must run from low to high, not ${quote(range)}`);
    else if (step !== undefined && (step > width * (1 + 1e-9) || step < width * 1e-9)) {
      refuse(
        ['step'],
        `must lie between a billionth of the range and the whole range, not ${step}`,
      );
    }
  });

const constraint = z
  .strictObject({
    forbid: z
      .record(z.string(), z.union([level, z.array(level).min(1)]))
      .optional()
      .describe('A combination never to suggest: a level, or any of some, for each factor named.'),
    sum: z
      .union([z.array(z.string()).min(1), z.record(z.string(), quantity)])
      .optional()
      .describe('Factors to add up, or a weight for each.'),
    min: quantity.optional(),
    max: quantity.optional(),
    equals: quantity.optional(),
  })
  .superRefine(({ forbid, sum, min, max, equals }, context) => {
    const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
    const bounded = min !== undefined || max !== undefined;
    if (Boolean(forbid) === Boolean(sum) || Object.keys(forbid ?? sum!).length === 0)
      refuse('needs either forbid or sum, naming some factors');
    else if (forbid && (bounded || equals !== undefined))
      refuse('min, max and equals go with sum, not with forbid');
    else if (sum && bounded === (equals !== undefined))
      refuse('a sum needs either equals, or min or max');
    else if (min !== undefined && max !== undefined && min >= max)
      refuse('min must be below max; for one value, use equals');
    else if (Array.isArray(sum) && firstRepeat(sum) >= 0)
      refuse(`${quote(sum[firstRepeat(sum)])} is listed twice`);
  });

export const factorsDefinition = z
  .strictObject({
    kind: z.literal('factors'),
    ...definitionFields,
    goal: goal.default('learn'),
    factors: z.array(factor).min(1).max(MOST_FACTORS),
    constraints: z
      .array(constraint)
      .max(1000)
      .optional()
      .describe('They limit suggestions, not results.'),
    candidates: z
      .array(z.strictObject({ settings }))
      .min(1)
      .max(MOST_CANDIDATES)
      .optional()
      .describe('Limits suggestions to this list.'),
    model: z
      .strictObject({
        ...modelFields,
        prior: z.discriminatedUnion('type', [laplacePrior, gaussianPrior, studentPrior]).optional(),
        remainder: z
          .boolean()
          .optional()
          .describe('False leaves out the smooth remainder of continuous factors.'),
        interactions: z
          .boolean()
          .optional()
          .describe('False leaves out the pairwise interactions.'),
      })
      .optional()
      .describe('What is left out is learned from the data.'),
  })
  .superRefine(({ factors, responses }, context) => {
    const names = [...responses, ...factors].map(({ name }) => name);
    const repeat = firstRepeat(names);
    if (repeat < responses.length) return;
    context.addIssue({
      code: 'custom',
      path: ['factors', repeat - responses.length, 'name'],
      message: `${quote(names[repeat])} already names another factor or the response`,
    });
  });

export type ConstraintDefinition = z.infer<typeof constraint>;
export type FactorDefinition = z.infer<typeof factor>;
export type FactorsDefinition = z.infer<typeof factorsDefinition>;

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

export const MOST_FACTORS = 200;
export const MOST_LEVELS = 1000;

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

export const factorsDefinition = z
  .strictObject({
    kind: z.literal('factors'),
    ...definitionFields,
    goal: goal.default('learn'),
    factors: z.array(factor).min(1).max(MOST_FACTORS),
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

export type FactorDefinition = z.infer<typeof factor>;
export type FactorsDefinition = z.infer<typeof factorsDefinition>;

function firstRepeat(items: readonly string[]): number {
  const seen = new Set<string>();
  return items.findIndex((item) => seen.size === seen.add(item).size);
}

import { z } from 'zod';
import { quote, quoteAll } from '../errors.js';
import {
  definitionFields,
  gaussianPrior,
  goal,
  label,
  laplacePrior,
  level,
  modelFields,
  MOST_CANDIDATES,
  positive,
  quantity,
  response,
  settings,
  SMALLEST,
  studentPrior,
  task,
  taskFields,
  unit,
} from '../fields.js';
import { firstRepeat } from '../lists.js';
import { refuser } from '../refuser.js';

export const MOST_FACTORS = 200;
export const MOST_RESPONSES = 12;
const MOST_LEVELS = 1000;
const MOST_DESCRIPTORS = 2048;

const cost = quantity.min(0);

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
    integer: z.boolean().optional().describe('Only whole numbers of the range are suggested.'),
    unit: unit.optional(),
    descriptors: z
      .record(z.string(), z.array(quantity).min(1).max(MOST_DESCRIPTORS))
      .optional()
      .describe(
        "Numbers that describe a category's levels. Like levels are expected to act alike.",
      ),
    cost: z
      .union([cost, z.record(z.string(), cost)])
      .optional()
      .describe('The cost of one unit of a quantity, or of each level.'),
    shared: z.boolean().optional().describe('All the trials of a batch have one value of it.'),
  })
  .superRefine(({ levels, range, step, integer, descriptors, cost: costs }, context) => {
    const refuse = refuser(context);
    if (Boolean(levels) === Boolean(range))
      refuse([], 'needs either levels or a range, and not both');
    const repeat = firstRepeat(levels?.map(String) ?? []);
    if (repeat >= 0) refuse(['levels', repeat], `${quote(levels![repeat])} is listed twice`);
    if (levels && step !== undefined) refuse(['step'], 'goes with a range, not with levels');
    if (levels && integer) refuse(['integer'], 'goes with a range, not with levels');

    const isCategory = levels?.some((each) => typeof each !== 'number');
    if (descriptors && !isCategory) refuse(['descriptors'], 'go with a category, not a quantity');
    if (typeof costs === 'number' && isCategory)
      refuse(['cost'], 'a category needs a cost for each level, not one number');
    if (typeof costs === 'object' && range)
      refuse(['cost'], 'a range needs the cost of one unit, as one number');
    const names = new Set(levels?.map(String));
    for (const [field, byLevel] of Object.entries({ descriptors, cost: costs })) {
      const stray = Object.keys(byLevel ?? {}).find((key) => !names.has(key));
      if (levels && stray !== undefined)
        refuse([field, stray], `is not a level; the levels are ${quoteAll(levels)}`);
    }
    const described = Object.entries(descriptors ?? {});
    const ragged = described.find(([, numbers]) => numbers.length !== described[0][1].length);
    if (ragged)
      refuse(['descriptors', ragged[0]], `must have as many numbers as ${quote(described[0][0])}`);

    if (range?.length !== 2) return;
    if (integer && ![...range, step ?? 1].every(Number.isInteger))
      refuse(['integer'], 'needs whole numbers for the range and the step');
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
    const refuse = refuser(context);
    const bounded = min !== undefined || max !== undefined;
    if (Boolean(forbid) === Boolean(sum) || Object.keys(forbid ?? sum!).length === 0)
      refuse([], 'needs either forbid or sum, naming some factors');
    else if (forbid && (bounded || equals !== undefined))
      refuse([], 'min, max and equals go with sum, not with forbid');
    else if (sum && bounded === (equals !== undefined))
      refuse([], 'a sum needs either equals, or min or max');
    else if (min !== undefined && max !== undefined && min >= max)
      refuse([], 'min must be below max; for one value, use equals');
    else if (Array.isArray(sum) && firstRepeat(sum) >= 0)
      refuse([], `${quote(sum[firstRepeat(sum)])} is listed twice`);
  });

/** What may be changed during a study, besides its factors and responses. */
export const revisableFields = {
  constraints: z
    .array(constraint)
    .max(1000)
    .optional()
    .describe('They limit suggestions, not results.'),
  candidates: z
    .array(z.strictObject({ settings, task: task.optional(), cost: positive.optional() }))
    .min(1)
    .max(MOST_CANDIDATES)
    .optional()
    .describe("Limits suggestions to this list. A candidate's own cost replaces all others."),
  controls: z
    .array(z.strictObject({ settings }))
    .max(100)
    .optional()
    .describe('Runs that are part of every batch.'),
  replicates: z
    .boolean()
    .optional()
    .describe('Whether a measured setting may be suggested again. Default: false.'),
  cost: cost.optional().describe("What every run costs, before its factors' costs are added."),
  blocks: z
    .array(label)
    .max(8)
    .optional()
    .describe('Such as plate or day. Their offsets are learned, and never optimised.'),
};

export const factorsDefinition = z
  .strictObject({
    kind: z.literal('factors'),
    ...definitionFields,
    goal: goal.default('learn'),
    factors: z.array(factor).min(1).max(MOST_FACTORS),
    responses: z
      .array(response)
      .min(1, { abort: true })
      .max(MOST_RESPONSES)
      .default([{ name: 'value' }]),
    ...revisableFields,
    ...taskFields,
    model: z
      .strictObject({
        ...modelFields,
        prior: z.discriminatedUnion('type', [laplacePrior, gaussianPrior, studentPrior]).optional(),
        interactions: z.boolean().optional().describe('False leaves main effects alone.'),
      })
      .optional()
      .describe('What is left out is learned from the data.'),
  })
  .superRefine(({ factors, responses, blocks = [], taskColumn, model }, context) => {
    const refuse = refuser(context);
    const named = [
      ...responses.map(({ name }, i) => ({ name, path: ['responses', i, 'name'] })),
      ...factors.map(({ name }, i) => ({ name, path: ['factors', i, 'name'] })),
      ...blocks.map((name, i) => ({ name, path: ['blocks', i] })),
      ...(taskColumn ? [{ name: taskColumn, path: ['taskColumn'] }] : []),
    ];
    const repeat = firstRepeat(named.map(({ name }) => name));
    if (repeat >= 0) {
      const { name, path } = named[repeat];
      refuse(path, `${quote(name)} already names another factor, response or block`);
    }

    const unweighted = responses.findIndex(({ weight }) => weight === undefined);
    if (unweighted >= 0 && responses.some(({ weight }) => weight))
      refuse(['responses', unweighted, 'weight'], 'is missing; weigh every response, or none');
    if (responses.every(({ weight }) => weight === 0))
      refuse(['responses'], 'all weights are 0, which leaves nothing to seek');
    if (model?.noise !== undefined && (responses.length > 1 || responses[0].type === 'binary'))
      refuse(['model', 'noise'], 'goes with one continuous response; give each result its sd');
  });

export type ConstraintDefinition = z.infer<typeof constraint>;
export type FactorDefinition = z.infer<typeof factor>;
export type FactorsDefinition = z.infer<typeof factorsDefinition>;

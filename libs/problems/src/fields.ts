// The schemas that all kinds share.

import { type LearnerName, learners } from '#inference';
import { z } from 'zod';
import { faultsIn } from './parse.js';
import { refuser } from './refuser.js';

/** Within these magnitudes, the squares and ratios that inference takes cannot overflow. */
export const LARGEST = 1e40;
export const SMALLEST = 1e-40;
export const MOST_CANDIDATES = 100_000;

export const quantity = z.number().min(-LARGEST).max(LARGEST);
export const positive = z.number().positive({ abort: true }).min(SMALLEST).max(LARGEST);

export const label = z
  .string()
  .min(1)
  .max(200)
  .refine((text) => text === text.trim(), 'must not begin or end with a space')
  .refine((text) => text !== '__proto__', 'is a reserved word');

export const studyName = z
  .string()
  .normalize()
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{N}\p{M}._-]{0,99}$/u,
    'must be 1 to 100 letters, digits, dots, dashes or underscores, and begin with a letter or digit',
  );

export const level = z.union([quantity, z.string().min(1).max(1000), z.boolean()]);
export const settings = z
  .record(z.string(), level)
  .describe('A level or a number for each factor.');

/** One pass over the numbers: a schema for each would take seconds on a large upload. */
export const row = z
  .unknown()
  .superRefine((input, context) => {
    if (
      Array.isArray(input) &&
      input.every((entry) => typeof entry === 'number' && Math.abs(entry) <= LARGEST)
    )
      return;
    for (const { path, message } of faultsIn(z.array(quantity), input))
      refuser(context)(path, message);
  })
  .meta({
    type: 'array',
    items: { type: 'number' },
    description: 'One number for each coefficient.',
  }) as z.ZodType<number[], number[]>;

export const itemId = z.union([z.int(), z.string().min(1).max(200)]);

export const MOST_TASKS = 1000;

export const task = label.describe(
  'Of a factors or linear study: which of several related experiments this belongs to.',
);

export const candidateFields = {
  settings: settings.optional(),
  row: row.optional(),
  line: z.int().min(0).optional().describe('A phase-encode line. Line ⌊size/2⌋ is k = 0.'),
  shot: z
    .int()
    .min(0)
    .optional()
    .describe('Of any other k-space trajectory: a point, spoke, interleave or supplied shot.'),
  item: itemId.optional().describe("The id of one of a pool's items."),
  perturbation: z
    .string()
    .min(1)
    .max(2000)
    .optional()
    .describe(
      'The name of a listed one, or words such as "knockout G1 + knockdown G2", or "none".',
    ),
  task: task.optional(),
};
export const candidate = z.strictObject(candidateFields);

const byResponse = <Schema extends z.ZodType>(
  schema: Schema,
): z.ZodUnion<readonly [Schema, z.ZodRecord<z.ZodString, Schema>]> =>
  z.union([schema, z.record(z.string(), schema)]);

export const samples = z.object({ real: z.array(z.number()), imaginary: z.array(z.number()) });
const censoring = z.enum(['below', 'above']);

const qualifiers = {
  sd: byResponse(positive).optional().describe("The value's standard deviation, if it is known."),
  censored: byResponse(z.string().pipe(censoring))
    .optional()
    .describe('`below` or `above`: the value is a detection limit, and the result lay beyond it.'),
};

export const resultInput = z.strictObject({
  value: z
    .union([
      quantity,
      z.boolean(),
      z.string().max(1000),
      z.record(z.string(), z.union([quantity, z.boolean(), z.string().max(1000), z.null(), row])),
    ])
    .describe(
      'A number, a yes or no, a class, or an object by response name or gene. For k-space, {real, imaginary}.',
    ),
  ...qualifiers,
  blocks: z
    .record(z.string(), z.union([z.string().min(1).max(200), quantity]))
    .optional()
    .describe('The label of each block, such as {"plate": "A"}.'),
});

export const result = z.object({
  value: z.union([byResponse(z.union([z.number(), z.boolean()])), z.string(), samples]),
  ...qualifiers,
  blocks: z.record(z.string(), z.string()).optional(),
});

export type ResultInput = z.infer<typeof resultInput>;
export type Result = z.infer<typeof result>;
export type Censoring = z.infer<typeof censoring>;
export type Samples = z.infer<typeof samples>;
export type Level = z.infer<typeof level>;
export type Settings = z.infer<typeof settings>;
export type ItemId = z.infer<typeof itemId>;
export type Candidate = z.infer<typeof candidate>;

const rate = positive.optional().describe('The density is proportional to exp(−rate·|a|).');
export const laplacePrior = z.strictObject({ type: z.literal('laplace'), rate });
export const oneSidedPrior = z.strictObject({ type: z.literal('one-sided'), rate });
export const gaussianPrior = z.strictObject({
  type: z.literal('gaussian'),
  sd: positive.optional(),
});

export const studentPrior = z.strictObject({
  type: z.literal('student-t'),
  scale: positive.optional(),
});

export type Prior = z.infer<
  typeof studentPrior | typeof laplacePrior | typeof oneSidedPrior | typeof gaussianPrior
>;

export const engineName = z.enum(Object.keys(learners) as [LearnerName]);
export const engineOptions = z
  .record(z.string(), z.union([z.string(), z.number(), z.boolean()]))
  .describe("The engine's own, as `sonde engines` lists them.");

export const modelFields = {
  engine: engineName.optional(),
  options: engineOptions.optional(),
  noise: positive.optional().describe('The standard deviation of a measurement.'),
  maxIterations: z
    .int()
    .min(1)
    .max(100_000)
    .optional()
    .describe('Sweeps of EP, draws of Gibbs, or outer steps of the double loop.'),
  variances: z
    .enum(['exact', 'lanczos', 'perturbed'])
    .optional()
    .describe('For the double loop. Default: exact while that is affordable.'),
};

/** For the kinds that may have tasks. */
export const taskFields = {
  tasks: z
    .array(task)
    .min(1)
    .max(MOST_TASKS)
    .refine((names) => new Set(names).size === names.length, 'names a task twice')
    .optional()
    .describe(
      'Those that suggestions choose among, in order of time if that matters. Default: all that are named anywhere, but for borrowed ones.',
    ),
  taskColumn: label.optional().describe('The heading of the tasks in a table. Default: task.'),
};

export const goal = z.enum(['learn', 'predict', 'optimize']);

export const unit = z.string().min(1).max(50).describe('Shown beside values, never converted.');

export const response = z
  .strictObject({
    name: label,
    unit: unit.optional(),
    type: z.enum(['continuous', 'binary']).optional().describe('Default: continuous.'),
    scale: z.enum(['linear', 'log']).optional().describe('On a log scale, effects multiply.'),
    direction: z.enum(['max', 'min']).optional().describe('For the goal optimize. Default: max.'),
    target: quantity.optional().describe('For the goal optimize: the value to come nearest to.'),
    weight: z
      .number()
      .min(0)
      .max(LARGEST)
      .optional()
      .describe('The worth of one unit. Without weights, several responses make a Pareto front.'),
    min: quantity.optional().describe('For the goal optimize: the least that is acceptable.'),
    max: quantity.optional().describe('For the goal optimize: the most that is acceptable.'),
  })
  .superRefine((given, context) => {
    const { type, scale, direction, target, min = -Infinity, max = Infinity } = given;
    const refuse = refuser(context);
    if (direction !== undefined && target !== undefined)
      refuse([], 'takes a direction or a target, not both');
    if (min >= max) refuse(['min'], 'must be below max');
    if (type === 'binary' && scale === 'log')
      refuse(['scale'], 'a yes/no response has no log scale');
    for (const field of ['target', 'min', 'max'] as const) {
      const value = given[field];
      if (value === undefined) continue;
      if (type === 'binary' && (value <= 0 || value >= 1))
        refuse([field], `is a probability of yes, so it must lie between 0 and 1, not ${value}`);
      else if (scale === 'log' && value <= 0)
        refuse([field], `must be positive on a log scale, not ${value}`);
    }
  });

/** Only a pool's response has classes. */
export type Response = z.infer<typeof response> & { readonly classes?: readonly Level[] };

export const definitionFields = {
  name: studyName,
  description: z.string().max(10_000).optional(),
  simulated: z.boolean().optional().describe('Marks a study whose results are not measurements.'),
  seed: z.int().default(0).describe('Decides ties and random draws.'),
  goal: z.enum(['learn']).default('learn'),
  responses: z
    .array(z.strictObject({ name: label, unit: unit.optional() }))
    .min(1, { abort: true })
    .max(1, 'only a factors study can have several responses')
    .default([{ name: 'value' }]),
};

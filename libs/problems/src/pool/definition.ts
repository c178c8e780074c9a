import { z } from 'zod';
import {
  definitionFields,
  gaussianPrior,
  itemId,
  label,
  laplacePrior,
  level,
  MOST_CANDIDATES,
  modelFields,
  positive,
  row,
  unit,
} from '../fields.js';
import { firstRepeat } from '../lists.js';
import { refuser } from '../refuser.js';

export const MOST_ITEMS = 2_000_000;
export const MOST_FEATURES = 2 ** 21;
/** Features that are not zero, over all items. */
export const MOST_VALUES = 30_000_000;
export const MOST_CLASSES = 50;
export const LONGEST_NOTE = 2000;

const sparseFeatures = z.strictObject({
  indices: z
    .array(
      z
        .int()
        .min(0)
        .max(MOST_FEATURES - 1),
    )
    .describe('Counted from 0.'),
  values: row,
});

const itemInput = z
  .strictObject({
    id: itemId,
    features: z.union([row, sparseFeatures]),
    note: z.string().max(LONGEST_NOTE).optional().describe('Shown to whoever labels it.'),
  })
  .meta({ id: 'ItemInput' });

export const itemInputs = z.array(itemInput).max(MOST_CANDIDATES);

const response = z
  .strictObject({
    name: label,
    unit: unit.optional(),
    type: z
      .enum(['continuous', 'binary', 'categorical'])
      .optional()
      .describe('Default: continuous, or with classes categorical.'),
    classes: z
      .array(level)
      .min(2)
      .max(MOST_CLASSES)
      .optional()
      .describe('Of two, the second counts as yes.'),
  })
  .superRefine(({ type, classes }, context) => {
    const refuse = refuser(context);
    if (type === 'categorical' && !classes)
      refuse(['classes'], 'must be listed, for a categorical response');
    if (type === 'continuous' && classes)
      refuse(['classes'], 'do not apply to a continuous response');
    if (type === 'binary' && classes && classes.length > 2)
      refuse(['classes'], 'must be two, for a binary response');
    const repeat = firstRepeat(classes?.map(String) ?? []);
    if (repeat >= 0) refuse(['classes'], `has ${JSON.stringify(classes![repeat])} twice`);
  });

export const poolModel = z.strictObject({
  engine: z
    .enum(['double-loop'])
    .optional()
    .describe('Default: EP, for as long as that is affordable.'),
  likelihood: z.enum(['logistic', 'probit']).optional().describe('For classes. Default: logistic.'),
  noise: modelFields.noise,
  prior: z
    .discriminatedUnion('type', [gaussianPrior, laplacePrior])
    .optional()
    .describe('On the weights of the scaled features. Default: Gaussian.'),
  kernel: z
    .enum(['rbf', 'matern'])
    .optional()
    .describe('A Gaussian process, in place of a linear model.'),
  length: positive.optional().describe("The kernel's, in the scaled features."),
  scaling: z
    .enum(['standard', 'tf-idf', 'none'])
    .optional()
    .describe('Default: tf-idf for classes of sparse counts, and otherwise standard.'),
});

export const criterion = z.enum(['least-certain', 'information-gain', 'error']);

export const poolDefinition = z
  .strictObject({
    kind: z.literal('pool'),
    ...definitionFields,
    responses: z
      .array(response)
      .min(1, { abort: true })
      .max(1, 'a pool has one response')
      .default([{ name: 'value' }]),
    features: z
      .array(label)
      .min(1)
      .max(MOST_CANDIDATES)
      .optional()
      .describe('Their names. Default: x1, x2, …'),
    items: itemInputs.optional().describe('More can be added later, and from files.'),
    criterion: criterion
      .optional()
      .describe('Default: error, the expected fall in the error of predictions.'),
    model: poolModel.optional().describe('What is left out is learned from the data.'),
  })
  .superRefine(
    ({ responses: [{ type, classes }], criterion: chosen, model = {}, features = [] }, context) => {
      const refuse = refuser(context);
      const hasClasses = type === 'binary' || classes !== undefined;
      if (!hasClasses && chosen === 'least-certain')
        refuse(['criterion'], 'least-certain needs classes');
      if (!hasClasses && model.likelihood) refuse(['model', 'likelihood'], 'needs classes');
      if (hasClasses && model.noise) refuse(['model', 'noise'], 'does not apply to classes');
      if (model.length && !model.kernel) refuse(['model', 'length'], 'needs a kernel');
      if (model.kernel && model.prior?.type === 'laplace')
        refuse(['model', 'prior'], 'must be Gaussian, with a kernel');
      if (model.kernel && model.engine) refuse(['model', 'engine'], 'takes no kernel');
      if (firstRepeat(features) >= 0)
        refuse(['features'], `has ${JSON.stringify(features[firstRepeat(features)])} twice`);
    },
  );

export type PoolDefinition = z.infer<typeof poolDefinition>;
export type ItemInput = z.infer<typeof itemInput>;
export type PoolCriterion = z.infer<typeof criterion>;
/** All of a definition that the numerics need. */
export type PoolSettings = Omit<PoolDefinition, 'items' | 'features'>;

/** None for numbers. */
export function classesOf({
  responses: [{ type, classes }],
}: Pick<PoolDefinition, 'responses'>): readonly (string | number | boolean)[] {
  return classes ?? (type === 'binary' ? [false, true] : []);
}

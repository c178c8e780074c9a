// What the engines of sparse Bayesian learning share: their options, and the form of their result.

import { z } from 'zod';
import type { SparseFit, SparseProblem } from '../relevance/problem.js';
import type { Basis, Examples, Fitted, Learner, TableShape } from './learner.js';

export const dial = z
  .union([z.number().min(0).max(1000), z.enum(['aic', 'bic', 'ric'])])
  .optional();

export const sparseOptions = {
  schedule: z
    .enum(['sequential', 'batch', 'subspace', 'forward', 'quasi-newton'])
    .optional()
    .describe(
      'Default: sequential, but for rvm batch, or past 500 rows subspace. forward only adds columns, under one prior. quasi-newton is for large yes/no problems.',
    ),
  dial: dial.describe(
    'What a degree of freedom costs: a number, or aic (1), bic (½ ln rows) or ric (ln rows). More is sparser.',
  ),
  lasso: z
    .boolean()
    .optional()
    .describe('The noise-scaled Bayesian lasso, which is stricter on noisier data.'),
  most: z.int().min(1).optional().describe('The most columns to keep.'),
};

export const augment = z
  .boolean()
  .optional()
  .describe('Keeps the training rows, so that intervals widen far from them. Default: true.');

type SparseOptions = z.output<z.ZodObject<typeof sparseOptions>> & { graph?: unknown };

export function dialFor(given: SparseOptions['dial'], rows: number): number | undefined {
  return typeof given === 'string'
    ? { aic: 1, bic: Math.log(rows || 1) / 2, ric: Math.log(rows || 1) }[given]
    : given;
}

export function sparseSettings(
  { schedule, dial: given, lasso, most }: SparseOptions,
  rows: number,
): Pick<SparseProblem, 'schedule' | 'dial' | 'lasso' | 'most'> {
  return { schedule, dial: dialFor(given, rows), lasso, most };
}

const MOST_IN_A_BATCH = 3000;

export function sparseRefusal(
  task: TableShape,
  columns: number,
  options: SparseOptions,
): ReturnType<Learner['refusal']> {
  const { schedule = 'sequential' } = options;
  const [first, second] = (['dial', 'lasso', 'graph'] as const).filter(
    (name) => options[name] !== undefined && options[name] !== false,
  );
  if (second) return { option: second, reason: `it cannot be combined with ${first}` };
  if (first && (schedule === 'forward' || (first !== 'dial' && schedule !== 'sequential')))
    return { option: first, reason: `it does not apply to the ${schedule} schedule` };
  if (options.most && schedule !== 'sequential' && schedule !== 'forward')
    return { option: 'most', reason: `it does not apply to the ${schedule} schedule` };
  if (schedule === 'quasi-newton' && !task.isBinary)
    return { option: 'schedule', reason: 'quasi-newton is for a yes/no response' };
  if (schedule === 'batch' && columns > MOST_IN_A_BATCH)
    return { option: 'schedule', reason: `batch takes at most ${MOST_IN_A_BATCH} columns` };
  return undefined;
}

/** A dictionary's column 0 is the constant. `order` lists the support's places, with the constant's first. */
export function inOrder({ support: { columns } }: Pick<SparseFit, 'support'>): {
  order: number[];
  hasConstant: boolean;
  others: number[];
} {
  const order = [...columns.keys()].toSorted((a, b) => columns[a] - columns[b]);
  return {
    order,
    hasConstant: columns.includes(0),
    others: order.map((a) => columns[a] - 1).filter((index) => index >= 0),
  };
}

export function fittedFrom(
  basis: Basis,
  { mean, root, noise, weights }: SparseFit['solution'],
  order: readonly number[],
): Fitted {
  return {
    basis,
    weights: order.map((a) => [...mean.row(a)]),
    root: order.map((a) => [...root.row(a)]),
    noise: noise.toRows(),
    isBinary: weights !== undefined,
  };
}

/** In log odds. */
const LATENT_VARIANCE = 9;

/** For RVM*: the further kernel could explain the whole response, whose variance is 1. `scales` cover all the inputs. */
export function memoryOf(
  { inputs }: Examples,
  basis: Basis,
  { pulls, weights, noise }: SparseFit['solution'],
  scales: ArrayLike<number>,
): NonNullable<Fitted['memory']> {
  return {
    inputs: inputs.columnsAt(basis.inputs).toRows(),
    pulls: pulls.toRows(),
    ...(weights && { weights: [...weights] }),
    scales: basis.inputs.map((k) => scales[k]),
    variance: weights ? LATENT_VARIANCE : 1 / noise.data[0],
  };
}

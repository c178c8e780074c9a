// The options that the engines of sparse Bayesian learning share.

import { z } from 'zod';
import type { Refusal } from '../engine.js';
import type { SparseProblem } from '../relevance/problem.js';
import type { TableShape } from './learner.js';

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
  shape: TableShape,
  columns: number,
  options: SparseOptions,
): Refusal | undefined {
  const { schedule = 'sequential' } = options;
  const [first, second] = (['dial', 'lasso', 'graph'] as const).filter(
    (name) => options[name] !== undefined && options[name] !== false,
  );
  if (second) return { option: second, reason: `it cannot be combined with ${first}` };
  if (first && (schedule === 'forward' || (first !== 'dial' && schedule !== 'sequential')))
    return { option: first, reason: `it does not apply to the ${schedule} schedule` };
  if (options.most && schedule !== 'sequential' && schedule !== 'forward')
    return { option: 'most', reason: `it does not apply to the ${schedule} schedule` };
  if (schedule === 'quasi-newton' && !shape.isBinary)
    return { option: 'schedule', reason: 'quasi-newton is for a yes/no response' };
  if (schedule === 'batch' && columns > MOST_IN_A_BATCH)
    return { option: 'schedule', reason: `batch takes at most ${MOST_IN_A_BATCH} columns` };
  return undefined;
}

// The relevance vector machine (Tipping, JMLR 1:211, 2001): sparse Bayesian learning on a kernel at each training row.

import { Matrix } from '#numerics';
import { z } from 'zod';
import { learnSparsely } from '../relevance/learn.js';
import { gaussianBasis } from './basis.js';
import { alike, evaluate, rowsOf } from './kernels.js';
import { type Learner, rowLimit } from './learner.js';
import { learnProcess } from './process.js';
import {
  augment,
  fittedFrom,
  inOrder,
  memoryOf,
  sparseOptions,
  sparseRefusal,
  sparseSettings,
} from './sparse-options.js';

export const MOST_KERNEL_ROWS = 5000;
/** Wide kernels are useful only together, which one at a time cannot see. So this few rows are fitted in a batch. */
export const FEW_ROWS = 500;

export const width = z
  .number()
  .positive()
  .max(1e6)
  .optional()
  .describe("The distance, in the inputs' sds, at which a kernel falls to 1/e. Default: learned.");

const options = z.strictObject({
  ...sparseOptions,
  width,
  scales: z
    .enum(['shared', 'inputs'])
    .optional()
    .describe('inputs learns a scale for each input. Default: shared.'),
  augment,
});

export const withConstantRow = (rows: Matrix): Matrix =>
  Matrix.stacked(new Matrix(1, rows.columns, new Float64Array(rows.columns).fill(1)), rows);

export const rvm: Learner<typeof options> = {
  summary: 'The relevance vector machine: a few Gaussian kernels, at some of the training rows.',
  options,
  sharesBasis: true,
  isWorthTrying: ({ rows }) => rows <= 2000,
  refusal: (task, given) =>
    rowLimit(MOST_KERNEL_ROWS, task) ??
    (given.width && given.scales === 'inputs'
      ? { option: 'width', reason: 'it does not apply when each input has a scale' }
      : sparseRefusal(task, task.rows, given)),
  learn(examples, given, random) {
    const { inputs } = examples;
    const usual = given.lasso || given.most || inputs.rows > FEW_ROWS ? 'sequential' : 'batch';
    // Steps on the kernels' own evidence lock in narrow ones, and predicted worse than a process's scales do.
    const scales = given.width
      ? new Float64Array(inputs.columns).fill(given.width ** -2)
      : learnProcess(examples, given.scales !== 'inputs').scales;
    const dictionary = withConstantRow(evaluate(alike(inputs, scales), inputs));
    const fit = learnSparsely({
      ...sparseSettings(given, inputs.rows),
      schedule: given.schedule ?? usual,
      dictionary,
      targets: examples.targets,
      random,
    });
    const { order, hasConstant, others } = inOrder(fit);
    const basis = gaussianBasis(alike(rowsOf(inputs, others), scales), hasConstant, scales);
    return {
      fitted: {
        ...fittedFrom(basis, fit.solution, order),
        ...(given.augment !== false && { memory: memoryOf(examples, basis, fit.solution, scales) }),
      },
      converged: fit.converged,
      logEvidence: fit.solution.logEvidence,
    };
  },
};

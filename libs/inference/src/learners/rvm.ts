// The relevance vector machine (Tipping, JMLR 1:211, 2001): sparse Bayesian learning on a kernel at each training row.

import { sum } from '#numerics';
import { z } from 'zod';
import { learnSparsely } from '../relevance/learn.js';
import { gaussianBasis, withConstantRow } from './basis.js';
import { alike, evaluate } from './kernels.js';
import { type Examples, type Learner, sizeRefusal } from './learner.js';
import { learnProcess } from './process.js';
import { augment, sparseOptions, sparseRefusal, sparseSettings } from './sparse-options.js';
import { fittedFrom, inOrder, memoryOf } from './sparse-result.js';

export const MOST_KERNEL_ROWS = 5000;
const FEW_ROWS = 500;
const CONSTANT_VARIANCE = 1e3;
/** Of the scales' sum. A straight response sends a process's scales to 0, where kernels cannot be told apart. */
const LEAST_SCALE = 0.03;

/** Wide kernels are useful only together, which one at a time cannot see. */
export const together = (rows: number): 'batch' | 'subspace' =>
  rows > FEW_ROWS ? 'subspace' : 'batch';

/** Those of a process. Steps on the kernels' own evidence predicted worse. */
export function kernelScales(examples: Examples, isShared: boolean): Float64Array {
  const { scales } = learnProcess(examples, isShared);
  const factor = Math.max(LEAST_SCALE / sum(scales), 1);
  return scales.map((scale) => factor * scale);
}

export const width = z
  .number()
  .min(1e-3)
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

export const rvm: Learner<typeof options> = {
  summary: 'The relevance vector machine: a few Gaussian kernels, at some of the training rows.',
  options,
  sharesBasis: true,
  isWorthTrying: ({ rows }) => rows <= 2000,
  refusal: (shape, given) =>
    sizeRefusal(shape, 'rows', MOST_KERNEL_ROWS) ??
    (given.width && given.scales === 'inputs'
      ? { option: 'width', reason: 'it does not apply when each input has a scale' }
      : sparseRefusal(shape, shape.rows, given)),
  learn(examples, given, random) {
    const { inputs } = examples;
    const { schedule = given.lasso || given.most ? 'sequential' : together(inputs.rows) } = given;
    const scales = given.width
      ? new Float64Array(inputs.columns).fill(given.width ** -2)
      : kernelScales(examples, given.scales !== 'inputs');
    const dictionary = withConstantRow(evaluate(alike(inputs, scales), inputs));
    // A wide kernel is nearly constant, and is worth adding by itself only beside a free constant.
    const held =
      schedule === 'sequential' || schedule === 'forward'
        ? new Map([[0, CONSTANT_VARIANCE]])
        : undefined;
    const fit = learnSparsely({
      ...sparseSettings(given, inputs.rows),
      schedule,
      held,
      dictionary,
      targets: examples.targets,
      random,
    });
    const { order, hasConstant, others } = inOrder(fit);
    const basis = gaussianBasis(alike(inputs.rowsAt(others), scales), hasConstant, scales);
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

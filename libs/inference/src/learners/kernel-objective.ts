// The objective of a model on some Gaussian kernels, and perhaps a constant, with its derivatives in all that shapes them
// (Tipping, appendix C; Tzikas, Likas and Galatsanos, 2009).

import { addScaled, gram, Matrix, multiply, sum } from '#numerics';
import {
  designGradient,
  determinedOf,
  type Solution,
  solve,
  standardSquares,
  weightedDesign,
} from '../relevance/solution.js';
import { withConstant } from './basis.js';
import { evaluate, kernelGradients, type Kernels } from './kernels.js';
import type { Examples } from './learner.js';

export interface KernelModel extends Kernels {
  readonly hasConstant: boolean;
  /** The constant's first. */
  readonly precisions: Float64Array;
}

export interface KernelObjective {
  readonly value: number;
  readonly solution: Solution;
  /** That of the precisions is in their logarithms. */
  gradient(this: void): Kernels & { precisions: Float64Array };
}

export function kernelObjective(
  { inputs, targets }: Examples,
  model: KernelModel,
  dial: number = 0,
): KernelObjective {
  const { hasConstant, precisions } = model;
  const values = evaluate(model, inputs);
  const solution = solve(hasConstant ? withConstant(values) : values, precisions, targets);
  const determined = determinedOf(solution, precisions);
  const outputs = targets.values.columns;
  return {
    value: solution.objective - outputs * dial * sum(determined),
    solution,
    gradient() {
      const covariance = gram(solution.root);
      const twice = multiply(covariance.scaleColumns(precisions), covariance);
      const slopes = designGradient(solution);
      if (dial > 0)
        addScaled(slopes.data, -2 * outputs * dial, multiply(weightedDesign(solution), twice).data);
      const ofKernels = Matrix.of(values.rows, values.columns, (i, m) =>
        slopes.get(i, m + Number(hasConstant)),
      );
      const signals = standardSquares(solution.mean, solution.noise);
      return {
        ...kernelGradients(model, inputs, values, ofKernels),
        precisions: precisions.map(
          (precision, a) =>
            outputs *
            ((determined[a] - precision * signals[a]) / 2 +
              dial * precision * (covariance.get(a, a) - twice.get(a, a))),
        ),
      };
    },
  };
}

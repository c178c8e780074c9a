// The MAP estimate, z = 0, for one Laplace term, by over-relaxed ADMM in its Douglas–Rachford form
// (Boyd et al., Foundations and Trends in Machine Learning 3:1, 2011, §3.4.3 and §6.4.1).
//
// Reweighting converges slowly at z = 0, where precisions grow without limit. Splitting gives every
// group the same precision, so the model's preconditioner must be exact for uniform precisions.

import { withWorkspace } from '#numerics';
import type { OperatorModel } from './model.js';

const RELAXATION = 1.8;

export interface SplittingOptions {
  readonly steps: number;
  /** The length at which a group is shrunk to zero. It sets the speed, not the answer. */
  readonly threshold: number;
  /** Adds pullᵀu to the log density. */
  readonly pull?: Float64Array;
}

/**
 * Writes the estimate into `mean`. `state`, of the term's output size, starts as zeros or as an earlier
 * run with the same threshold left it.
 */
export function minimiseBySplitting(
  model: Required<OperatorModel>,
  mean: Float64Array,
  state: Float64Array,
  { steps, threshold, pull }: SplittingOptions,
): void {
  withWorkspace((space) => {
    const {
      data,
      size,
      terms: [{ operator, groupSize, scale }],
    } = model;
    const groups = operator.outputSize / groupSize;
    const precision = 1 / (scale * threshold);
    const kept = space.vector(groups);
    const solve = model.preconditioner([space.vector(groups).fill(precision)]);
    const [dataPull, rightSide] = [space.vector(size), space.vector(size)];
    const image = space.vector(operator.outputSize);
    const stateAt = space.addressOf(state, image.length);
    const shrink = (relaxation: number): void =>
      space.kernel.relaxAndShrink(
        groups,
        groupSize,
        stateAt,
        image.byteOffset,
        kept.byteOffset,
        relaxation,
        threshold,
      );

    data.operator.adjoint(data.values, dataPull);
    if (pull) space.combine(dataPull, 1, dataPull, data.noise ** 2, pull);
    shrink(0);
    for (let step = 0; step < steps; step++) {
      operator.adjoint(image, rightSide);
      space.combine(rightSide, precision, rightSide, 1 / data.noise ** 2, dataPull);
      solve(rightSide, mean);
      operator.apply(mean, image);
      shrink(RELAXATION);
    }
  });
}

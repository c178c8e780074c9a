// Models of one term, by over-relaxed ADMM in its Douglas–Rachford form (Boyd et al., Foundations and Trends in
// Machine Learning 3:1, 2011, §3.4.3 and §6.4.1).
//
// Reweighting converges slowly at z = 0, where precisions grow without limit. Splitting gives every group the same
// precision, so that its linear step is simple.

import { mean, type Random, withWorkspace } from '#numerics';
import type { LinearStep } from './linear-steps.js';
import type { LinearData, Term } from './model.js';

const RELAXATION = 1.8;

export interface SplitModel {
  readonly data: LinearData;
  readonly term: Term;
  /** For the term's precision ρ, and these values in place of the data's own. */
  linearStep(precision: number, values: Float64Array): LinearStep;
}

export interface SplittingOptions {
  readonly steps: number;
  /** The length at which a group is shrunk to zero. It sets the speed, not the answer. */
  readonly threshold: number;
  /** Adds pullᵀu to the log density. */
  readonly pull?: Float64Array;
}

/**
 * The MAP estimate for a Laplace term. It and `state`, of the term's output size, start as zeros or as an earlier run
 * with the same threshold left them.
 */
export function minimiseBySplitting(
  model: SplitModel,
  estimate: Float64Array,
  state: Float64Array,
  { steps, threshold, pull }: SplittingOptions,
): void {
  withWorkspace((space) => {
    const { operator, groupSize, scale } = model.term;
    const groups = operator.outputSize / groupSize;
    const precision = 1 / (scale * threshold);
    const solve = model.linearStep(precision, model.data.values);
    const [kept, rightSide] = [space.vector(groups), space.vector(estimate.length)];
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

    shrink(0);
    for (let step = 0; step < steps; step++) {
      operator.adjoint(image, rightSide);
      space.combine(rightSide, precision, rightSide, pull ? 1 : 0, pull ?? rightSide);
      solve(rightSide, estimate);
      operator.apply(estimate, image);
      shrink(RELAXATION);
    }
  });
}

/** A draw of N(0, A⁻¹) for the groups' precisions Π: the minimiser of ‖X·δ − σ·e‖²/σ² + ‖Π^½·B·δ − e‖². */
export function drawBySplitting(
  model: SplitModel,
  precisions: Float64Array,
  random: Random,
  draw: Float64Array,
  steps: number,
): void {
  withWorkspace((space) => {
    const {
      data,
      term: { operator },
    } = model;
    const values = space.vector(data.values.length);
    const [image, state, noise] = [0, 1, 2].map(() => space.vector(operator.outputSize));
    random.fillWithSigns(values, data.noise);
    random.fillWithSigns(noise, 1);
    space.weigh(noise, noise, space.vector(precisions.map(Math.sqrt)));

    const precision = mean(precisions);
    const kept = precisions.map((each) => precision / (precision + each));
    const reflection = space.vector(kept.map((each) => precision * (2 * each - 1)));
    const memory = space.vector(kept.map((each) => 1 - RELAXATION * each));
    const solve = model.linearStep(precision, values);
    const pull = space.vector(draw.fill(0).length);
    for (let step = 0; step < steps; step++) {
      space.weigh(image, state, reflection);
      space.combine(image, 1, image, 1, noise);
      operator.adjoint(image, pull);
      solve(pull, draw);
      operator.apply(draw, image);
      space.weigh(state, state, memory);
      space.combine(state, 1, state, RELAXATION, image);
    }
  });
}

// The linear step of a splitting: (XᵀX/σ² + ρ·BᵀB)·u = Xᵀy/σ² + pull, for a pull that changes a little each time.

import { ConjugateGradients, type LinearMap, type Workspace } from '#numerics';
import { normalOf, type Operator } from '#operators';
import type { LinearData } from './model.js';

/** From the pull, which it may overwrite, to u. It may start from the u that it is given, which is its last. */
export type LinearStep = LinearMap;

/** By a map that solves the system for any right side. */
export function directStep(
  space: Workspace,
  { operator, values, noise }: LinearData,
  solve: LinearMap,
): LinearStep {
  const dataPull = space.vector(operator.inputSize);
  operator.adjoint(values, dataPull);
  return (pull, solution) => {
    space.combine(pull, 1, pull, 1 / noise ** 2, dataPull);
    solve(pull, solution);
  };
}

/** By a few conjugate-gradient steps. */
export function refinedStep(
  space: Workspace,
  data: LinearData,
  options: { term: Operator; precision: number; precondition: LinearMap; steps: number },
): LinearStep {
  const { term, precision, precondition, steps } = options;
  const [ofData, ofTerm] = [data.operator, term].map((each) => normalOf(space, each));
  const part = space.vector(term.inputSize);
  const apply: LinearMap = (input, output) => {
    ofData(input, output);
    ofTerm(input, part);
    space.combine(output, 1 / data.noise ** 2, output, precision, part);
  };
  const solver = new ConjugateGradients(space, term.inputSize);
  return directStep(
    space,
    data,
    solver.following({ apply, precondition }, { maxSteps: steps, tolerance: 0 }),
  );
}

export interface DualOptions {
  /** Q = (ρ·BᵀB + damping)⁻¹. The damping ties u to its last value, so it does not move the limit. */
  readonly covariance: LinearMap;
  readonly damping: number;
  /** Roughly the reciprocals of the row sums of X·Q·Xᵀ + σ². They repeat along the values. */
  readonly weights: Float64Array;
  readonly steps: number;
}

/**
 * By a few conjugate-gradient steps among the measurements: u = Q·(pull + Xᵀλ), with (X·Q·Xᵀ + σ²)·λ = y − X·Q·pull.
 * What X cannot see is then exact at once, where steps among the unknowns take hundreds to fill it in.
 */
export function dualStep(
  space: Workspace,
  { operator, values, noise }: LinearData,
  { covariance, damping, weights, steps }: DualOptions,
): LinearStep {
  const [ofData, seen, move] = [0, 1, 2].map(() => space.vector(operator.inputSize));
  const [multipliers, residual, direction, work] = [0, 1, 2, 3].map(() =>
    space.vector(values.length),
  );
  const variance = noise ** 2;
  return (pull, solution) => {
    space.combine(pull, 1, pull, damping, solution);
    covariance(pull, solution);
    space.combine(solution, 1, solution, 1, ofData);
    operator.apply(solution, residual);
    space.combine(residual, 1, values, -1, residual);
    space.combine(residual, 1, residual, -variance, multipliers);
    for (let step = 0, previous = Infinity; step < steps; step++) {
      space.weigh(work, residual, weights);
      const size = space.dot(work, residual);
      if (!(size > 0)) return;
      space.combine(direction, 1, work, size / previous, direction);
      previous = size;
      operator.adjoint(direction, seen);
      covariance(seen, move);
      const length = size / (space.dot(seen, move) + variance * space.dot(direction, direction));
      space.combine(multipliers, 1, multipliers, length, direction);
      space.combine(ofData, 1, ofData, length, move);
      space.combine(solution, 1, solution, length, move);
      if (step + 1 === steps) return;
      operator.apply(move, work);
      space.combine(work, 1, work, variance, direction);
      space.combine(residual, 1, residual, -length, work);
    }
  };
}

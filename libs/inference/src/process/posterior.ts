// A Gaussian process given its points. With L·Lᵀ = A, and k the prior covariance of a quantity with
// the points, the quantity has the mean kᵀ·A⁻¹·values, and ‖L⁻¹k‖² less variance than it had.

import { addScaled, type Matrix, multiply, transpose } from '#numerics';
import type { Belief, Projection } from '../belief.js';
import type { FitState } from '../engine.js';
import { type Points, Solution } from './evidence.js';
import type { Covariance } from './kernel.js';
import type { Process } from './learning.js';

/** The variance of a measurement of a response with this mean and variance. */
export type NoiseModel = (mean: number, variance: number) => number;

export type Conditioned = Pick<Projection, 'means' | 'variances' | 'workings'>;

export class ProcessPosterior<Member extends Covariance = Covariance> implements Belief {
  readonly prior: Member;
  readonly solution: Solution;
  readonly rowCost: number;
  private readonly rows: Matrix;

  constructor(
    { kernel }: Process<Member>,
    { rows, points }: Points,
    { scales: [noise, widening], parameters }: FitState,
    private readonly noiseOf: NoiseModel = () => noise ** 2,
  ) {
    this.rows = rows;
    this.rowCost = (rows.rows + 100) * (rows.rows + 20 * rows.columns);
    this.prior = kernel.at(Float64Array.from(parameters.scales.slice(1)), widening);
    this.solution = new Solution(this.prior.among(rows), points, noise, {
      values: Float64Array.from(parameters.siteValues),
      variances: Float64Array.from(parameters.siteVariances),
    });
  }

  means(rows: Matrix): Float64Array {
    return this.prior.between(rows, this.rows).times(this.solution.pull);
  }

  at(rows: Matrix): Projection {
    const given = this.conditioned(this.prior.between(rows, this.rows), this.prior.diagonal(rows));
    const noises = given.means.map((mean, i) => this.noiseOf(mean, given.variances[i]));
    return { ...given, rows, noises };
  }

  covariance(few: Projection, many: Projection): Matrix {
    return remainingCovariance(this.prior.between(few.rows, many.rows), few, many);
  }

  /** Any linear functions of the process, from their prior covariances with the points, which it overwrites. */
  conditioned(withPoints: Matrix, priorVariances: Float64Array): Conditioned {
    const means = withPoints.times(this.solution.pull);
    const workings = this.solution.factor.whitenInPlace(withPoints);
    const variances = workings
      .rowSquaredNorms()
      .map((explained, i) => Math.max(priorVariances[i] - explained, 1e-14 * priorVariances[i]));
    return { means, variances, workings };
  }
}

/** Turns the prior covariance of two sets of quantities into their posterior one, in place. */
export function remainingCovariance(prior: Matrix, a: Conditioned, b: Conditioned): Matrix {
  addScaled(prior.data, -1, multiply(a.workings, transpose(b.workings)).data);
  return prior;
}

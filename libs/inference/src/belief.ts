// What design needs of any posterior: the joint Gaussian of the responses of rows.

import { Matrix, multiply, transpose } from '#numerics';
import type { Posterior } from './engine.js';

/** The noise-free responses of some rows. */
export interface Projection {
  readonly rows: Matrix;
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** The variance of a measurement of each. */
  readonly noises: Float64Array;
  /** A row of the belief's own workings for each, from which it finds covariances. */
  readonly workings: Matrix;
}

export interface Belief {
  /** About how many operations it takes to project one row. */
  readonly rowCost: number;
  means(rows: Matrix): Float64Array;
  at(rows: Matrix): Projection;
  /** With a row for each of `few`. It is quickest when `many` is the larger, or is used again. */
  covariance(few: Projection, many: Projection): Matrix;
  /** Given where variances are estimates, from which no exact change may be subtracted. */
  readonly conditionedOn?: (rows: Matrix) => Belief;
}

/** The belief that a posterior over coefficients implies. */
export function linearBelief(posterior: Posterior): Belief {
  const means = (rows: Matrix): Float64Array => rows.times(posterior.mean);
  return {
    rowCost: posterior.mean.length ** 2,
    means,
    at: (rows) => ({
      rows,
      means: means(rows),
      variances: posterior.rowVariances(rows),
      noises: new Float64Array(rows.rows).fill(posterior.noise ** 2),
      workings: new Matrix(rows.rows, 0),
    }),
    covariance: ({ rows: few }, { rows: many }) =>
      few.rows <= many.rows
        ? multiply(posterior.timesCovariance(few), transpose(many))
        : multiply(few, transpose(posterior.timesCovariance(many))),
    ...(posterior.sampled && {
      conditionedOn: (rows) => linearBelief(posterior.conditionedOn(rows)),
    }),
  };
}

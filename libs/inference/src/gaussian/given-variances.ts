// The Gaussian model under prior variances. The solvers take precisions, so they cannot take a variance of 0.
// Here columns are multiplied by their prior sds, and it does no harm.

import { Cholesky, gram, type Matrix, transpose } from '#numerics';
import { FactoredPosterior } from './factored-posterior.js';

/** With this mean, and the covariance that these prior variances leave. It is found among the rows or the columns, whichever are fewer. */
export function gaussianPosterior(
  rows: Matrix,
  mean: Float64Array,
  variances: Float64Array,
  noise: number,
): FactoredPosterior {
  if (rows.rows >= rows.columns) {
    const sds = variances.map(Math.sqrt);
    const precision = gram(transpose(rows.scaleColumns(sds.map((sd) => sd / noise)))).addToDiagonal(
      1,
    );
    return FactoredPosterior.fromRoot(
      mean,
      noise,
      Cholesky.of(precision).inverseRoot().scaleRows(sds),
    );
  }
  const factor = Cholesky.of(
    gram(rows.scaleColumns(variances.map(Math.sqrt))).addToDiagonal(noise ** 2),
  );
  return FactoredPosterior.fromDowndate(
    mean,
    noise,
    variances,
    factor.whitenInPlace(rows.scaleColumns(variances).transposed()),
  );
}

/** On some columns alone, in units of their prior sds. The precision is factorised. `columns` is Xᵀ. */
export function onColumns(
  columns: Matrix,
  values: Float64Array,
  kept: readonly number[],
  variances: Float64Array,
  noise: number,
): { sds: Float64Array; factor: Cholesky; meanTimesNoise: Float64Array } {
  const sds = Float64Array.from(kept, (j) => Math.sqrt(variances[j]));
  const own = columns.rowsAt(kept).scaleRows(sds.map((sd) => sd / noise));
  const factor = Cholesky.of(gram(own).addToDiagonal(1));
  return { sds, factor, meanTimesNoise: factor.solve(own.times(values)) };
}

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

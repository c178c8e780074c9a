import { Cholesky, gram, type Matrix, transpose } from '#numerics';
import type { Posterior } from '../../engine.js';
import { FactoredPosterior } from '../../gaussian/factored-posterior.js';

/** With this mean, and the covariance that these prior variances leave. It is found among the rows or the columns, whichever are fewer. */
export function gaussianPosterior(
  rows: Matrix,
  mean: Float64Array,
  variances: Float64Array,
  noise: number,
): Posterior {
  if (rows.rows >= rows.columns) {
    const precision = gram(transpose(rows)).addToDiagonal(
      variances.map((variance) => noise ** 2 / variance),
    );
    return FactoredPosterior.fromRoot(
      mean,
      noise,
      Cholesky.of(precision)
        .inverseRoot()
        .scaleRows(variances.map(() => noise)),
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

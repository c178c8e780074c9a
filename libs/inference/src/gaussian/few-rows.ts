// The m×m representation, by Woodbury's identity. With D = diag(1/precision) and Z = X·D^½/σ,
//
//   K = I + Z·Zᵀ,   Σ = D^½·(I − Zᵀ·K⁻¹·Z)·D^½,   |A| = |K|/|D|.
//
// A solve costs O(m²n).

import { Cholesky, gram, Matrix, sum, transpose } from '#numerics';
import type { Data } from '../model.js';
import { FactoredPosterior } from './factored-posterior.js';
import { misfit, type Solver } from './solver.js';

/** Below this fraction of the site's variance, 1 − ‖w‖² is rounding error. */
const SMALLEST_FRACTION = 1e-14;

export function fewRowsSolver({ rows, values }: Data): Solver {
  const columns = rows.transposed();
  // Allocating this for each solve would cost as much as the algebra. It holds Zᵀ for its last user.
  const scratch = new Matrix(columns.rows, columns.columns);
  let scratchOwner: Float64Array | undefined;

  return {
    representation: 'few-rows',
    rowCount: rows.rows,
    solve({ precision, shift }, noise) {
      const siteVariance = precision.map((entry) => 1 / entry);
      const siteSd = siteVariance.map(Math.sqrt);
      const weights = siteSd.map((sd) => sd / noise);
      const factor = Cholesky.of(
        gram(transpose(columns.scaleRows(weights, scratch))).addToDiagonal(1),
      );
      scratchOwner = weights;

      /** Zᵀ·L⁻ᵀ, in the scratch matrix. */
      function whitenedColumns(): Matrix {
        if (scratchOwner !== weights) columns.scaleRows(weights, scratch);
        scratchOwner = undefined;
        return factor.whitenInPlace(scratch);
      }

      /** Moves a point of the sites' Gaussian to the posterior, given these values. */
      function update(point: Float64Array, targets: Float64Array): [Float64Array, Float64Array] {
        const residual = factor.solve(rows.times(point).map((fitted, i) => targets[i] - fitted));
        const pull = columns.times(residual);
        return [
          point.map((entry, j) => entry + (siteVariance[j] * pull[j]) / noise ** 2),
          residual,
        ];
      }

      const siteMean = shift.map((entry, j) => entry * siteVariance[j]);
      const [mean, residual] = update(siteMean, values);

      return {
        mean,
        ...misfit(residual, noise),
        logDeterminant: factor.logDeterminant() + sum(precision.map(Math.log)),
        jitter: factor.jitter,
        variances: () =>
          whitenedColumns()
            .rowSquaredNorms()
            .map((explained, j) => siteVariance[j] * Math.max(1 - explained, SMALLEST_FRACTION)),
        // Bhattacharya, Chakraborty and Mallick, Biometrika 103:985 (2016).
        draw: (random) =>
          update(
            siteMean.map((entry, j) => entry + siteSd[j] * random.normal()),
            values.map((value) => value + noise * random.normal()),
          )[0],
        posterior: () =>
          FactoredPosterior.fromDowndate(
            mean,
            noise,
            siteVariance,
            whitenedColumns().scaleRows(siteSd),
          ),
      };
    },
  };
}

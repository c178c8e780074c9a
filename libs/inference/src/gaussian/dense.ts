// The n×n representation: factorise A itself. A solve costs O(n³), whatever the number of rows.

import { addScaled, Cholesky, gram, type Matrix, transpose } from '#numerics';
import type { Data } from '../model.js';
import { FactoredPosterior } from './factored-posterior.js';
import { misfit, type Solver } from './solver.js';

export function denseSolver({ rows, values, count = rows.rows }: Data): Solver {
  const size = rows.columns;
  const crossProduct = gram(transpose(rows));
  const projection = rows.transposeTimes(values);

  return {
    representation: 'dense',
    rowCount: count,
    solve({ precision, shift }, noise) {
      const weight = 1 / noise ** 2;
      const weighted = crossProduct.scaleRows(new Float64Array(size).fill(weight));
      const factor = Cholesky.of(weighted.addToDiagonal(precision));
      const mean = factor.solve(shift.map((entry, j) => entry + weight * projection[j]));
      const residual = rows.times(mean);
      addScaled(residual, -1, values);
      let root: Matrix | undefined;
      const covarianceRoot = (): Matrix => (root ??= factor.inverseRoot());

      return {
        mean,
        ...misfit(residual, noise, count),
        logDeterminant: factor.logDeterminant(),
        jitter: factor.jitter,
        variances: () => covarianceRoot().rowSquaredNorms(),
        draw: (random) =>
          factor.solveUpper(random.normals(size)).map((entry, j) => entry + mean[j]),
        posterior: () => FactoredPosterior.fromRoot(mean, noise, covarianceRoot()),
      };
    },
  };
}

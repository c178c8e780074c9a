// The effects of a model that has no coefficients: the least-squares fit of the listed effects to its response, over a balanced
// sample of settings. That is a linear function of the response, and so has a posterior.

import { type Belief, FactoredPosterior } from '#inference';
import {
  Cholesky,
  clamp,
  eigenpairs,
  gram,
  Matrix,
  multiply,
  Random,
  sum,
  transpose,
  upTo,
} from '#numerics';
import type { Effects, Modelling } from '../../models/modelling.js';
import type { Factor } from '../factor.js';
import { effectsOf, termsOf, writeRow } from './terms.js';

/** Interactions are listed if they leave at most this many columns. */
const MOST_COLUMNS = 120;
const [FEWEST_SETTINGS, SETTINGS_FOR_A_COLUMN, MOST_SETTINGS] = [300, 6, 2000];

/** The sample and its projector depend on the factors alone, so they serve every belief. */
export function effectProjector(
  factors: readonly Factor[],
  rowsOf: Modelling['rowsOf'],
): (belief: Belief) => Effects {
  const [all, main] = [true, false].map((interactions) => termsOf(factors, interactions));
  const [wide, narrow] = [all, main].map((terms) => 1 + sum(terms.map(({ size }) => size)));
  const [terms, size] = wide <= MOST_COLUMNS ? [all, wide] : [main, narrow];
  const count = clamp(SETTINGS_FOR_A_COLUMN * size, FEWEST_SETTINGS, MOST_SETTINGS);
  const random = new Random('effects');
  const columns = factors.map((factor) =>
    random.shuffled(
      upTo(count).map((i) => factor.valueAt(Math.floor(((i + 0.5) * factor.valueCount) / count))),
    ),
  );
  const sample = upTo(count).map((i) => ({
    settings: Object.fromEntries(factors.map(({ name }, j) => [name, columns[j][i]])),
  }));
  const design = new Matrix(count, size);
  sample.forEach(({ settings }, i) => writeRow(design.row(i), factors, terms, settings));

  // A category's indicators sum to 0, so the normal equations need a little help.
  const root = Cholesky.of(gram(transpose(design)).addToDiagonal(1e-8 * count)).inverseRoot();
  const projector = multiply(root, multiply(transpose(root), transpose(design)));
  const rows = rowsOf(sample);
  // Under a unit covariance, a row's covariance with an effect is its product with that effect's weights.
  const ofUnit = effectsOf(factors, terms, {
    posterior: FactoredPosterior.fromRoot(
      new Float64Array(size),
      1,
      new Matrix(size, size).addToDiagonal(1),
    ),
  });

  return (belief) => {
    const at = belief.at(rows);
    const covariance = multiply(
      multiply(projector, belief.covariance(at, at)),
      transpose(projector),
    );
    const roots = eigenpairs(covariance).map(({ value, vector }) =>
      vector.map((entry) => entry * Math.sqrt(Math.max(value, 0))),
    );
    const { estimates } = effectsOf(factors, terms, {
      posterior: FactoredPosterior.fromRoot(
        projector.times(at.means),
        1,
        Matrix.fromRows(roots).transposed(),
      ),
    });
    return {
      estimates,
      unlisted: wide - size,
      covarianceWith: (responses) =>
        ofUnit.covarianceWith({
          ...responses,
          rows: multiply(belief.covariance(responses, at), transpose(projector)),
        }),
    };
  };
}

// The posterior over the listed supports is a mixture of Gaussians. The supports that were never visited have some probability
// too, and the inclusion that the list lacks on that account goes back in as prior variance.

import { addScaled, Cholesky, gram, Matrix, multiply } from '#numerics';
import type { Posterior, Rival } from '../../engine.js';
import { gaussianPosterior, onColumns } from '../../gaussian/given-variances.js';
import { mixtureGain } from '../../gaussian/mixture.js';
import type { Data } from '../../model.js';

/** Each support here holds the coefficients that are never zero as well. */
export function mixturePosterior(
  { rows, values }: Data,
  rivals: readonly Rival[],
  { noise, slabs, unlisted }: { noise: number; slabs: Float64Array; unlisted: Float64Array },
): Posterior {
  const columns = rows.transposed();
  const mean = new Float64Array(rows.columns);
  const parts = rivals.map(({ support, probability }) => {
    const { sds, factor, meanTimesNoise } = onColumns(columns, values, support, slabs, noise);
    const centre = meanTimesNoise.map((entry, a) => (entry * sds[a]) / noise);
    support.forEach((j, a) => (mean[j] += probability * centre[a]));
    return { support, weight: probability, centre, root: factor.inverseRoot().scaleRows(sds) };
  });

  const used = [...new Set(rivals.flatMap(({ support }) => support))];
  const places = new Map(used.map((j, place) => [j, place]));
  const covariance = new Matrix(used.length, used.length);
  for (const { support, weight, centre, root } of parts) {
    const [own, at] = [gram(root), support.map((j) => places.get(j)!)];
    const apart = Float64Array.from(used, (j) => -mean[j]);
    at.forEach((place, a) => {
      apart[place] += centre[a];
      at.forEach(
        (other, b) => (covariance.data[place * used.length + other] += weight * own.get(a, b)),
      );
    });
    apart.forEach((entry, place) => addScaled(covariance.row(place), weight * entry, apart));
  }
  const { lower } = Cholesky.of(covariance);
  const root = new Matrix(rows.columns, used.length);
  used.forEach((j, place) => root.row(j).set(lower.row(place)));

  const rest = gaussianPosterior(rows, mean, unlisted, noise);
  return rest.plus(1, root).withGains((queries) => {
    const beyond = rest.rowVariances(queries);
    const predictions = parts.map(({ support, centre, root: own }) => {
      const picked = queries.columnsAt(support);
      return {
        means: picked.times(centre),
        variances: multiply(picked, own).rowSquaredNorms(),
      };
    });
    return beyond.map((extra, i) =>
      mixtureGain(
        predictions.map(({ means, variances }, c) => ({
          weight: parts[c].weight,
          mean: means[i],
          variance: variances[i] + extra,
        })),
        noise,
      ),
    );
  });
}

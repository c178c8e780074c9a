// A prediction at inputs that are themselves Gaussian (Quiñonero-Candela, §4.1). With l = E[φ] and L = E[φφᵀ], its mean is
// μᵀl, and its variance is the model's own, averaged, plus μᵀ(L − llᵀ)μ.

import { dot, gram, Matrix, upTo } from '#numerics';
import { kernelsOf } from './basis.js';
import type { Basis } from './fitted.js';
import type { Predictor } from './prediction.js';

/** L, for the basis with a first column of 1 whether it has one or not. So its first row is l. */
function secondMoments(basis: Basis, centre: Float64Array, variances: Float64Array): Matrix {
  if (basis.type === 'linear') {
    const means = Float64Array.of(1, ...centre);
    return Matrix.of(
      means.length,
      means.length,
      (a, b) => means[a] * means[b] + (a === b && a > 0 ? variances[a - 1] : 0),
    );
  }
  const kernels = kernelsOf(basis);
  // The constant is a kernel whose scales are 0.
  const [centres, scales] = [kernels.centres, kernels.scales].map((each) =>
    Matrix.stacked(new Matrix(1, each.columns), each),
  );
  return Matrix.of(centres.rows, centres.rows, (a, b) => {
    let [exponent, widening] = [0, 1];
    for (let k = 0; k < centre.length; k++) {
      const total = scales.get(a, k) + scales.get(b, k);
      if (total === 0) continue;
      const middle =
        (scales.get(a, k) * centres.get(a, k) + scales.get(b, k) * centres.get(b, k)) / total;
      const wider = 1 + 2 * total * variances[k];
      exponent +=
        ((scales.get(a, k) * scales.get(b, k)) / total) *
          (centres.get(a, k) - centres.get(b, k)) ** 2 +
        (total * (centre[k] - middle) ** 2) / wider;
      widening *= wider;
    }
    return Math.exp(-exponent) / Math.sqrt(widening);
  });
}

/** For each output, at one query. A further kernel's part, and the scales', are taken at the query's mean. */
export function atUncertainInput(
  predictor: Predictor,
  centre: Float64Array,
  variances: Float64Array,
): { mean: number; variance: number }[] {
  const {
    fitted: { basis, noise, remainder, memory },
    weights,
  } = predictor;
  const covariance = gram(predictor.root);
  if (remainder && !memory)
    gram(predictor.remainderRoot).data.forEach(
      (entry, at) => (covariance.data[at] -= remainder.amplitude * entry),
    );
  const skipped = Number(!basis.hasConstant);
  const [wide, exact] = [variances, variances.map(() => 0)].map((each) =>
    secondMoments(basis, centre, each),
  );
  const [second, plain] = [wide, exact].map((all) =>
    Matrix.of(weights.rows, weights.rows, (a, b) => all.get(a + skipped, b + skipped)),
  );
  const usual = predictor.at(new Matrix(1, centre.length, centre));
  const modelVariance =
    usual.variances[0] + dot(covariance.data, second.data) - dot(covariance.data, plain.data);
  return upTo(noise.length).map((output) => {
    const own = weights.transposed().row(output);
    const mean = dot(own, wide.row(0).subarray(skipped));
    return {
      mean: usual.means.data[output] + mean - dot(own, exact.row(0).subarray(skipped)),
      variance:
        Math.max(noise[output][output] * modelVariance, 0) +
        Math.max(dot(own, second.times(own)) - mean * mean, 0),
    };
  });
}

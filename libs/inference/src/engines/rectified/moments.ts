// The four E-steps of rectified sparse Bayesian learning (Nalci, Fedorov, Al-Shoukairi, Liu and Rao, IEEE Trans. Signal
// Process. 66:3124, 2018). Each prior is the positive half of N(0, variance), so the posterior is a Gaussian cut to an orthant.

import { normalTail, type Random } from '#numerics';
import { conditionerOf } from '../../gaussian/conditional.js';
import type { Moments } from '../../gaussian/sites.js';
import type { Data } from '../../model.js';
import { sampled } from './sampler.js';

/** Of a half-normal of unit scale. */
export const HALF = { mean: Math.sqrt(2 / Math.PI), variance: 1 - 2 / Math.PI };
const GAMP = { damping: 0.3, sweeps: 15 };

/** From the prior's variances and the noise, to the posterior's moments. It may carry on from its last call. */
export type EStep = (variances: Float64Array, noise: number) => Moments;

/** Coefficients that are `held` may have either sign. */
export type Method = (data: Data, held: readonly boolean[], random: Random) => EStep;

/** Each Gaussian, cut to its positive part. */
export function truncated({ mean, variance }: Moments, held: readonly boolean[]): Moments {
  const cut = { mean: mean.slice(), variance: variance.slice() };
  variance.forEach((spread, j) => {
    if (held[j] || spread === 0) return;
    const sd = Math.sqrt(spread);
    const tail = normalTail(-mean[j] / sd);
    cut.mean[j] = sd * tail.excess;
    cut.variance[j] = spread * tail.variance;
  });
  return cut;
}

/** Cuts each marginal on its own. */
const diagonal: Method = (data, held) => {
  const condition = conditionerOf(data);
  return (variances, noise) => truncated(condition(variances, noise), held);
};

/** The best linear estimate: each prior is replaced by the Gaussian of its mean and variance. */
const linear: Method = (data, held) => {
  const condition = conditionerOf(data);
  return (variances, noise) =>
    condition(
      variances.map((variance, j) => (held[j] ? variance : HALF.variance * variance)),
      noise,
      variances.map((variance, j) => (held[j] ? 0 : HALF.mean * Math.sqrt(variance))),
    );
};

/** Damped message passing, which needs no factorisation. It expects rows of independent entries about zero. */
const messages: Method = ({ rows, values }, held) => {
  const squares = rows.map((entry) => entry * entry);
  let moments: Moments | undefined;
  let [pulls, smoothed] = [new Float64Array(rows.rows), new Float64Array(rows.columns)];
  const damped = (from: Float64Array, to: Float64Array): Float64Array<ArrayBuffer> =>
    from.map((entry, i) => entry + GAMP.damping * (to[i] - entry));
  return (variances, noise) => {
    moments ??= truncated({ mean: new Float64Array(rows.columns), variance: variances }, held);
    for (let sweep = 0; sweep < GAMP.sweeps; sweep++) {
      const [spreads, fitted] = [squares.times(moments.variance), rows.times(moments.mean)];
      const precisions = spreads.map((spread) => 1 / (spread + noise ** 2));
      const before = pulls;
      pulls = damped(
        pulls,
        precisions.map(
          (precision, i) => precision * (values[i] - fitted[i] + spreads[i] * before[i]),
        ),
      );
      smoothed = damped(smoothed, moments.mean);
      const [sparsities, shifts] = [squares.transposeTimes(precisions), rows.transposeTimes(pulls)];
      const variance = variances.map((prior, j) => prior / (1 + prior * sparsities[j]));
      const mean = variance.map((left, j) => left * (shifts[j] + sparsities[j] * smoothed[j]));
      moments = truncated({ mean, variance }, held);
    }
    return moments;
  };
};

export const methods = { diagonal, lmmse: linear, gamp: messages, mcmc: sampled };

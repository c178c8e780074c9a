// The site update of fractional expectation propagation (Seeger, JMLR 9:759, 2008, §3.3).
// `power` is the paper's η, and a cavity is its Q^{\i}. All sites are updated in parallel, from one
// factorisation.

import type { TiltedMoments } from '../potentials/potential.js';

/** A coefficient that the data say nothing about has a flat cavity; this stands in for it. */
const LEAST_CAVITY_FRACTION = 1e-12;

/**
 * A Laplace site far from zero wants no precision, which Woodbury's identity cannot take. Keeping
 * this fraction of the cavity's precision changes the variance by the same fraction.
 */
const LEAST_SITE_FRACTION = 1e-6;

/** An independent Gaussian for each coefficient. */
export interface Moments {
  readonly mean: Float64Array;
  readonly variance: Float64Array;
}

/** For each coefficient, the factor exp(shift·a − ½·precision·a²). */
export interface Sites {
  readonly precision: Float64Array;
  readonly shift: Float64Array;
}

/** Sites whose means are 0. */
export function centredSites(precision: Float64Array): Sites {
  return { precision, shift: new Float64Array(precision.length) };
}

/** Each marginal with `power` of its own site taken out. */
export function cavitiesOf(
  marginals: Moments,
  { precision, shift }: Sites,
  power: number,
): Moments {
  const variance = marginals.variance.map(
    (marginal, j) =>
      marginal / Math.max(1 - power * precision[j] * marginal, LEAST_CAVITY_FRACTION),
  );
  const mean = marginals.mean.map(
    (marginal, j) => marginal + power * (precision[j] * marginal - shift[j]) * variance[j],
  );
  return { mean, variance };
}

/** The sites that give each marginal the moments of its tilted distribution. */
export function matchingSites(
  cavities: Moments,
  tilted: readonly TiltedMoments[],
  power: number,
): Sites {
  const precision = cavities.variance.map(
    (variance, j) =>
      Math.max(1 / tilted[j].variance - 1 / variance, LEAST_SITE_FRACTION / variance) / power,
  );
  const shift = precision.map((entry, j) => tilted[j].slope / power + entry * tilted[j].mean);
  return { precision, shift };
}

/** The largest gap between a marginal and its tilted distribution, in standard deviations. */
export function mismatch({ mean, variance }: Moments, tilted: readonly TiltedMoments[]): number {
  return tilted.reduce((worst, moments, j) => {
    const resolution = Math.sqrt(variance[j]) + 1e-9 * Math.abs(mean[j]);
    const meanGap = Math.abs(moments.mean - mean[j]) / resolution;
    return Math.max(worst, meanGap, Math.abs(Math.sqrt(moments.variance / variance[j]) - 1));
  }, 0);
}

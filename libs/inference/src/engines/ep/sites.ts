// The site update of fractional expectation propagation (Seeger, JMLR 9:759, 2008, §3.3).
// `power` is the paper's η, and a cavity is its Q^{\i}. All sites are updated in parallel, from one
// factorisation.

import { logNormalDensity } from '#numerics';
import type { Sites } from '../../gaussian/solver.js';
import { groupIndices, type Model } from '../../model.js';
import type { TiltedMoments } from '../../potentials/potential.js';
import { priors } from '../../potentials/registry.js';

/** A coefficient that the data say nothing about has a flat cavity; this stands in for it. */
const LEAST_CAVITY_FRACTION = 1e-12;
/**
 * A Laplace site far from zero wants no precision, which Woodbury's identity cannot take. Keeping
 * this fraction of the cavity's precision changes the variance by the same fraction.
 */
const LEAST_SITE_FRACTION = 1e-6;

/** An independent Gaussian for each coefficient. */
export interface Marginals {
  readonly mean: Float64Array;
  readonly variance: Float64Array;
}

/** Sites with the priors' own means and variances. `scales` has the noise first. */
export function priorSites(model: Model, scales: Float64Array): Sites {
  const groups = groupIndices(model);
  const precision = new Float64Array(groups.length);
  const shift = new Float64Array(groups.length);
  groups.forEach((group, j) => {
    const { mean, variance } = priors[model.groups[group].type];
    precision[j] = 1 / (variance * scales[group + 1] ** 2);
    shift[j] = precision[j] * mean * scales[group + 1];
  });
  return { precision, shift };
}

/** Each marginal with `power` of its own site taken out. */
export function cavitiesOf(
  marginals: Marginals,
  { precision, shift }: Sites,
  power: number,
): Marginals {
  const variance = marginals.variance.map(
    (marginal, j) =>
      marginal / Math.max(1 - power * precision[j] * marginal, LEAST_CAVITY_FRACTION),
  );
  const mean = marginals.mean.map(
    (marginal, j) => marginal + power * (precision[j] * marginal - shift[j]) * variance[j],
  );
  return { mean, variance };
}

/** Each cavity times `power` of its true prior. */
export function tilt(
  model: Model,
  scales: Float64Array,
  cavities: Marginals,
  power: number,
): TiltedMoments[] {
  const tilted: TiltedMoments[] = [];
  model.groups.forEach(({ size, type }, group) => {
    const scale = scales[group + 1];
    const logNormaliser = power * Math.log(scale);
    for (let j = tilted.length, end = j + size; j < end; j++) {
      const unit = priors[type].tilt!(
        cavities.mean[j] / scale,
        cavities.variance[j] / (scale * scale),
        power,
      );
      tilted.push({
        logZ: unit.logZ - logNormaliser,
        mean: unit.mean * scale,
        variance: unit.variance * scale * scale,
        slope: unit.slope / scale,
      });
    }
  });
  return tilted;
}

/** The sites that give each marginal the moments of its tilted distribution. */
export function matchingSites(
  cavities: Marginals,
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
export function mismatch({ mean, variance }: Marginals, tilted: readonly TiltedMoments[]): number {
  return tilted.reduce((worst, moments, j) => {
    const resolution = Math.sqrt(variance[j]) + 1e-9 * Math.abs(mean[j]);
    const meanGap = Math.abs(moments.mean - mean[j]) / resolution;
    return Math.max(worst, meanGap, Math.abs(Math.sqrt(moments.variance / variance[j]) - 1));
  }, 0);
}

/**
 * The sites' part of the log evidence (appendix C). The rest is the log likelihood at the mean, plus
 * ½·log|2πΣ|. So arranged, the sites' own values, which can be huge, cancel out.
 */
export function logSiteEvidence(
  { mean, variance }: Marginals,
  cavities: Marginals,
  tilted: readonly TiltedMoments[],
  power: number,
): number {
  return tilted.reduce((total, { logZ }, j) => {
    const logCavity = logNormalDensity(mean[j], cavities.mean[j], cavities.variance[j]);
    return total + (logZ - logCavity + logNormalDensity(0, 0, variance[j])) / power;
  }, 0);
}

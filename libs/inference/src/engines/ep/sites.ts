// The model's priors as EP uses them: first sites, tilted moments and evidence (Seeger, JMLR 9:759, 2008).

import { logNormalDensity } from '#numerics';
import type { Moments, Sites } from '../../gaussian/sites.js';
import { groupIndices, type Model } from '../../model.js';
import type { TiltedMoments } from '../../potentials/potential.js';
import { priors } from '../../potentials/registry.js';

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

/** Each cavity times `power` of its true prior. */
export function tilt(
  model: Model,
  scales: Float64Array,
  cavities: Moments,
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

/**
 * The sites' part of the log evidence (appendix C). The rest is the log likelihood at the mean, plus
 * ½·log|2πΣ|. So arranged, the sites' own values, which can be huge, cancel out.
 */
export function logSiteEvidence(
  { mean, variance }: Moments,
  cavities: Moments,
  tilted: readonly TiltedMoments[],
  power: number,
): number {
  return tilted.reduce((total, { logZ }, j) => {
    const logCavity = logNormalDensity(mean[j], cavities.mean[j], cavities.variance[j]);
    return total + (logZ - logCavity + logNormalDensity(0, 0, variance[j])) / power;
  }, 0);
}

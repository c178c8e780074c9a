// t(z) = exp(−z) for z ≥ 0, and 0 below: a prior for coefficients that cannot be negative.

import { normalTail } from '#numerics';
import type { Potential, TiltedMoments } from './potential.js';

export interface OneSidedMoments extends TiltedMoments {
  /** logZ + cavityMean²/(2·cavityVariance), which both halves of a Laplace site share. */
  readonly logScaledZ: number;
}

/** N(z; m, v) · exp(−rate·z) on z ≥ 0 is a normal of mean m − rate·v, truncated at zero. */
export function oneSidedMoments(
  cavityMean: number,
  cavityVariance: number,
  rate: number,
): OneSidedMoments {
  const sd = Math.sqrt(cavityVariance);
  const threshold = rate * sd - cavityMean / sd;
  const tail = normalTail(threshold);
  return {
    logZ:
      threshold < 0
        ? tail.logMass + rate * ((rate * cavityVariance) / 2 - cavityMean)
        : tail.logScaledMass - cavityMean ** 2 / (2 * cavityVariance),
    logScaledZ: tail.logScaledMass,
    mean: sd * tail.excess,
    variance: cavityVariance * tail.variance,
    slope:
      threshold < 0
        ? (tail.excess + threshold) / sd - rate
        : (sd * tail.excess - cavityMean) / cavityVariance,
  };
}

export const oneSided: Potential = {
  mean: 1,
  variance: 1,
  logDensity: (z) => (z >= 0 ? -z : -Infinity),
  tilt: oneSidedMoments,
};

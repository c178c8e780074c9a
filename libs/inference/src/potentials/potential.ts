import type { Random } from '#numerics';

/** The moments of N(z; cavityMean, cavityVariance) · t(z)^power. */
export interface TiltedMoments {
  readonly logZ: number;
  readonly mean: number;
  readonly variance: number;
  /** ∂logZ/∂cavityMean, which equals (mean − cavityMean)/cavityVariance but does not cancel. */
  readonly slope: number;
}

/** A normalised density t(z) of unit scale. A coefficient of scale s has the prior t(a/s)/s. */
export interface Potential {
  readonly mean: number;
  readonly variance: number;
  logDensity(z: number): number;
  tilt(cavityMean: number, cavityVariance: number, power: number): TiltedMoments;
  /** For a mixture of centred Gaussians: a draw of the component's precision, given z. */
  readonly drawPrecision?: (z: number, random: Random) => number;
}

import type { Random } from '#numerics';

/** The moments of N(z; cavityMean, cavityVariance) · t(z)^power. */
export interface TiltedMoments {
  readonly logZ: number;
  readonly mean: number;
  readonly variance: number;
  /** ∂logZ/∂cavityMean, which equals (mean − cavityMean)/cavityVariance but does not cancel. */
  readonly slope: number;
}

/**
 * A potential written as t(s) = exp(β·s − penalty(‖s‖²)), with a concave penalty. Each tangent of the
 * penalty is then a Gaussian that lies below t (Nickisch, "Bayesian inference and experimental design
 * for large generalised linear models", TU Berlin, 2010, §3.3).
 */
export interface GaussianBound {
  penalty(square: number): number;
  /** 2·penalty′: the precision of the Gaussian that touches at this square. */
  precision(square: number): number;
}

/** A normalised density t(z) of unit scale. A coefficient of scale s has the prior t(a/s)/s. */
export interface Potential {
  readonly mean: number;
  readonly variance: number;
  logDensity(z: number): number;
  /** For expectation propagation. */
  readonly tilt?: (cavityMean: number, cavityVariance: number, power: number) => TiltedMoments;
  /** For the double loop. */
  readonly bound?: GaussianBound;
  /** For a mixture of centred Gaussians: a draw of the component's precision, given z. */
  readonly drawPrecision?: (z: number, random: Random) => number;
}

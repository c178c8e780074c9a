// t(z) = ½·exp(−|z|), the sparsity prior. Its tilted distribution is a mixture of two truncated
// normals (Seeger, JMLR 9:759, 2008, appendix A).

import type { Random } from '#numerics';
import { oneSidedMoments } from './one-sided.js';
import type { GaussianBound, Potential, TiltedMoments } from './potential.js';

/** The moments of N(a; cavityMean, cavityVariance) · exp(−rate·|a|). */
export function laplaceMoments(
  cavityMean: number,
  cavityVariance: number,
  rate: number,
): TiltedMoments {
  const sign = cavityMean < 0 ? -1 : 1;
  const near = oneSidedMoments(sign * cavityMean, cavityVariance, rate);
  const far = oneSidedMoments(-sign * cavityMean, cavityVariance, rate);
  const odds = Math.exp(far.logScaledZ - near.logScaledZ);
  const nearWeight = 1 / (1 + odds);
  const farWeight = odds * nearWeight;
  return {
    logZ: near.logZ + Math.log1p(odds),
    mean: sign * (nearWeight * near.mean - farWeight * far.mean),
    variance:
      nearWeight * near.variance +
      farWeight * far.variance +
      nearWeight * farWeight * (near.mean + far.mean) ** 2,
    slope: -sign * rate * (nearWeight - farWeight),
  };
}

/**
 * Given z, the precision is inverse Gaussian with mean 1/|z| and shape 1 (Park and Casella, JASA
 * 103:681, 2008). Drawn as by Michael, Schucany and Haas, in a form that stays finite at z = 0.
 */
function drawPrecision(z: number, random: Random): number {
  const size = Math.abs(z);
  const half = random.normal() ** 2 / 2;
  const root = 1 / (size + half + Math.sqrt(half * (half + 2 * size)));
  return random.uniform() * (1 + size * root) <= 1 ? root : 1 / (size * size * root);
}

/** On a group, such as a pixel's complex differences, it is the isotropic potential exp(−‖s‖). */
export const laplaceBound: GaussianBound = {
  penalty: (square) => Math.sqrt(square) + Math.LN2,
  precision: (square) => 1 / Math.sqrt(square),
};

export const laplace: Potential = {
  mean: 0,
  variance: 2,
  logDensity: (z) => -Math.abs(z) - Math.LN2,
  tilt(cavityMean, cavityVariance, power) {
    const { logZ, mean, variance, slope } = laplaceMoments(cavityMean, cavityVariance, power);
    return { logZ: logZ - power * Math.LN2, mean, variance, slope };
  },
  bound: laplaceBound,
  drawPrecision,
};

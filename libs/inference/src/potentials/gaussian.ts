// t(z) = N(z; 0, 1): ridge regression, for which every engine is exact.

import { LOG_TWO_PI, logNormalDensity } from '#numerics';
import type { Potential } from './potential.js';

export const gaussian: Potential = {
  mean: 0,
  variance: 1,
  logDensity: (z) => logNormalDensity(z, 0, 1),
  tilt(cavityMean, cavityVariance, power) {
    const shrinkage = 1 / (1 + power * cavityVariance);
    const mean = shrinkage * cavityMean;
    return {
      logZ: (Math.log(shrinkage) - power * (mean * cavityMean + LOG_TWO_PI)) / 2,
      mean,
      variance: shrinkage * cavityVariance,
      slope: -power * mean,
    };
  },
  bound: { penalty: (square) => (square + LOG_TWO_PI) / 2, precision: () => 1 },
  drawPrecision: () => 1,
};

// The likelihood of a label c = ±1 is 1/(1 + exp(−c·s)) = exp(c·s/2 − log(2·cosh(s/2))). Its term has
// the tilt c/2 (Jaakkola and Jordan, Statistics and Computing 10:25, 2000).

import type { GaussianBound } from './potential.js';

export const logisticBound: GaussianBound = {
  penalty: (square) => Math.sqrt(square) / 2 + Math.log1p(Math.exp(-Math.sqrt(square))),
  precision: (square) =>
    square > 0 ? Math.tanh(Math.sqrt(square) / 2) / (2 * Math.sqrt(square)) : 1 / 4,
};

// Student's t with three degrees of freedom, the heaviest tail that has a variance. It shrinks large
// coefficients less than a Laplace prior does, but it is not log-concave: a fit finds a local optimum.

import type { GaussianBound, Potential } from './potential.js';

const FREEDOM = 3;
const LOG_NORMALISER = Math.log((Math.PI * Math.sqrt(FREEDOM)) / 2);

const bound: GaussianBound = {
  penalty: (square) => ((FREEDOM + 1) / 2) * Math.log1p(square / FREEDOM) + LOG_NORMALISER,
  precision: (square) => (FREEDOM + 1) / (FREEDOM + square),
};

export const studentT: Potential = {
  mean: 0,
  variance: FREEDOM / (FREEDOM - 2),
  logDensity: (z) => -bound.penalty(z * z),
  bound,
};

// The standard normal distribution and its tails, accurate however far out.

import erfcx from '@stdlib/math-base-special-erfcx';

export const LOG_TWO_PI = Math.log(2 * Math.PI);

/** Beyond this the closed forms cancel, and the continued fraction is exact to rounding. */
const FAR_TAIL = 8;
const FRACTION_DEPTH = 20;

export function logNormalDensity(x: number, mean: number, variance: number): number {
  return -0.5 * (LOG_TWO_PI + Math.log(variance) + (x - mean) ** 2 / variance);
}

/** The part of a standard normal variable z that lies above a threshold t. */
export interface NormalTail {
  /** log P(z > t) */
  readonly logMass: number;
  /** log P(z > t) + t²/2, which stays moderate as t grows. */
  readonly logScaledMass: number;
  /** E[z − t | z > t] */
  readonly excess: number;
  /** Var[z | z > t] */
  readonly variance: number;
}

export function normalTail(t: number): NormalTail {
  const halfSquare = (t * t) / 2;
  const scaledOuterMass = erfcx(Math.abs(t) * Math.SQRT1_2) / 2;
  const logMass =
    t < 0
      ? Math.log1p(-scaledOuterMass * Math.exp(-halfSquare))
      : Math.log(scaledOuterMass) - halfSquare;
  const logScaledMass = t < 0 ? logMass + halfSquare : Math.log(scaledOuterMass);
  if (t < FAR_TAIL) {
    const hazard = Math.exp(-logScaledMass - LOG_TWO_PI / 2);
    return { logMass, logScaledMass, excess: hazard - t, variance: 1 - hazard * (hazard - t) };
  }
  // Laplace's continued fraction: excess = 1/(t + rest), with rest = 2/(t + 3/(t + …)).
  let rest = 0;
  for (let k = FRACTION_DEPTH; k >= 2; k--) rest = k / (t + rest);
  const excess = 1 / (t + rest);
  return { logMass, logScaledMass, excess, variance: excess * (rest - excess) };
}

/** P(z < x) */
export function normalCumulative(x: number): number {
  return Math.exp(normalTail(-x).logMass);
}

/** Its inverse, by Newton's method on the logarithm, which is concave and so cannot be overshot twice. */
export function normalQuantile(probability: number): number {
  if (probability > 0.5) return -normalQuantile(1 - probability);
  let t = 0;
  for (let step = Infinity; Math.abs(step) > 1e-12; t += step) {
    const { logMass, excess } = normalTail(t);
    step = (logMass - Math.log(probability)) / (excess + t);
  }
  return -t;
}

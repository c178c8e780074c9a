// Between a belief's units and the user's.

import { clamp, normalCumulative, normalQuantile, sum } from '#numerics';
import type { Response } from '../fields.js';
import type { Reading } from '../results.js';

export interface Link {
  /** Effects are offset + unit·value: in the response's units, its logarithm's, or probits. */
  readonly offset: number;
  readonly unit: number;
  /** Increasing. For a yes/no response, it gives the probability of yes. */
  toUser(value: number): number;
  fromUser(value: number): number;
  /** The user's mean and standard deviation of a Gaussian value. */
  moments(mean: number, variance: number): { mean: number; sd: number };
}

/** A reading in a belief's units. With a side, the measurement lay above (1) or below (−1) the value. */
export interface Latent {
  readonly value: number;
  readonly side?: 1 | -1;
  readonly variance?: number;
}

/** Keeps a wild prediction on a log scale finite. */
const LARGEST_EXPONENT = 300;
const PROBIT_NODES = 64;

const exp = (exponent: number): number => Math.exp(Math.min(exponent, LARGEST_EXPONENT));

export function linkOf({ type, scale }: Response, offset: number, unit: number): Link {
  if (type === 'binary') return PROBIT;
  const effectOf = (value: number): number => offset + unit * value;
  if (scale !== 'log') {
    return {
      offset,
      unit,
      toUser: effectOf,
      fromUser: (value) => (value - offset) / unit,
      moments: (mean, variance) => ({ mean: effectOf(mean), sd: unit * Math.sqrt(variance) }),
    };
  }
  return {
    offset,
    unit,
    toUser: (value) => exp(effectOf(value)),
    fromUser: (value) => (Math.log(value) - offset) / unit,
    moments(mean, variance) {
      const logVariance = Math.min(unit ** 2 * variance, LARGEST_EXPONENT);
      const expected = exp(effectOf(mean) + logVariance / 2);
      return { mean: expected, sd: expected * Math.sqrt(Math.expm1(logVariance)) };
    },
  };
}

const PROBIT: Link = {
  offset: 0,
  unit: 1,
  toUser: normalCumulative,
  fromUser: normalQuantile,
  // Var Φ(f) = ∫ exp(−h²/(1 + sin θ)) dθ/2π from 0 to asin(v/(1 + v)), where h = mean/√(1 + v).
  moments(mean, variance) {
    const h = mean / Math.sqrt(1 + variance);
    const step = Math.asin(clamp(variance / (1 + variance), 0, 1)) / PROBIT_NODES;
    const heights = Array.from({ length: PROBIT_NODES }, (_, i) =>
      Math.exp((-h * h) / (1 + Math.sin((i + 0.5) * step))),
    );
    return { mean: normalCumulative(h), sd: Math.sqrt((sum(heights) * step) / (2 * Math.PI)) };
  },
};

export function latentOf(response: Response, link: Link, { value, sd, censored }: Reading): Latent {
  if (typeof value !== 'number') return { value: 0, side: value ? 1 : -1, variance: 1 };
  if (!censored && !sd) return { value: link.fromUser(value) };
  const spread = sd && sd / link.unit / (response.scale === 'log' ? value : 1);
  return {
    value: link.fromUser(value),
    ...(censored && { side: censored === 'above' ? 1 : -1 }),
    ...(spread && { variance: spread ** 2 }),
  };
}

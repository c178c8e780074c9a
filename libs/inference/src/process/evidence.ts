// The Gaussian model of some points: values ~ N(0, A), with A = K + the diagonal of their variances.

import { Cholesky, dot, LOG_TWO_PI, type Matrix, sum } from '#numerics';

/** What was measured at one row. */
export interface Point {
  /** The mean of its replicates; or, with a `side`, a threshold. */
  readonly value: number;
  readonly count: number;
  /** The replicates' sum of squares about their mean. */
  readonly scatter: number;
  /** Of a measurement, if known. Otherwise it is the learned noise's. */
  readonly variance?: number;
  /** Set if all that is known is that the measurement lay above (1) or below (−1) the value. */
  readonly side?: 1 | -1;
}

export interface Points {
  readonly rows: Matrix;
  readonly points: readonly Point[];
}

/** A Gaussian stand-in for each point: its value, and what its variance has beyond the noise. */
export interface Sites {
  readonly values: Float64Array;
  readonly variances: Float64Array;
}

export function noiseVariances(points: readonly Point[], noise: number): Float64Array {
  return Float64Array.from(points, ({ variance = noise ** 2, count }) => variance / count);
}

export class Solution {
  readonly factor: Cholesky;
  /** A⁻¹·values */
  readonly pull: Float64Array;

  /** Takes over `prior`, of which it reads the lower triangle. */
  constructor(
    prior: Matrix,
    private readonly points: readonly Point[],
    private readonly noise: number,
    readonly sites: Sites,
  ) {
    this.factor = Cholesky.of(
      prior.addToDiagonal(noiseVariances(points, noise)).addToDiagonal(sites.variances),
    );
    this.pull = this.factor.solve(sites.values);
  }

  /** Of the sites' values, and of the replicates about their means. */
  logDensity(): number {
    const { factor, pull, sites, noise } = this;
    const replicates = this.points.map(
      ({ count, scatter }) =>
        (count - 1) * (LOG_TWO_PI + 2 * Math.log(noise)) + Math.log(count) + scatter / noise ** 2,
    );
    const means = dot(pull, sites.values) + factor.logDeterminant() + pull.length * LOG_TWO_PI;
    return -(means + sum(replicates)) / 2;
  }

  /**
   * Each point's measurement as the other points predict it (Rasmussen and Williams, "Gaussian processes
   * for machine learning", 2006, eq. 5.12). This is also EP's cavity.
   */
  heldOut(): Sites {
    const { sites, pull } = this;
    const precisions = this.factor.inverseRoot().rowSquaredNorms();
    return {
      values: precisions.map((precision, i) => sites.values[i] - pull[i] / precision),
      variances: precisions.map((precision, i) => 1 / precision - sites.variances[i]),
    };
  }
}

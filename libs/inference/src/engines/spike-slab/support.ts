// A coefficient is zero, or else comes from its slab N(0, variance). A support is a prior over which are zero.

import { sigmoid } from '#numerics';
import { type Cavities, logBayesFactor } from '../../gaussian/conditional.js';
import type { Moments } from '../../gaussian/sites.js';

/** Of one task's coefficients: their cavities times their true prior. */
export interface Tilted extends Moments {
  readonly inclusion: Float64Array;
}

export interface Support {
  /** The share of coefficients that it expects before any data. */
  readonly share: number;
  /** It also takes a step in learning its own parameters. */
  tilt(tasks: readonly Cavities[], slabs: Float64Array): Tilted[];
  /** Each task's shares in the clusters, if it has any. */
  readonly clusters?: () => number[][];
}

export const USUAL_SHARE = 0.2;

export function logFactors({ sparsities, qualities }: Cavities, slabs: Float64Array): Float64Array {
  return slabs.map((slab, j) => logBayesFactor(sparsities[j], qualities[j], slab));
}

export function tiltedBy(
  { sparsities, qualities }: Cavities,
  slabs: Float64Array,
  inclusion: Float64Array,
): Tilted {
  const inSlab = slabs.map((slab, j) => slab / (1 + slab * sparsities[j]));
  return {
    inclusion,
    mean: inclusion.map((chance, j) => chance * inSlab[j] * qualities[j]),
    variance: inclusion.map(
      (chance, j) => chance * (inSlab[j] + (1 - chance) * (inSlab[j] * qualities[j]) ** 2),
    ),
  };
}

export const logOddsOf = (chance: number): number => Math.log(chance / (1 - chance));

/** The usual share counts for this many coefficients. */
const PRIOR_COUNT = 4;

/** The share of coefficients that best explains their Bayes factors, by EM. */
export function learnedShare(factors: Float64Array, start: number, steps: number): number {
  let share = start;
  for (let step = 0; step < steps; step++) {
    const logOdds = logOddsOf(share);
    const total = factors.reduce((sofar, factor) => sofar + sigmoid(factor + logOdds), 0);
    share = (total + PRIOR_COUNT * USUAL_SHARE) / (factors.length + PRIOR_COUNT);
  }
  return share;
}

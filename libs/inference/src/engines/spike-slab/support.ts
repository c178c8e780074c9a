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

/** All zeros, to be filled in. */
export function blankTilted(size: number): Tilted {
  const [inclusion, mean, variance] = [0, 1, 2].map(() => new Float64Array(size));
  return { inclusion, mean, variance };
}

/** One support on some coefficients, and another on the rest. */
export function sideBySide(
  parts: readonly (readonly [Support, readonly number[]])[],
): Pick<Support, 'tilt'> {
  const used = parts.filter(([, places]) => places.length > 0);
  if (used.length === 1) return used[0][0];
  return {
    tilt(tasks, slabs) {
      const whole = tasks.map(() => blankTilted(slabs.length));
      for (const [support, places] of used) {
        const picked = (values: Float64Array): Float64Array =>
          Float64Array.from(places, (j) => values[j]);
        const own = tasks.map((each): Cavities => ({
          sparsities: picked(each.sparsities),
          qualities: picked(each.qualities),
        }));
        support.tilt(own, picked(slabs)).forEach((tilted, t) => {
          for (const part of ['inclusion', 'mean', 'variance'] as const)
            places.forEach((j, at) => (whole[t][part][j] = tilted[part][at]));
        });
      }
      return whole;
    },
  };
}

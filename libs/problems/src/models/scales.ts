// From a definition's `model` to the scales of a Model. What the user leaves out is learned, under a
// weak prior about a guess that is proportional to the data, so that units never matter.

import { known, type PriorGroup, priors, type Scale } from '#inference';
import { type Prior, SMALLEST } from '../fields.js';

/** The size of the responses, and whether the data really showed it. */
export interface Magnitude {
  readonly size: number;
  readonly measured: boolean;
}

/** `size` if there is any; else a stand-in, from which nothing can be learned. */
export function magnitude(size: number, fallback: number): Magnitude {
  return size > SMALLEST
    ? { size, measured: true }
    : { size: fallback > SMALLEST ? fallback : 1, measured: false };
}

export function givenOrLearned(
  given: number | undefined,
  guess: Scale,
  { measured }: Magnitude,
): Scale {
  if (given !== undefined) return known(given);
  return measured ? guess : known(guess.guess);
}

/** The prior's scale, if the definition gives it. */
export function givenScale(prior: Prior): number | undefined {
  if (prior.type === 'gaussian') return prior.sd;
  if (prior.type === 'student-t') return prior.scale;
  return prior.rate === undefined ? undefined : 1 / prior.rate;
}

/** The scale at which a prior of this type has the given root mean square. */
export function scaleFor(type: PriorGroup['type'], rootMeanSquare: number): number {
  const { mean, variance } = priors[type];
  return rootMeanSquare / Math.sqrt(variance + mean * mean);
}

/** A prior as a definition would state it. */
export function describePrior(type: PriorGroup['type'], scale: number): Prior {
  if (type === 'student-t') return { type, scale };
  return type === 'gaussian' ? { type, sd: scale } : { type, rate: 1 / scale };
}

export function magnitudeWarnings(
  { measured }: Magnitude,
  noise?: number,
  prior?: Prior,
): string[] {
  if (measured || (noise !== undefined && prior && givenScale(prior) !== undefined)) return [];
  return [
    'No two results differ yet, so the size of the noise and of the effects is a guess. Suggestions ' +
      'are sound, but standard deviations and intervals mean little until the results vary.',
  ];
}

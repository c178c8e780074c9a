// The priors of the listed effects. Before any learning, the variance of the results is taken to divide
// between main effects, interactions and noise in fixed shares. Noise includes all that the listed
// effects cannot express, which is why its share is not small.

import { known, type PriorGroup } from '#inference';
import { mean, standardDeviation, sum } from '#numerics';
import type { Formulation } from '../../models/sparse.js';
import {
  givenOrLearned,
  givenScale,
  magnitude,
  magnitudeWarnings,
  scaleFor,
} from '../../models/scales.js';
import type { FactorsDefinition } from '../definition.js';
import type { Term } from './terms.js';

const ORDERS = [
  { name: 'main effects', share: 0.6 },
  { name: 'interactions', share: 0.3 },
];
const NOISE_SHARE = 0.1;
const EFFECT_SPREAD = 0.7;
const NOISE_SPREAD = 0.7;
/** A typical mean square of one factor's columns, summed over them. */
const COLUMN_POWER = 0.65;
/** In standard deviations of the results: wide enough to leave the intercept to the data. */
const INTERCEPT_SD = 3;

export function formulate(
  { noise, prior = { type: 'laplace' } }: NonNullable<FactorsDefinition['model']>,
  terms: readonly Term[],
  values: Float64Array,
): Formulation {
  const offset = values.length > 0 ? mean(values) : 0;
  const variation = values.some((value) => value !== values[0]) ? standardDeviation(values) : 0;
  const fallback =
    givenScale(prior) ?? (noise === undefined ? Math.abs(offset) : noise / Math.sqrt(NOISE_SHARE));
  const signal = magnitude(variation, fallback);

  const effects = ORDERS.flatMap(({ name, share }, index): PriorGroup[] => {
    const members = terms.filter(({ parents }) => parents.length === index + 1);
    if (members.length === 0) return [];
    const typical = signal.size * Math.sqrt(share / (members.length * COLUMN_POWER ** (index + 1)));
    const guess = { guess: scaleFor(prior.type, typical), spread: EFFECT_SPREAD };
    const size = sum(members.map((term) => term.size));
    return [
      {
        name,
        size,
        isUnordered: true,
        type: prior.type,
        scale: givenOrLearned(givenScale(prior), guess, signal),
      },
    ];
  });
  // Results can agree by chance far more closely than the given noise or prior would have them.
  const interceptScale = known(
    INTERCEPT_SD * Math.max(signal.size, noise ?? 0, givenScale(prior) ?? 0),
  );
  const noiseGuess = { guess: signal.size * Math.sqrt(NOISE_SHARE), spread: NOISE_SPREAD };

  return {
    model: {
      noise: givenOrLearned(noise, noiseGuess, signal),
      groups: [{ name: 'intercept', size: 1, type: 'gaussian', scale: interceptScale }, ...effects],
    },
    offset,
    warnings: magnitudeWarnings(signal, noise, prior),
  };
}

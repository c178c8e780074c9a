// From latent values to the user's terms.

import { gainOf } from '#design';
import {
  chanceMoments,
  entropyOf,
  expectedChance,
  labelBelief,
  labelGain,
  labelLinks,
} from '#inference';
import { Matrix, normalQuantile, reachOf, sum, upTo } from '#numerics';
import type { SparseMatrix } from '#operators';
import { chunksOf } from '../lists.js';
import type { Learned } from './learning.js';

const CHUNK = 2000;
const REACH = normalQuantile(0.95);

/** One item's, in each fit. */
export type Latents = readonly { readonly mean: number; readonly variance: number }[];

export interface ItemForecast {
  /** Of two classes, the chance of the second. Of more, that of the likeliest. */
  readonly mean: number;
  readonly sd: number;
  readonly interval: number[];
  /** Of each class. */
  readonly chances: number[];
}

export const indexRows = (places: ArrayLike<number>): Matrix =>
  new Matrix(places.length, 1, Float64Array.from(places));

export function latentsOf(
  { fits }: Learned,
  rows: SparseMatrix,
  places: readonly number[],
): Latents[] {
  const beliefs = fits.map((fit) => labelBelief(fit, rows));
  return chunksOf(places.length, CHUNK).flatMap((range) => {
    const some = indexRows(places.slice(...range));
    const projections = beliefs.map((belief) => belief.at(some));
    return upTo(some.rows).map((i) =>
      projections.map(({ means, variances }) => ({ mean: means[i], variance: variances[i] })),
    );
  });
}

export function chancesOf({ fits: [{ model }] }: Learned, latents: Latents): number[] {
  const chances = latents.map(({ mean, variance }) =>
    expectedChance(labelLinks[model.link!], mean, variance),
  );
  if (chances.length === 1) return [1 - chances[0], chances[0]];
  const total = sum(chances);
  return chances.map((chance) => (total > 0 ? chance / total : 1 / chances.length));
}

export const likeliest = (chances: readonly number[]): number =>
  chances.indexOf(Math.max(...chances));

export function forecastOf(learned: Learned, latents: Latents): ItemForecast {
  const {
    fits: [{ model, noise, freedom }],
    offset,
    unit,
  } = learned;
  if (!model.link) {
    const [{ mean, variance }] = latents;
    const margin = reachOf(freedom) * Math.sqrt(variance + noise ** 2 + learned.scatter);
    return {
      mean: offset + unit * mean,
      sd: unit * Math.sqrt(variance),
      interval: [mean - margin, mean + margin].map((each) => offset + unit * each),
      chances: [],
    };
  }
  const link = labelLinks[model.link];
  const chances = chancesOf(learned, latents);
  const shown = latents.length === 1 ? 1 : likeliest(chances);
  const { mean, variance } = latents[latents.length === 1 ? 0 : shown];
  const own = chanceMoments(link, mean, variance);
  // Among several classes, the odds of the interval's ends move as the normalisation moved the mean's.
  const odds = (chances[shown] * (1 - own.mean)) / (own.mean * (1 - chances[shown]));
  const shift = Number.isFinite(odds) && odds > 0 ? odds : 1;
  const interval = [-REACH, REACH].map((reach) => {
    const chance = link.chance(mean + reach * Math.sqrt(variance));
    return (shift * chance) / (shift * chance + 1 - chance);
  });
  const sd =
    own.sd * Math.sqrt((chances[shown] * (1 - chances[shown])) / (own.mean * (1 - own.mean)) || 0);
  return { mean: chances[shown], sd: Number.isFinite(sd) ? sd : 0, interval, chances };
}

/** In nats. No label tells more than its own entropy. */
export function gainFrom(learned: Learned, latents: Latents): number {
  const [{ model, noise }] = learned.fits;
  if (!model.link) return gainOf(latents[0].variance, noise ** 2);
  const gains = latents.map(({ mean, variance }) =>
    labelGain(labelLinks[model.link!], mean, variance),
  );
  return Math.min(sum(gains), entropyOf(chancesOf(learned, latents)));
}

// Which items to label next. Every item is screened by its mean, and a shortlist is scored in full.

import { chooseBatch, type Criterion, mostInformative, Outlook, varianceReduction } from '#design';
import { labelBelief, rowCountOf } from '#inference';
import { Random, sum, upTo } from '#numerics';
import type { PoolCriterion } from './definition.js';
import { type Knowledge, learn, type Learned } from './learning.js';
import {
  chancesOf,
  type ItemForecast,
  forecastOf,
  gainFrom,
  indexRows,
  type Latents,
} from './prediction.js';

/** A shortlist has at least this many items near a boundary, and this many drawn at random. */
const [NEAREST, DRAWN] = [400, 200];
const DRAWN_FOR_NUMBERS = 600;
const TARGETS = 600;
/** A kernel screens a sample of the pool, of this many pairs with labelled items. */
const MOST_PAIRS = 4e6;
const MOST_PENDING = 1000;

export interface ChoiceRequest extends Knowledge {
  readonly count: number;
  readonly pending: readonly number[];
  /** Never chosen. */
  readonly closed: readonly number[];
}

export interface ChosenItem {
  readonly place: number;
  readonly informationGain: number;
  readonly forecast: ItemForecast;
}

export function chooseItems(request: ChoiceRequest): ChosenItem[] {
  const { settings, features, count, pending, places, values } = request;
  const learned = learn(request);
  const random = new Random(settings.seed, 'choose', places.length, request.closed.length);
  const beliefs = learned.fits.map((fit) => labelBelief(fit, features.rows));
  const outlooks = beliefs.map((belief) => new Outlook(belief));
  for (const outlook of outlooks) outlook.plan(indexRows(pending.slice(-MOST_PENDING)));

  const size = rowCountOf(features.rows);
  const isTaken = new Uint8Array(size);
  for (const place of request.closed) isTaken[place] = 1;
  const open = size - sum(new Float64Array(isTaken));
  const hasBoundary = learned.classCount > 0 && values.length > 0;
  const shortlist = hasBoundary
    ? nearBoundaries(learned, beliefs, isTaken, Math.max(NEAREST, 3 * count), random)
    : [];
  const wanted = Math.min(
    open,
    Math.max(shortlist.length + (hasBoundary ? DRAWN : DRAWN_FOR_NUMBERS), 2 * count),
  );
  while (shortlist.length < wanted) {
    const place = random.index(size);
    if (isTaken[place] === 0) shortlist.push(place);
    isTaken[place] = 1;
  }

  const { criterion: asked = 'error' } = settings;
  // Without a label, all items are equally uncertain.
  const name: PoolCriterion = asked === 'least-certain' && values.length === 0 ? 'error' : asked;
  const targets = (): number[] =>
    size <= TARGETS
      ? upTo(size)
      : upTo(TARGETS).map((part) => Math.floor(((part + random.uniform()) * size) / TARGETS));
  const criterion =
    name === 'error'
      ? varianceReduction(indexRows(targets()))
      : name === 'least-certain'
        ? leastCertain(learned)
        : mostInformative;

  const before = outlooks.map(({ plannedMeans }) => plannedMeans.length);
  const batch = chooseBatch(
    outlooks,
    { shortlist, rowsOf: indexRows, keyOf: String },
    { count, random, criterion },
  ).map(({ candidate }) => candidate);
  const watches = outlooks.map((outlook) => outlook.watch(indexRows(batch)));
  return batch.map((place, i) => {
    const now = watches.map(({ projection }) => ({
      mean: projection.means[i],
      variance: projection.variances[i],
    }));
    const later = watches.map((watch, k) => {
      const explained = sum(
        watch
          .loadings()
          .slice(0, before[k] + i)
          .map((loading) => loading[i] ** 2),
      );
      return { mean: now[k].mean, variance: Math.max(now[k].variance - explained, 0) };
    });
    return { place, informationGain: gainFrom(learned, later), forecast: forecastOf(learned, now) };
  });
}

/** The open items whose two likeliest classes are closest. It marks them as taken. */
function nearBoundaries(
  { fits, values }: Learned,
  beliefs: readonly ReturnType<typeof labelBelief>[],
  isTaken: Uint8Array,
  count: number,
  random: Random,
): number[] {
  const room = fits[0].expansion
    ? Math.max(Math.round(MOST_PAIRS / values.length), count)
    : Infinity;
  const sample =
    room < isTaken.length
      ? [...new Set(upTo(room).map(() => random.index(isTaken.length)))]
      : undefined;
  const size = sample?.length ?? isTaken.length;
  const [best, second] = [
    new Float64Array(size).fill(fits.length === 1 ? 0 : -Infinity),
    new Float64Array(size).fill(-Infinity),
  ];
  for (const belief of beliefs) {
    const means = sample ? belief.means(indexRows(sample)) : belief.allMeans();
    for (let i = 0; i < size; i++) {
      second[i] = Math.max(second[i], Math.min(best[i], means[i]));
      best[i] = Math.max(best[i], means[i]);
    }
  }
  const margins = best.map((each, i) => (isTaken[sample?.[i] ?? i] ? Infinity : each - second[i]));
  const widest = Math.min(margins.toSorted()[Math.min(count, size) - 1], Number.MAX_VALUE);
  const [inside, onEdge]: number[][] = [[], []];
  for (let i = 0; i < size; i++)
    if (margins[i] <= widest) (margins[i] < widest ? inside : onEdge).push(sample?.[i] ?? i);
  const nearest = [...inside, ...random.shuffled(onEdge)].slice(0, count);
  for (const place of nearest) isTaken[place] = 1;
  return nearest;
}

/**
 * The chance of the second likeliest class over that of the first. It is multiplied by the share of the item's variance
 * that planned labels leave, which keeps a batch diverse.
 */
function leastCertain(learned: Learned): Criterion {
  return (watches) => {
    const doubts = watches[0].projection.means.map((_, i) => {
      const latents: Latents = watches.map(({ projection }) => ({
        mean: projection.means[i],
        variance: projection.variances[i],
      }));
      const [first, second] = chancesOf(learned, latents).toSorted((a, b) => b - a);
      return second / first;
    });
    return () => {
      const left = watches.map((watch) => watch.variances());
      return doubts.map((doubt, i) => {
        const share =
          sum(left.map((variances) => variances[i])) /
          sum(watches.map(({ projection }) => projection.variances[i]));
        return Math.log(doubt * share || Number.MIN_VALUE);
      });
    };
  };
}

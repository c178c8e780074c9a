// A pool's labels, fitted. Several classes are each fitted against the rest.

import {
  fitLabels,
  known,
  type LabelFit,
  type LabelModel,
  labelLinks,
  rowCountOf,
  rowsAt,
  type Scale,
  squaredDistances,
} from '#inference';
import { evenlySpread, groupedBy, mean, median, Random, standardDeviation, upTo } from '#numerics';
import { classesOf, MOST_CLASSES, type PoolSettings } from './definition.js';
import type { Features } from './features.js';

/** A Gaussian process is fitted to at most this many labels. */
export const MOST_KERNEL_LABELS = 2000;
/** The prior sd of a typical item's latent value, in widths of the link or in sds of the labels, and how loosely it is held. */
const [CLASS_SIGNAL, CLASS_SPREAD, SPREAD] = [3.5, 0.35, 1];
const NOISE_SHARE = 0.4;
const INTERCEPT_SD = 2;
/** Of the median distance between items. */
const LENGTH_SHARE = 0.7;

export interface Knowledge {
  readonly settings: PoolSettings;
  readonly features: Features;
  /** The place of each labelled item, and its number or the index of its class. */
  readonly places: readonly number[];
  readonly values: readonly number[];
}

/** Plain data. */
export interface Learned {
  readonly classCount: number;
  /** One for numbers or two classes, and otherwise one for each class. */
  readonly fits: readonly LabelFit[];
  /** A number is offset + unit·latent. */
  readonly offset: number;
  readonly unit: number;
  /** What a new label varies by, beyond the noise of the fitted ones. */
  readonly scatter: number;
  /** The labels that were fitted. */
  readonly values: readonly number[];
}

/**
 * Replicates share whatever the features miss about their item, so they are no independent evidence. Numbers count
 * by their mean, and a class counts once. `scatter` is the variance that averaging took out of a typical label.
 */
function merged(
  { places, values }: Knowledge,
  hasClasses: boolean,
): { labels: { place: number; value: number }[]; scatter: number } {
  const groups = groupedBy(places.keys(), (i) =>
    hasClasses ? places[i] * MOST_CLASSES + values[i] : places[i],
  );
  let scatter = 0;
  const labels = Array.from(groups.values(), (members) => {
    const all = members.map((i) => values[i]);
    const value = mean(all);
    scatter += mean(all.map((each) => (each - value) ** 2)) / groups.size;
    return { place: places[members[0]], value };
  });
  return { labels, scatter };
}

export function learn(knowledge: Knowledge): Learned {
  const { settings, features } = knowledge;
  const { model = {} } = settings;
  const classCount = classesOf(settings).length;
  const { labels, scatter } = merged(knowledge, classCount > 0);
  const count = Math.min(labels.length, model.kernel ? MOST_KERNEL_LABELS : Infinity);
  const kept = evenlySpread(labels.length, count).map((i) => labels[i]);
  const values = kept.map(({ value }) => value);
  const rows = rowsAt(
    features.rows,
    kept.map(({ place }) => place),
  );

  const offset = classCount === 0 && count > 0 ? mean(values) : 0;
  const unit =
    classCount > 0
      ? 1
      : (count > 1 && standardDeviation(values)) || model.noise || Math.abs(offset) || 1;
  const labelModel = modelOf(knowledge, classCount > 0, unit);
  const targets =
    classCount === 0
      ? [(value: number): number => (value - offset) / unit]
      : upTo(classCount)
          .slice(classCount === 2 ? 1 : 0)
          .map(
            (yes) =>
              (value: number): number =>
                value === yes ? 1 : -1,
          );
  return {
    classCount,
    offset,
    unit,
    scatter: scatter / unit ** 2,
    values,
    fits: targets.map((target) =>
      fitLabels(labelModel, { rows, values: Float64Array.from(values, target) }),
    ),
  };
}

function modelOf(
  { settings: { model = {} }, features }: Knowledge,
  hasClasses: boolean,
  unit: number,
): LabelModel {
  const {
    likelihood = 'logistic',
    prior = { type: 'gaussian' },
    noise,
    kernel,
    length,
    engine,
  } = model;
  const width = hasClasses ? labelLinks[likelihood].width : 1;
  const given = prior.type === 'gaussian' ? prior.sd : prior.rate && 1 / prior.rate;
  const guess =
    ((hasClasses ? CLASS_SIGNAL : 1) * width) /
    (kernel ? 1 : features.typicalLength) /
    (prior.type === 'laplace' ? Math.SQRT2 : 1);
  return {
    link: hasClasses ? likelihood : undefined,
    engine,
    noise: noise ? known(noise / unit) : { guess: NOISE_SHARE, spread: SPREAD },
    prior: prior.type,
    scale: given ? known(given / unit) : { guess, spread: hasClasses ? CLASS_SPREAD : SPREAD },
    interceptSd: INTERCEPT_SD * width,
    kernel: kernel && { name: kernel, length: length ? known(length) : lengthGuess(features) },
  };
}

function lengthGuess({ rows }: Features): Scale {
  const random = new Random('length');
  const some = rowsAt(
    rows,
    upTo(100).map(() => random.index(rowCountOf(rows))),
  );
  const squares = squaredDistances(some, some).data.filter((square) => square > 1e-12);
  return { guess: LENGTH_SHARE * Math.sqrt(squares.length > 0 ? median(squares) : 1), spread: 0.7 };
}

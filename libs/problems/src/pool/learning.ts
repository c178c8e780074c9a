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
import { mean, median, Random, standardDeviation, upTo } from '#numerics';
import { classesOf, type PoolSettings } from './definition.js';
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
  /** The labels that were fitted. */
  readonly values: readonly number[];
}

export function learn(knowledge: Knowledge): Learned {
  const { settings, features, places } = knowledge;
  const { model = {} } = settings;
  const classCount = classesOf(settings).length;
  const count = Math.min(places.length, model.kernel ? MOST_KERNEL_LABELS : Infinity);
  const kept = upTo(count).map((i) => Math.floor((i * places.length) / count));
  const values = kept.map((i) => knowledge.values[i]);
  const rows = rowsAt(
    features.rows,
    kept.map((i) => places[i]),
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

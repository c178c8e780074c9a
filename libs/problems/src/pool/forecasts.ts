// The routines that predict and score items.

import { Outlook } from '#design';
import { labelBelief, rowCountOf } from '#inference';
import { Matrix, upTo } from '#numerics';
import type { SparseMatrix } from '#operators';
import { type Features, scaled } from './features.js';
import { type Knowledge, learn, type Learned } from './learning.js';
import { RowBuilder } from './list.js';
import { type ItemForecast, forecastOf, gainFrom, indexRows, latentsOf } from './prediction.js';

/** An item's place, or the features of a new one. */
export type Subject = number | readonly number[];

export function forecastItems({
  subjects,
  ...knowledge
}: Knowledge & { subjects: readonly Subject[] }): ItemForecast[] {
  const learned = learn(knowledge);
  const { rows } = knowledge.features;
  const builder = new RowBuilder();
  const fresh = subjects.filter((subject) => typeof subject !== 'number');
  for (const features of fresh) {
    features.forEach((value, column) => builder.add(column, value));
    builder.endRow();
  }
  const ofItems = latentsOf(
    learned,
    rows,
    subjects.filter((subject) => typeof subject === 'number'),
  ).toReversed();
  const ofFresh = outside(learned, knowledge.features, builder.built()).toReversed();
  return subjects.map((subject) =>
    typeof subject === 'number' ? forecastOf(learned, ofItems.pop()!) : ofFresh.pop()!,
  );
}

/** Of items outside the pool. */
export function forecastRows(knowledge: Knowledge, rows: SparseMatrix): ItemForecast[] {
  return outside(learn(knowledge), knowledge.features, rows);
}

function outside(learned: Learned, { scaling }: Features, rows: SparseMatrix): ItemForecast[] {
  return latentsOf(learned, scaled([rows], scaling), upTo(rowCountOf(rows))).map((latents) =>
    forecastOf(learned, latents),
  );
}

/** A row for each item from `first` up to `end`: its mean, sd and interval, and then the chance of each class. */
export function forecastRange({
  learned,
  features,
  first,
  end,
}: {
  learned: Learned;
  features: Features;
  first: number;
  end: number;
}): Float64Array {
  const rows = latentsOf(
    learned,
    features.rows,
    upTo(end - first).map((i) => first + i),
  ).map((latents) => {
    const { mean, sd, interval, chances } = forecastOf(learned, latents);
    return [mean, sd, ...interval, ...chances];
  });
  return Matrix.fromRows(rows).data;
}

export function scoreItems({
  subjects,
  pending,
  ...knowledge
}: Knowledge & { subjects: readonly number[]; pending: readonly number[] }): number[] {
  const learned = learn(knowledge);
  const { rows } = knowledge.features;
  if (pending.length === 0)
    return latentsOf(learned, rows, subjects).map((latents) => gainFrom(learned, latents));
  const watches = learned.fits.map((fit) => {
    const outlook = new Outlook(labelBelief(fit, rows));
    outlook.plan(indexRows(pending));
    return outlook.watch(indexRows(subjects));
  });
  return subjects.map((_, i) =>
    gainFrom(
      learned,
      watches.map((watch) => ({ mean: watch.projection.means[i], variance: watch.variances()[i] })),
    ),
  );
}

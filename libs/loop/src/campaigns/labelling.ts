// Labels part of a fully labelled pool, and is judged on items that were kept out of it.

import { rowsAt } from '#inference';
import { mean, Random, rootMeanSquare, upTo } from '#numerics';
import { InputError, type Level, pool } from '#problems';
import { Study } from '../study.js';
import { type Campaign, courseOf, type Stage } from './course.js';

const TEST_SHARE = 0.3;

export interface LabelledItems {
  readonly rows: pool.ItemList['rows'];
  readonly labels: readonly Level[];
}

export interface Labelling {
  readonly definition: pool.PoolDefinition;
  readonly items: LabelledItems;
  /** Without them, each repeat keeps out 30% of the items. */
  readonly test?: LabelledItems;
}

export function splitOf(
  { definition, items, test }: Labelling,
  repeat: number,
): [pool: LabelledItems, test: LabelledItems] {
  if (test) return [items, test];
  const order = new Random(definition.seed + repeat, 'split').shuffled(upTo(items.labels.length));
  const kept = Math.ceil(TEST_SHARE * order.length);
  const part = (places: number[]): LabelledItems => ({
    rows: rowsAt(items.rows, places),
    labels: places.map((place) => items.labels[place]),
  });
  return [part(order.slice(kept)), part(order.slice(0, kept))];
}

export function labellingCampaign(input: Labelling & Campaign): Stage[] {
  const { strategy, repeat, budget } = input;
  const [items, test] = splitOf(input, repeat);
  if (budget > items.labels.length)
    throw InputError.at(
      ['budget'],
      `is ${budget} labels, but the pool has only ${items.labels.length} items beside those for testing`,
    );
  const definition = { ...input.definition, seed: input.definition.seed + repeat };
  const width = Math.max(items.rows.columns, test.rows.columns);
  const batches = pool.batchesOf({ rows: { ...items.rows, columns: width } });
  const study = Study.replay([
    { type: 'created', definition },
    ...batches.map((batch) => ({ type: 'listed' as const, items: batch })),
  ]);
  const features = pool.routines.prepareFeatures({ batches, width, settings: definition });
  const order = new Random(definition.seed, 'backtest').shuffled(upTo(items.labels.length));
  const classes = pool.classesOf(definition);
  const valueOf = (label: Level): number =>
    classes.length > 0 ? classes.indexOf(label) : Number(label);
  const truths = test.labels.map(valueOf);
  const places: number[] = [];

  function measure(count: number, done: number): void {
    const chosen =
      strategy === 'random'
        ? order.slice(done, done + count)
        : study.suggest({ count }).trials.map(({ item }) => Number(item) - 1);
    study.observe(chosen.map((place) => ({ item: place + 1, value: items.labels[place] })));
    places.push(...chosen);
  }

  return courseOf(input, measure, (): Record<string, number> => {
    const forecasts = pool.forecastRows(
      {
        settings: definition,
        features,
        places,
        values: places.map((place) => valueOf(items.labels[place])),
      },
      test.rows,
    );
    if (classes.length > 0) {
      const { accuracy, logLoss, error } = pool.calibrationOf(
        forecasts.map(({ chances }) => chances),
        truths,
      );
      return { error: 1 - accuracy, logLoss, calibrationError: error };
    }
    return {
      rmse: rootMeanSquare(forecasts.map((forecast, i) => forecast.mean - truths[i])),
      coverage: mean(
        forecasts.map(({ interval: [low, high] }, i) =>
          Number(low <= truths[i] && truths[i] <= high),
        ),
      ),
    };
  });
}

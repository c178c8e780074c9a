import { readFileSync } from 'node:fs';
import { type PoolOptions, readItems, readPool } from '#formats';
import { type LabelledItems, type Labelling, labellingCampaign, splitOf, type Stage } from '#loop';
import { mean, upTo } from '#numerics';
import { inParallel, type Level, pool } from '#problems';
import { dataFile, figure, onAllCores, peer, withError } from '../support.js';

const SEEDS = 10;

interface Case {
  readonly file: string;
  readonly test?: string;
  readonly options?: PoolOptions;
  readonly budget: number;
  readonly batch: number;
  /** How the peer prepares the features. */
  readonly scaling?: 'standard' | 'tf-idf' | 'none';
}

const CASES: readonly Case[] = [
  {
    file: 'wdbc.csv',
    options: { response: 'diagnosis' },
    budget: 50,
    batch: 1,
    scaling: 'standard',
  },
  { file: 'pcmac.libsvm', budget: 400, batch: 10, scaling: 'tf-idf' },
  { file: 'a9a.libsvm', test: 'a9a_test.libsvm', budget: 200, batch: 5, scaling: 'none' },
  { file: 'banana.csv', options: { response: 'Y', kernel: 'rbf' }, budget: 100, batch: 5 },
];

const bytesOf = (file: string): Uint8Array => readFileSync(dataFile(`classify/${file}`));

async function labellingOf({ file, test, options = {} }: Case): Promise<Labelling> {
  const { definition, items, labels } = await readPool('bench', bytesOf(file), options);
  const other = test === undefined ? undefined : await readItems(definition, bytesOf(test), {});
  return {
    definition,
    items: { rows: items.rows, labels: labels as Level[] },
    test: other && { rows: other.items.rows, labels: other.labels as Level[] },
  };
}

function forPeer({ rows, labels }: LabelledItems): object {
  return {
    starts: [...rows.rowStarts],
    indices: [...rows.columnIndices],
    values: [...rows.values],
    labels,
  };
}

export async function poolLabels(): Promise<void> {
  for (const data of CASES) {
    const { file, budget, batch, scaling } = data;
    const labelling = await labellingOf(data);
    const rows: Record<string, object> = {};
    for (const name of [...pool.criterion.options, 'random'] as const) {
      const definition = {
        ...labelling.definition,
        criterion: name === 'random' ? undefined : name,
      };
      const strategy = name === 'random' ? name : ('designed' as const);
      const courses = await onAllCores(
        inParallel(
          labellingCampaign,
          upTo(SEEDS).map((repeat) => ({
            ...labelling,
            definition,
            strategy,
            repeat,
            budget,
            batch,
            stages: [budget],
          })),
        ),
      );
      const all = (key: keyof Stage): number[] => courses.map(([end]) => end[key]);
      rows[name] = {
        'error %': withError(all('error').map((each) => 100 * each)),
        'log loss': figure(mean(all('logLoss'))),
        'calibration error': figure(mean(all('calibrationError'))),
      };
    }
    const splits = upTo(labelling.test ? 1 : SEEDS).map((repeat) =>
      splitOf(labelling, repeat).map(forPeer),
    );
    const errors =
      scaling &&
      peer<number[]>('least_certain', {
        splits,
        width: labelling.items.rows.columns,
        scaling,
        budget,
        batch,
        seeds: SEEDS,
      });
    if (errors) rows['scikit-learn'] = { 'error %': withError(errors.map((each) => 100 * each)) };
    console.log(`${file}, ${budget} labels in batches of ${batch}`);
    console.table(rows);
  }
}

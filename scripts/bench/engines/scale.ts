// `sonde fit` with no options, and at size.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { models } from '#loop';
import { mean, Random, rootMeanSquare, sum, upTo } from '#numerics';
import { costOfCommand } from '../measuring.js';
import { dataFile, figure, onAllCores, peer } from '../support.js';
import { type Cases, friedman, simulated, table } from './problems.js';
import { repeated, trial } from './trial.js';

const datasetOf = ({ inputs, outputs }: Cases): models.Dataset =>
  models.datasetOf(
    inputs.map((row, i) => ({
      ...Object.fromEntries(row.map((value, j) => [`x${j}`, value])),
      y: outputs[i][0],
    })),
  );

export async function enginesFit(): Promise<void> {
  const splits = repeated(5, friedman);
  const ours: { engine: string; error: number }[] = [];
  for (const [training, test] of splits) {
    const { model } = await onAllCores(
      models.fitTable(datasetOf(training), models.comparisonRequest.parse({ responses: ['y'] })),
    );
    const { predictions } = models.predictWithModel({ model, dataset: datasetOf(test) });
    ours.push({
      engine: model.engine,
      error: rootMeanSquare(predictions.map((each, i) => each.mean - test.outputs[i][0])),
    });
  }
  const theirs = peer<{ error: number }[]>('regression', { name: 'process', splits });
  console.table({
    'Friedman #1, RMSE': {
      ours: figure(mean(ours.map(({ error }) => error))),
      chosen: ours.map(({ engine }) => engine).join(' '),
      'scikit-learn': figure(theirs && mean(theirs.map(({ error }) => error))),
    },
  });
}

async function command(...args: string[]): Promise<object> {
  const { output, seconds, megabytes } = await costOfCommand([...args, '--json']);
  const { size, comparison } = JSON.parse(output) as {
    size: number;
    comparison: models.EngineComparison;
  };
  return {
    'held-out error': figure(comparison.scores[0].error),
    size,
    seconds: figure(seconds),
    'peak MB': figure(megabytes),
  };
}

export async function enginesScale(): Promise<void> {
  const random = new Random('scale');
  const weights = random.normals(30);
  const wide = simulated(
    [2000, 500],
    () => Array.from(random.normals(2000), (value) => Number(value.toFixed(3))),
    (row) => sum(upTo(30).map((j) => weights[j] * row[j])),
    1,
    random,
  );
  const { error, seconds } = trial(wide, 'sbl');
  const theirs = peer<{ error: number; seconds: number }[]>('regression', {
    name: 'ard',
    splits: [wide],
  })?.[0];
  console.table({
    '2,000 × 2,000, 30 true': {
      error: figure(error),
      seconds: figure(seconds),
      "ARD's error": figure(theirs?.error),
      "ARD's seconds": figure(theirs?.seconds),
      'times faster': figure(theirs && theirs.seconds / seconds),
    },
  });

  const folder = mkdtempSync(join(tmpdir(), 'sonde-'));
  try {
    const [{ inputs, outputs }, kin, out] = [
      table('regress/kin40k.csv.gz'),
      join(folder, 'kin.csv'),
      join(folder, 'model.json'),
    ];
    writeFileSync(
      kin,
      ['a,b,c,d,e,f,g,h,y', ...inputs.map((row, i) => [...row, ...outputs[i]].join())].join('\n'),
    );
    console.table({
      'kin40k, 512 supports': await command(
        'fit',
        kin,
        '--response',
        'y',
        '--engine',
        'sparse-gp',
        '--option',
        'supports=512',
        '--out',
        out,
      ),
      'leukemia, sbl': await command(
        'fit',
        dataFile('classify/leukemia.csv'),
        '--response',
        'class',
        '--engine',
        'sbl',
        '--out',
        out,
      ),
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

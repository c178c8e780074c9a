// What each option does on real tables.

import { split, table } from './problems.js';
import { averaged, repeated, showBeside, trial, trialApart } from './trial.js';

export function enginesOptions(): void {
  const [gasoline, abalone, leukemia] = [
    'regress/gasoline_nir.csv',
    'regress/abalone.tsv',
    'classify/leukemia.csv',
  ].map((name) => table(name));
  showBeside('Gasoline spectra, 45 rows', 20, (random) => split(gasoline, 45, random), [
    ['ep'],
    ['sbl'],
    ['sbl', { dial: 0 }],
    ['sbl', { lasso: true }],
    ['sbl', { graph: 'chain' }],
    ['sbl', { schedule: 'forward', most: 5 }],
  ]);
  showBeside('Abalone, 400 rows', 5, (random) => split(abalone, 400, random, 1000), [
    ['gp'],
    ['rvm'],
    ['rvm', { augment: false }],
    ['rvm', { schedule: 'sequential' }],
    ['rvm', { schedule: 'subspace' }],
    ['rvm', { schedule: 'forward' }],
    ['rvm', { dial: 'bic' }],
    ['rvm', { scales: 'inputs' }],
    ['adaptive'],
    ['adaptive', { local: true }],
    ['drvm'],
    ['rsfm'],
    ['sparse-gp', { supports: 30 }],
    ['sparse-gp', { supports: 30, augment: true }],
    ['eigen-gp'],
  ]);
  showBeside('Leukemia, 58 rows', 10, (random) => split(leukemia, 58, random), [
    ['sbl'],
    ['sbl', { schedule: 'quasi-newton' }],
  ]);

  // The three weights of an abalone's parts, from its size.
  const parts = {
    inputs: abalone.inputs.map((row) => row.slice(0, 5)),
    outputs: abalone.inputs.map((row) => row.slice(5)),
  };
  const results = repeated(5, (random) => {
    const both = split(parts, 200, random, 1000);
    return [trial(both, 'rvm'), trialApart(both, 'rvm')];
  });
  console.log('Three responses of abalone, 200 rows');
  console.table({
    together: averaged(results.map(([joint]) => joint)),
    apart: averaged(results.map(([, apart]) => apart)),
  });
}

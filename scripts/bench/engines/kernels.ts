// The experiments of the papers on learned kernels and on Gaussian processes.

import { atUncertainInput, Predictor } from '#inference';
import { logNormalDensity, mean, type Random, standardDeviation, upTo } from '#numerics';
import { figure } from '../support.js';
import {
  evenly,
  friedman,
  mackeyGlass,
  simulated,
  sinc,
  split,
  type Split,
  table,
  twoClasses,
} from './problems.js';
import { repeated, showBeside, trial } from './trial.js';

const doppler = (random: Random): Split =>
  simulated(
    [128, 1000],
    evenly(0, 1),
    ([x]) => Math.sqrt(x * (1 - x)) * Math.sin((2 * Math.PI * 1.01) / (x + 0.01)),
    0.1,
    random,
  );

export function enginesKernels(): void {
  showBeside('Friedman #1', 30, friedman, [
    ['rvm', { scales: 'inputs', augment: false }, '0.52 (0.27 squared), size 11.5'],
    ['rvm', { augment: false }, '1.67, size 59.4'],
    ['drvm', { augment: false }, '1.14, size 18, inputs 7'],
    ['gp'],
  ]);
  const diabetes = table('regress/diabetes.csv');
  showBeside('Diabetes, in halves (Heimsæter)', 10, (random) => split(diabetes, 221, random), [
    ['drvm', {}, '55.54'],
    ['rvm', {}, '61.24'],
  ]);
  // In sds of the input, a sample's spacing is 0.027.
  showBeside('Doppler (Tzikas)', 20, doppler, [
    ['adaptive', {}, 'the best'],
    ...[1.5, 2, 4].map(
      (spacings) => ['rvm', { width: Number((0.027 * spacings).toFixed(3)) }] as const,
    ),
  ]);
  showBeside(
    'Two classes that differ in their variances (Tzikas)',
    10,
    (random) =>
      twoClasses([200, 1000], (isYes) => [
        random.normal() * (isYes ? Math.sqrt(10) : 1),
        random.normal() * (isYes ? 1 : Math.sqrt(10)),
      ]),
    [['adaptive', { local: true }, 'size 2; the least error is 19.5']],
  );
  for (const inputs of [2, 30]) {
    const inputOf = (random: Random, isYes: boolean): number[] =>
      Array.from(
        random.normals(inputs),
        (noise, j) => noise + (j < 2 ? Math.SQRT1_2 * (isYes ? 1 : -1) : 0),
      );
    showBeside(
      `Two Gaussians in ${inputs} inputs (Mohsenzadeh et al.)`,
      5,
      (random) => twoClasses([200, 1000], (isYes) => inputOf(random, isYes)),
      [
        ['rsfm', {}, 'near 15.9'],
        ['rvm', {}, 'worse with more inputs'],
      ],
    );
  }
  const wdbc = table('classify/wdbc.csv');
  showBeside('wdbc, 300 rows (Mohsenzadeh et al.)', 3, (random) => split(wdbc, 300, random), [
    ['rsfm', {}, '3.3'],
  ]);
}

/** One step ahead, from lags that are known only to within a tenth of their sd. */
function uncertainLags(): void {
  const series = mackeyGlass(8000, 1);
  const [results] = repeated(1, (random) => {
    const [training, test] = split(series, 100, random, 200);
    const sd = standardDeviation(training.outputs.flat());
    const noisy = {
      ...training,
      outputs: training.outputs.map(([value]) => [value + sd * Math.sqrt(0.001) * random.normal()]),
    };
    const {
      fitted,
      standard,
      units: [unit],
    } = trial([noisy, test], 'gp');
    const [predictor, centre] = [new Predictor(fitted), mean(noisy.outputs.flat())];
    const lags = standard(
      test.inputs.map((row) => row.map((value) => value + 0.1 * sd * random.normal())),
    );
    return [0, 0.01].map((variance) =>
      mean(
        upTo(lags.rows).map((i) => {
          const [forecast] = atUncertainInput(
            predictor,
            lags.row(i),
            new Float64Array(16).fill(variance),
          );
          return -logNormalDensity(
            (test.outputs[i][0] - centre) / unit,
            forecast.mean,
            forecast.variance + fitted.noise[0][0],
          );
        }),
      ),
    );
  });
  console.log(
    `Mackey–Glass from uncertain lags, one step: the loss is ${figure(results[1])}, and ${figure(results[0])} if they are taken for exact.`,
  );
}

export function enginesProcesses(): void {
  const widerSinc = (random: Random): Split =>
    simulated(
      [100, 1000],
      (i, count) => evenly(count > 100 ? -12 : -10, count > 100 ? 12 : 10)(i, count),
      ([x]) => sinc(x),
      0.1,
      random,
    );
  showBeside(
    'Sinc (Quiñonero-Candela)',
    20,
    widerSinc,
    [4, 6, 9, 20].map((supports) => ['sparse-gp', { supports }, 'best near 8 to 10']),
  );
  const kin = table('regress/kin40k.csv.gz');
  showBeside(
    'kin40k, 2,000 rows (Quiñonero-Candela)',
    1,
    (random) => split(kin, 2000, random, 2000),
    [
      ['sparse-gp', { supports: 512 }, 'loss -0.42'],
      ['sparse-gp', { supports: 512, augment: true }, 'loss -0.59'],
      ['gp'],
    ],
  );
  const chirp = (random: Random): Split =>
    simulated(
      [200, 500],
      () => [3 * random.uniform()],
      ([x]) => x * Math.sin(x ** 3),
      0.5,
      random,
    );
  const splits = repeated(10, chirp);
  const outcomes = splits.map((each) => trial(each, 'eigen-gp', { supports: 14 }));
  const normalised = mean(
    outcomes.map(({ error }, i) => (error / standardDeviation(splits[i][1].outputs.flat())) ** 2),
  );
  console.log(
    `x·sin(x³), 14 supports: NMSE ${figure(normalised)} and loss ${figure(mean(outcomes.map(({ loss }) => loss)))}. Peng and Qi: 0.06 and 0.40.`,
  );
  uncertainLags();
}

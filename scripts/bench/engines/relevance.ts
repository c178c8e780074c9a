// The experiments of the papers on sparse Bayesian learning.

import { known, learnSparsely } from '#inference';
import { Cholesky, dot, gram, Matrix, median, multiply, Random, sum, upTo } from '#numerics';
import { figure } from '../support.js';
import {
  evenly,
  friedman,
  mackeyGlass,
  noisySinc,
  simulated,
  sinc,
  split,
  type Split,
  table,
} from './problems.js';
import { averaged, repeated, showBeside, trial, trialApart } from './trial.js';

function splineKernel(a: number, b: number): number {
  const least = Math.min(a, b);
  return 1 + a * b + a * b * least - ((a + b) / 2) * least ** 2 + least ** 3 / 3;
}

function noiseFreeSinc(): void {
  const [points, dense] = [100, 1000].map((count) =>
    upTo(count).flatMap((i) => evenly(-10, 10)(i, count)),
  );
  const columnAt = (m: number, x: number): number => (m === 0 ? 1 : splineKernel(points[m - 1], x));
  const targets = {
    values: Matrix.of(100, 1, (i) => sinc(points[i])),
    isBinary: false,
    noise: known(0.01),
  };
  const { support, solution } = learnSparsely({
    dictionary: Matrix.of(101, 100, (m, i) => columnAt(m, points[i])),
    targets,
    schedule: 'batch',
    random: new Random(0),
  });
  const worst = Math.max(
    ...dense.map((x) =>
      Math.abs(
        sum(support.columns.map((m, a) => solution.mean.data[a] * columnAt(m, x))) - sinc(x),
      ),
    ),
  );
  console.log(
    `Noise-free sinc on splines: ${support.columns.length} columns, largest error ${figure(worst)}. Tipping: 9, and 0.0070.`,
  );
}

/** Five shifted sincs, with correlated noise. The entropy loss is that of the noise's covariance. */
function severalOutputs(): void {
  const results = repeated(21, (random) => {
    const root = Matrix.of(5, 5, () => 0.05 * random.normal());
    const truth = gram(root).addToDiagonal(1e-3);
    const { lower } = Cholesky.of(truth);
    const [training, test] = [200, 500].map((count, isTest) => {
      const inputs = upTo(count).map((i) => evenly(-10, 10)(i, count));
      return {
        inputs,
        outputs: inputs.map(([x]) =>
          Array.from(
            lower.times(random.normals(5)),
            (noise, v) => sinc(x - v + 2) + (isTest ? 0 : noise),
          ),
        ),
      };
    });
    const joint = trial([training, test], 'rvm');
    const apart = trialApart([training, test], 'rvm');
    const lossOf = (estimate: Matrix): number =>
      dot(estimate.data, gram(Cholesky.of(truth).inverseRoot()).data) -
      Cholesky.of(estimate).logDeterminant() +
      Cholesky.of(truth).logDeterminant() -
      5;
    return [
      {
        ...joint,
        loss: lossOf(
          Matrix.of(5, 5, (a, b) => joint.fitted.noise[a][b] * joint.units[a] * joint.units[b]),
        ),
      },
      {
        ...apart,
        loss: lossOf(
          new Matrix(5, 5).addToDiagonal(
            Float64Array.from(
              apart.each,
              ({ fitted, units }) => fitted.noise[0][0] * units[0] ** 2,
            ),
          ),
        ),
      },
    ];
  });
  console.log(
    'Five outputs; 21 repeats. The loss is the entropy loss. Ha and Zhang: together has less loss and time, and more error and vectors.',
  );
  console.table({
    together: averaged(results.map(([joint]) => joint)),
    apart: averaged(results.map(([, apart]) => apart)),
  });
}

function falseDiscoveries(): void {
  const rows = [
    [1, 1.09],
    [5, 1.14],
    [10, 1.32],
    [20, 2.44],
    [100, 2.21],
  ].map(([inputs, paper]) => {
    const splits = repeated(100, (random) =>
      simulated(
        [20, 300],
        () => [...random.normals(inputs)],
        ([x]) => 3 * x,
        1,
        random,
      ),
    );
    const [plain, usual] = [{ dial: 0 }, undefined].map((options) =>
      figure(median(splits.map((each) => 1 + trial(each, 'sbl', options).error ** 2))),
    );
    return { inputs, 'dial=0': plain, default: usual, paper };
  });
  console.log(
    'One true input, 20 rows: the median squared error, with the noise of 1 (Jamil and ter Braak)',
  );
  console.table(rows);
}

/** Weights on the middle third of a 10×10 grid, drawn from the graph prior. */
function patch(random: Random): Split {
  const inside = upTo(34).map((i) => 33 + i);
  const isNeighbour = (a: number, b: number): boolean =>
    Math.abs(Math.floor(a / 10) - Math.floor(b / 10)) + Math.abs((a % 10) - (b % 10)) === 1;
  const precision = Matrix.of(34, 34, (a, b) =>
    a === b
      ? 0.5 + 10 * upTo(100).filter((other) => isNeighbour(inside[a], other)).length
      : -10 * Number(isNeighbour(inside[a], inside[b])),
  );
  const weights = multiply(
    Cholesky.of(precision).inverseRoot(),
    new Matrix(34, 1, random.normals(34)),
  ).data;
  return simulated(
    [60, 100],
    () => [...random.normals(100)],
    (image) => sum(inside.map((at, a) => weights[a] * image[at])),
    Math.sqrt(0.1),
    random,
  );
}

export function enginesRelevance(): void {
  showBeside('Sinc (Tipping)', 100, noisySinc, [['rvm', { augment: false }, '0.0326, size 6.7']]);
  noiseFreeSinc();
  const [ripley, ripleyTest] = ['train', 'test'].map((part) =>
    table(`classify/ripley_${part}.csv`),
  );
  showBeside(
    'Ripley, 100 rows (Tipping)',
    20,
    (random) => [split(ripley, 100, random)[0], ripleyTest],
    [['rvm'], ['rvm', { width: 1.3 }, '9.3, size 4']],
  );
  showBeside('Pima', 1, () => [table('classify/pima_train.csv'), table('classify/pima_test.csv')], [
    ['rvm', {}, '19.6, size 4'],
    ['rsfm', {}, '19.9'],
  ]);
  const series = mackeyGlass(8204, 6);
  showBeside(
    'Mackey–Glass, 2,400 rows (Quiñonero-Candela)',
    1,
    (random) => split(series, 2400, random),
    ['batch', 'subspace'].map((schedule) => [
      'rvm',
      { schedule, width: 4.47, augment: false },
      'subspace 10× faster',
    ]),
  );
  const wdbc = table('classify/wdbc.csv');
  showBeside('wdbc, for the Wisconsin set of Luo et al.', 5, (random) => split(wdbc, 455, random), [
    ['rvm', {}, '2.65, size 5'],
    ['rvm', { schedule: 'quasi-newton' }, '3.06, size 4'],
  ]);
  severalOutputs();
  falseDiscoveries();
  showBeside('A patch on a grid, 60 rows (Ganz et al.)', 30, patch, [
    ['sbl', { graph: '10x10' }, 'better; true size 34'],
    ['sbl', { dial: 0 }],
  ]);
  const withNoise = ([training, test]: Split, random: Random): Split => [
    training,
    { ...test, outputs: test.outputs.map(([value]) => [value + random.normal()]) },
  ];
  showBeside(
    'Friedman #1 without its square (Ostnes)',
    100,
    (random) => withNoise(friedman(random, [140, 60], 1), random),
    [
      ['sbl', { dial: 0 }, '2.239'],
      ['sbl', { lasso: true }, '2.218'],
    ],
  );
  const diabetes = table('regress/diabetes.csv');
  showBeside('Diabetes, 70% (Ostnes)', 100, (random) => split(diabetes, 309, random), [
    ['sbl', { dial: 0 }, '61.24'],
    ['sbl', { lasso: true }, '51.25'],
  ]);
}

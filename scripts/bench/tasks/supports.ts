// Spike and slab: the experiments of Kuzin, Wu et al. and Schniter et al.

import {
  Cholesky,
  clamp,
  dot,
  gram,
  Matrix,
  mean,
  median,
  norm,
  normalised,
  placeOfLargest,
  Random,
  softmax,
  sum,
  upTo,
} from '#numerics';
import { figure } from '../support.js';
import {
  errorOf,
  gaussianRows,
  type LinearModel,
  meansIn,
  measure,
  relativeError,
  sparseSignal,
  studyOf,
  taskName,
} from './simulation.js';

const decibels = (ratio: number): number | string => figure(10 * Math.log10(ratio));

/** Two groups whose borders wander, with about five coefficients of 100 between them. */
function driftingFrames(random: Random): Float64Array[] {
  const groups = [20, 70].map((start) => ({
    start: start + random.index(10),
    length: 1 + random.index(4),
  }));
  return upTo(50).map(() => {
    for (const group of groups) {
      const move = (): number => [-1, 0, 0, 0, 1][random.index(5)];
      const [left, right] = [move(), move()];
      group.start = clamp(group.start + left, 0, 95);
      group.length = clamp(group.length + right - left, 1, 4);
    }
    return sparseSignal(
      100,
      groups.flatMap(({ start, length }) => upTo(length).map((k) => start + k)),
      () => 100 * random.normal(),
    );
  });
}

function framesAt(rows: number): object {
  const models: Record<string, LinearModel> = {
    ...Object.fromEntries(
      ['temporal', 'online', 'spatial', 'independent'].map((support) => [
        support,
        { engine: 'spike-slab', options: { support } },
      ]),
    ),
    'ep, apart': { engine: 'ep' },
  };
  const errors = Object.entries(models).map(
    ([name, model]) =>
      [
        name,
        figure(
          mean(
            upTo(3).map((seed) => {
              const random = new Random('frames', seed);
              const [signals, design] = [driftingFrames(random), gaussianRows(random, rows, 100)];
              return errorOf(
                studyOf(
                  signals.flatMap((signal, t) =>
                    measure(random, design, signal, 0.01, taskName(t)),
                  ),
                  { ...model, noise: 0.01 },
                ),
                signals,
              );
            }),
          ),
        ),
      ] as const,
  );
  return { 'sampling, %': rows, ...Object.fromEntries(errors) };
}

function clusteredAt(rows: number): object {
  const trials = upTo(5).map((seed) => {
    const random = new Random('templates', seed);
    const templates = upTo(5).map(() => random.shuffled(upTo(128)).slice(0, 20));
    const signals = upTo(50).map((t) => {
      const others = random.shuffled(upTo(128).filter((j) => !templates[t % 5].includes(j)));
      return sparseSignal(
        128,
        [...random.shuffled(templates[t % 5]).slice(2), ...others.slice(0, 2)],
        () => random.normal(),
      );
    });
    const byTask = signals.map((signal, t) =>
      measure(random, gaussianRows(random, rows, 128), signal, Math.sqrt(20) / 10, taskName(t)),
    );
    const tasks = studyOf(byTask.flat(), {
      engine: 'spike-slab',
      options: { support: 'dirichlet' },
    }).posterior().tasks!;
    const ofGroup = <Item>(items: readonly Item[], group: number): Item[] =>
      items.filter((_, t) => t % 5 === group);
    return {
      isRight: tasks.every(({ cluster }, t) => cluster === (t % 5) + 1),
      error: relativeError(tasks.map(meansIn), signals),
      told: mean(
        upTo(5).map((group) =>
          errorOf(
            studyOf(ofGroup(byTask, group).flat(), { engine: 'multitask' }),
            ofGroup(signals, group),
          ),
        ),
      ),
    };
  });
  return {
    rows,
    'wholly right': `${trials.filter(({ isRight }) => isRight).length} of ${trials.length}`,
    error: figure(mean(trials.map(({ error }) => error))),
    'multitask, told the groups': figure(mean(trials.map(({ told }) => told))),
  };
}

const unitColumns = (random: Random, count: number, size: number): Matrix =>
  Matrix.fromRows(upTo(size).map(() => normalised(random.normals(count)))).transposed();

/** Least squares on a support, with this ridge; and the support's log evidence, up to a constant, if the ridge is the noise's variance. */
function solvedOn(
  columns: Matrix,
  values: Float64Array,
  support: readonly number[],
  ridge: number,
): { weights: Float64Array; score: number } {
  const own = columns.rowsAt(support);
  const [factor, pull] = [Cholesky.of(gram(own).addToDiagonal(ridge)), own.times(values)];
  const [solution, weights] = [factor.solve(pull), new Float64Array(columns.rows)];
  support.forEach((j, a) => (weights[j] = solution[a]));
  return {
    weights,
    score:
      (dot(solution, pull) / ridge - factor.logDeterminant() + support.length * Math.log(ridge)) /
      2,
  };
}

function subsets(size: number, most: number, from: number = 0): number[][] {
  return [
    [],
    ...(most > 0
      ? upTo(size)
          .slice(from)
          .flatMap((j) => subsets(size, most - 1, j + 1).map((rest) => [j, ...rest]))
      : []),
  ];
}

function smallPursuit(): object {
  const noise = Math.sqrt((24 * 0.04) / 8 / 10 ** 1.5);
  const supports = subsets(24, 4);
  const squared = (a: Float64Array, b: Float64Array): number =>
    norm(a.map((entry, j) => entry - b[j])) ** 2;
  const trials = upTo(204).map((seed) => {
    const random = new Random('pursuit', seed);
    const rows = unitColumns(random, 8, 24);
    const signal = sparseSignal(
      24,
      upTo(24).filter(() => random.uniform() < 0.04),
      () => random.normal(),
    );
    const observations = measure(random, rows, signal, noise);
    const found = meansIn(
      studyOf(observations, {
        engine: 'pursuit',
        noise,
        options: { share: 0.04, slab: 1 },
      }).posterior(),
    );
    const [columns, values] = [
      rows.transposed(),
      Float64Array.from(observations, ({ value }) => Number(value)),
    ];
    const all = supports.map((support) => solvedOn(columns, values, support, noise ** 2));
    const chances = softmax(
      all.map(({ score }, i) => score + supports[i].length * Math.log(0.04 / 0.96)),
    );
    const exact = signal.map((_, j) => sum(all.map(({ weights }, i) => chances[i] * weights[j])));
    return [squared(found, signal), squared(exact, signal), squared(found, exact)];
  });
  const [ours, best, apart] = upTo(3).map((k) => trials.map((each) => each[k]));
  return {
    'squared error, dB': decibels(mean(ours)),
    'its median': decibels(median(ours)),
    'exact posterior mean': decibels(mean(best)),
    'distance to that': decibels(mean(apart)),
    paper: '−19.7 and −24.1',
  };
}

/** Orthogonal matching pursuit, until the residual is down to the noise. */
function greedyEstimate(rows: Matrix, values: Float64Array, noise: number): Float64Array {
  const [columns, support] = [rows.transposed(), [] as number[]];
  for (;;) {
    const { weights } = solvedOn(columns, values, support, 1e-12);
    const residual = rows.times(weights).map((fitted, i) => values[i] - fitted);
    if (norm(residual) < noise * Math.sqrt(rows.rows)) return weights;
    support.push(placeOfLargest(columns.times(residual).map(Math.abs)));
  }
}

function compressible(decay: number): object {
  const signal = new Float64Array(512).map((_, k) => (-1) ** k * Math.exp(-decay * k));
  const noise = norm(signal) / Math.sqrt(128 * 10 ** 1.5);
  const errors = upTo(20).map((seed) => {
    const random = new Random('compressible', seed);
    const rows = unitColumns(random, 128, 512);
    const observations = measure(random, rows, signal, noise);
    const greedy = greedyEstimate(
      rows,
      Float64Array.from(observations, ({ value }) => Number(value)),
      noise,
    );
    return [
      errorOf(studyOf(observations, { engine: 'pursuit' }), [signal]),
      relativeError([greedy], [signal]),
    ];
  });
  const [ours, peer] = [0, 1].map((k) => decibels(mean(errors.map((each) => each[k] ** 2))));
  return { decay, 'pursuit, dB': ours, 'OMP, told the noise': peer };
}

export function tasksSupports(): void {
  console.log(
    'Drifting patches in 50 frames: relative error. The paper: exact from 20 to 30%, and the lasso from 50%.',
  );
  console.table([10, 20, 30].map(framesAt));
  console.log(
    'Five templates of ten tasks. The paper: wholly right from 65 rows, with less error than multitask.',
  );
  console.table([45, 65].map(clusteredAt));
  console.log('Matching pursuit on 8 rows of 24, beside all supports of up to four.');
  console.table([smallPursuit()]);
  console.log('A compressible signal. The paper: up to 2 dB better than OMP.');
  console.table([0.1, 0.4, 0.8].map(compressible));
}

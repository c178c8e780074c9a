// Shared precisions and mixed effects: the experiments of Ji et al., Kuzin, Lin and Ba, and Ciera.

import type { ObservationInput } from '#loop';
import { Matrix, mean, median, Random, upTo } from '#numerics';
import { figure } from '../support.js';
import {
  errorOf,
  type LinearModel,
  meansIn,
  measure,
  overlappingSpikes,
  relativeError,
  sparseSignal,
  studyOf,
  taskName,
  unitRows,
} from './simulation.js';

/** Each task in a study of its own. */
function errorApart(
  byTask: readonly ObservationInput[][],
  signals: readonly Float64Array[],
  model: LinearModel,
): number {
  const alone = byTask.map((own) =>
    studyOf(
      own.map(({ task: _, ...rest }) => rest),
      model,
    ),
  );
  return relativeError(
    alone.map((study) => meansIn(study.posterior())),
    signals,
  );
}

function twoSignals(counts: readonly number[], share: number, repeats: number): object {
  const errors = upTo(repeats).map((seed) => {
    const random = new Random('two signals', seed);
    const signals = overlappingSpikes(random, { size: 512, count: 20, share, signals: 2 });
    const byTask = signals.map((signal, t) =>
      measure(random, unitRows(random, counts[t], 512), signal, 0.005, taskName(t)),
    );
    const together = (model: LinearModel): number =>
      errorOf(studyOf(byTask.flat(), model), signals);
    return {
      default: together({}),
      multitask: together({ engine: 'multitask' }),
      'noise=integrated': together({ engine: 'multitask', options: { noise: 'integrated' } }),
      'multitask apart': errorApart(byTask, signals, { engine: 'multitask' }),
      'spike-slab apart': errorApart(byTask, signals, { engine: 'spike-slab' }),
    };
  });
  const names = Object.keys(errors[0]) as (keyof (typeof errors)[0])[];
  return {
    rows: counts.join(' and '),
    overlap: share,
    ...Object.fromEntries(
      names.map((name) => [name, figure(median(errors.map((each) => each[name])))]),
    ),
  };
}

/** Simulated frames of 32 × 32 in which two rectangles move over a textured background. */
function background(): object {
  const random = new Random('frames');
  const [side, frames, count] = [32, 10, 150];
  const scene = new Float64Array(side * side).map(() => random.uniform());
  const changes = upTo(frames).map((t) =>
    scene.map((_, j) => {
      const [y, x] = [Math.floor(j / side), j % side];
      const isInside = (top: number, left: number): boolean =>
        y >= top && y < top + 4 && x >= left && x < left + 6;
      return isInside(6, 4 + (t >> 1)) || isInside(20, 22 - (t >> 1)) ? 1.5 - scene[j] : 0;
    }),
  );
  const byTask = changes.map((change, t) => {
    const rows = unitRows(random, count, side * side);
    const projected = rows.times(scene);
    return measure(
      random,
      rows,
      change.map((entry, j) => entry + scene[j]),
      0.005,
      taskName(t),
    ).map((each, i) => ({ ...each, value: Number(each.value) - projected[i] }));
  });
  const model = { engine: 'multitask', noise: 0.005 } as const;
  return {
    together: figure(errorOf(studyOf(byTask.flat(), model), changes)),
    apart: figure(errorApart(byTask, changes, model)),
    paper: '0.761 and 0.804, on a video',
  };
}

/** The real and imaginary parts of random rows of the DFT. */
function fourierRows(random: Random, count: number, size: number): Matrix {
  const frequencies = random.shuffled(upTo(size)).slice(0, count);
  return Matrix.of(
    2 * count,
    size,
    (i, j) =>
      Math.cos((2 * Math.PI * frequencies[i >> 1] * j) / size + ((i % 2) * Math.PI) / 2) /
      Math.sqrt(size),
  );
}

function twoGroups(differing: number): object {
  const random = new Random('two groups', differing);
  const size = 500;
  const supports = overlappingSpikes(random, {
    size,
    count: 25,
    share: 1 - differing,
    signals: 2,
  }).map((spikes) => upTo(size).filter((j) => spikes[j] !== 0));
  const signals = upTo(8).map((t) => sparseSignal(size, supports[t % 2], () => random.normal()));
  const byTask = signals.map((signal, t) =>
    measure(random, fourierRows(random, size / 4, size), signal, 0.05, taskName(t)),
  );
  const together = (options: Record<string, string | number>): number | string =>
    figure(errorOf(studyOf(byTask.flat(), { engine: 'multitask', noise: 0.05, options }), signals));
  return {
    differing,
    apart: figure(errorApart(byTask, signals, { engine: 'multitask', noise: 0.05 })),
    'one cluster': together({}),
    'two clusters': together({ clusters: 2 }),
    'covariance-free': together({ clusters: 2, solver: 'covariance-free' }),
  };
}

/** 1, z, and 27 cubic B-splines on [0, 1]. */
function splines(z: number): number[] {
  const bump = (u: number): number => (Math.max(2 - u, 0) ** 3 - 4 * Math.max(1 - u, 0) ** 3) / 6;
  return [1, z, ...upTo(27).map((k) => bump(Math.abs(24 * z - k + 1)))];
}

function curveError(readings: number, correlated: boolean, seed: number): number {
  const random = new Random('curves', readings, seed);
  const curves = upTo(100).map(() => {
    const [level, size, shift] = [
      2 * random.uniform() - 1,
      0.5 + random.uniform(),
      2 * random.uniform() - 1,
    ];
    return (z: number): number => level + size * z * Math.sin(10 * z - shift);
  });
  const observations = curves.flatMap((curve, t) =>
    upTo(readings)
      .map(() => random.uniform())
      .map((z) => ({
        row: splines(z),
        task: taskName(t),
        value: curve(z) + 0.1 * random.normal(),
      })),
  );
  const { tasks } = studyOf(observations, { engine: 'mixed', options: { correlated } }).posterior();
  const grid = upTo(100).map((i) => i / 99);
  const rows = Matrix.fromRows(grid.map(splines));
  return mean(
    curves.map((curve, t) =>
      mean(rows.times(meansIn(tasks![t])).map((fitted, i) => (fitted - curve(grid[i])) ** 2)),
    ),
  );
}

export function tasksSharing(): void {
  console.log(
    'Two signals of 512 with 20 spikes. Median relative error. The paper: near 0 together, and failure apart.',
  );
  console.table([
    twoSignals([90, 70], 0.75, 11),
    ...[0.75, 0.5, 0.25, 0].map((share) => twoSignals([95, 95], share, 5)),
  ]);
  console.log('Background subtraction: relative error of the foreground.');
  console.table([background()]);
  console.log(
    'Two groups of four tasks. The paper: only the clustered model stays accurate however the supports differ.',
  );
  console.table([0, 0.5, 1].map(twoGroups));
  console.log('Curves of 100 subjects: mean integrated squared error over three draws.');
  console.table(
    [
      [10, 0.085, 0.016],
      [20, 0.024, 0.006],
      [30, 0.02, 0.004],
    ].map(([readings, paper, unpruned]) => {
      const [independent, correlated] = [false, true].map((each) =>
        figure(mean(upTo(3).map((seed) => curveError(readings, each, seed)))),
      );
      return { readings, independent, correlated, paper, 'its unpruned splines': unpruned };
    }),
  );
}

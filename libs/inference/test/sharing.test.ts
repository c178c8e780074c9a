// The identities of shared precisions and mixed effects, against dense algebra.

import {
  beliefOfTasks,
  categoryAxis,
  engines,
  known,
  productKernel,
  quantityAxis,
  recoverTogether,
  taskKernel,
} from '#inference';
import { Matrix, placeOfLargest, Random, sum, upTo, withWorkspace } from '#numerics';
import { dense } from '#operators';
import { inverse, Matrix as Oracle } from 'ml-matrix';
import { expect, test } from 'vitest';
import {
  exactGaussian,
  integrate,
  logDeterminant,
  randomMatrix,
  relativeGap,
  toOracle,
} from '../../../test/support/algebra.js';
import { MixedEffects, subjectOf } from '../src/engines/mixed/effects.js';
import { operatorTask } from '../src/engines/multitask/covariance-free.js';
import { logEvidenceOf } from '../src/engines/multitask/learning.js';
import { bestVariance, columnGain } from '../src/engines/multitask/selection.js';
import { conditionerOf } from '../src/gaussian/conditional.js';
import { learningObjective } from '../src/process/learning.js';
import { startingSites } from '../src/process/thresholds.js';
import { modelOf, sparseData, tasksOf } from './models.js';

const NOISE = 0.3;

function marginalOf({ rows }, variances, noise = NOISE) {
  const x = toOracle(rows);
  return x
    .mmul(Oracle.diag([...variances]))
    .mmul(x.transpose())
    .add(Oracle.eye(rows.rows).mul(noise ** 2));
}

function logDensity(values, covariance) {
  const y = Oracle.columnVector([...values]);
  return (
    -(
      y.dot(inverse(covariance).mmul(y)) +
      logDeterminant(covariance) +
      values.length * Math.log(2 * Math.PI)
    ) / 2
  );
}

test.each([3, 20])(
  'on %i rows, a conditional has the dense posterior, and each cavity leaves out its own prior',
  (count) => {
    const data = sparseData(count, 6, NOISE);
    const [variances, centres] = [
      Float64Array.of(2, 0, 0.5, 1, 0, 3),
      Float64Array.of(1, -1, 0, 2, 0, 0.5),
    ];
    const solved = conditionerOf(data)(variances, NOISE, centres);
    const less = (own) => data.rows.times(own).map((prior, i) => data.values[i] - prior);
    const exact = exactGaussian(
      { ...data, values: less(centres) },
      NOISE,
      Array.from(variances, (each) => Math.sqrt(each || 1e-14)),
    );
    expect(
      relativeGap(solved.mean, exact.mean.add(Oracle.columnVector([...centres]))),
    ).toBeLessThan(1e-8);
    expect(relativeGap(solved.variance, exact.covariance.diag())).toBeLessThan(1e-8);
    expect(solved.logEvidence).toBeCloseTo(exact.logEvidence, 8);
    for (const j of upTo(6)) {
      const pull = inverse(marginalOf(data, variances.with(j, 0))).mmul(
        toOracle(data.rows).getColumnVector(j),
      );
      expect(solved.sparsities[j]).toBeCloseTo(pull.dot(toOracle(data.rows).getColumnVector(j)), 7);
      expect(solved.qualities[j]).toBeCloseTo(
        pull.dot(Oracle.columnVector([...less(centres.with(j, 0))])),
        7,
      );
    }
  },
);

test.each([false, true])(
  'every change of one column changes the evidence as the dense one does; integrated: %s',
  (isIntegrated) => {
    const tasks = [sparseData(5, 7, NOISE, 1), sparseData(8, 7, NOISE, 2)];
    const evidenceOf = (variances) =>
      sum(
        tasks.map((task) => {
          const covariance = marginalOf(task, variances);
          if (!isIntegrated) return logDensity(task.values, covariance);
          // Over a precision with the density Gamma(2, 1).
          const density = (u) =>
            Math.exp(
              2 * u - Math.exp(u) + logDensity(task.values, covariance.clone().div(Math.exp(u))),
            );
          return Math.log(integrate(density, -8, 5, 100));
        }),
      );
    const variances = Float64Array.of(1, 0, 0, 0.2, 2, 0, 0);
    const parts = tasks.map((task) => ({
      share: 1,
      rowCount: task.rows.rows,
      solved: conditionerOf(task)(variances, NOISE),
    }));
    expect(
      sum(parts.map(({ rowCount, solved }) => logEvidenceOf(isIntegrated, rowCount, solved))),
    ).toBeCloseTo(evidenceOf(variances), 6);
    for (const [j, next] of [
      [1, 0.7],
      [3, 4],
      [4, 0],
    ]) {
      const gainAt = (variance) => columnGain(isIntegrated, parts, j, variances[j], variance);
      expect(gainAt(next) - gainAt(variances[j])).toBeCloseTo(
        evidenceOf(variances.with(j, next)) - evidenceOf(variances),
        6,
      );
    }
  },
);

test("a column that the paper's closed form rejects is found to be worth 47 nats", () => {
  const parts = [
    [100, 100],
    [0.01, 0],
  ].map(([s, q]) => ({
    share: 1,
    rowCount: 1,
    solved: { sparsities: [s], qualities: [q], misfit: 200 },
  }));
  expect(columnGain(false, parts, 0, 0, bestVariance(false, parts, 0))).toBeCloseTo(47.2, 1);
});

test('with a diagonal precision, one probe gives the exact variances and determinant', () => {
  const rows = Matrix.of(5, 7, (i, j) => (i === j ? i + 1 : 0));
  const [values, variances] = [
    new Random(1).normals(5),
    Float64Array.of(0.1, 2, 0.5, 1, 0.02, 3, 1),
  ];
  const found = withWorkspace((space) =>
    operatorTask(space, dense(space, rows), values, { probes: 1, steps: 50, seed: 1 }).solve(
      variances,
      1,
      0,
    ),
  );
  const exact = exactGaussian({ rows, values }, 1, Array.from(variances, Math.sqrt));
  expect(relativeGap(found.mean, exact.mean)).toBeLessThan(1e-6);
  expect(relativeGap(found.variance, exact.covariance.diag())).toBeLessThan(1e-6);
  expect(found.logDeterminant).toBeCloseTo(logDeterminant(marginalOf({ rows }, variances, 1)), 6);
});

function twoGroups(rowCount) {
  const random = new Random('groups');
  const signals = upTo(6).map((t) =>
    new Float64Array(60).map((_, j) => (j % 10 === t % 2 ? random.normal() : 0)),
  );
  return { signals, ...tasksOf(signals, rowCount, 0.02, random) };
}

test.each([{}, { noise: 'integrated' }, { solver: 'covariance-free' }])(
  'two clusters of tasks are found, with %j',
  (options) => {
    const { signals, data } = twoGroups(20);
    const model = modelOf(60, 'laplace', { guess: 0.2, spread: 1 }, { guess: 0.1, spread: 1.5 });
    const findings = engines.multitask.findings(
      model,
      data,
      engines.multitask.fit(model, data, {
        random: new Random(1),
        options: { clusters: 2, ...options },
      }),
    );
    const found = data.tasks.names.map(findings);
    expect(found.map(({ cluster }) => cluster.index)).toEqual([0, 1, 0, 1, 0, 1]);
    expect(
      Math.max(...found.map(({ posterior }, t) => relativeGap(posterior.mean, signals[t]))),
    ).toBeLessThan(0.05);
    // A new task could be in either.
    expect(findings('new').cluster.probability).toBeCloseTo(0.5, 2);
  },
);

test('operators alone recover the tasks and their clusters', () => {
  const { signals, parts } = twoGroups(24);
  const { means, shares } = withWorkspace((space) =>
    recoverTogether(space, {
      tasks: parts.map(({ rows, values }) => ({ operator: dense(space, rows), values })),
      noise: 0.02,
      clusters: 2,
    }),
  );
  expect(shares.map(placeOfLargest)).toEqual([0, 1, 0, 1, 0, 1]);
  expect(Math.max(...means.map((mean, t) => relativeGap(mean, signals[t])))).toBeLessThan(0.05);
});

test.each([false, true])(
  'mixed effects predict as one dense Gaussian model does; nested: %s',
  (isNested) => {
    const random = new Random('mixed');
    const names = ['a/1', 'a/2', 'b/1'];
    const parts = [2, 9, 1].map((count, t) => sparseData(count, 3, NOISE, t));
    const root = toOracle(randomMatrix(random, 3, 3));
    const subject = root.mmul(root.transpose());
    const [population, nested] = [[2, 0.5, 1], isNested ? [0.3, 0.1, 0.6] : [0, 0, 0]];
    const effects = new MixedEffects(
      [[0, 1], [2]].map((own) => subjectOf(own.map((t) => [names[t], parts[t]]))),
      {
        noise: NOISE,
        population: Float64Array.from(population),
        subject: new Matrix(3, 3, Float64Array.from(subject.to1DArray())),
        nested: isNested ? Float64Array.from(nested) : undefined,
      },
    );
    const between = (a, b) =>
      new Oracle(
        a.map(({ task, row }) =>
          b.map((other) => {
            const prior = Oracle.diag(population)
              .add(subject.clone().mul(Number(task[0] === other.task[0])))
              .add(Oracle.diag(nested).mul(Number(task === other.task)));
            return Oracle.rowVector(row).mmul(prior).dot(Oracle.rowVector(other.row));
          }),
        ),
      );
    const seen = parts.flatMap(({ rows }, t) =>
      rows.toRows().map((row) => ({ task: names[t], row })),
    );
    const values = parts.flatMap((part) => [...part.values]);
    const marginal = between(seen, seen).add(Oracle.eye(seen.length).mul(NOISE ** 2));
    expect(effects.logEvidence).toBeCloseTo(logDensity(values, marginal), 8);

    for (const first of ['a/1', 'a/3']) {
      const queries = [first, first, 'b/1', 'c/1'].map((task) => ({
        task,
        row: [...random.normals(3)],
      }));
      const tasks = [...new Set(queries.map(({ task }) => task))];
      const belief = beliefOfTasks(3, (t) =>
        effects.findings({ a: 0, b: 1 }[tasks[t][0]], tasks[t]),
      );
      const at = belief.at(
        Matrix.fromRows(queries.map(({ task, row }) => [...row, tasks.indexOf(task)])),
      );
      const weights = between(queries, seen).mmul(inverse(marginal));
      expect(relativeGap(at.means, weights.mmul(Oracle.columnVector(values)))).toBeLessThan(1e-8);
      expect(
        relativeGap(
          belief.covariance(at, at),
          between(queries, queries).sub(weights.mmul(between(seen, queries))),
        ),
      ).toBeLessThan(1e-8);
    }
  },
);

test('correlated effects let a level foretell a slope, and nested ones let a subject foretell its next part', () => {
  const random = new Random('correlated');
  const model = modelOf(2, 'laplace', { guess: 1, spread: 1 }, known(0.05));
  const meanOf = (signals, names, last, options, task) => {
    const { data } = tasksOf(signals, 4, 0.05, random);
    const whole = {
      rows: Matrix.stacked(data.rows, Matrix.fromRows([[1, 0]])),
      values: Float64Array.of(...data.values, 2),
      tasks: { names: [...names, last], ofRows: [...data.tasks.ofRows, names.length] },
    };
    return engines.mixed.findings(
      model,
      whole,
      engines.mixed.fit(model, whole, { random, options }),
    )(task).posterior.mean;
  };
  const tied = upTo(40)
    .map(() => random.normal())
    .map((level) => Float64Array.of(level, -level));
  const names = upTo(40).map(String);
  expect(meanOf(tied, names, 'x', { correlated: true }, 'x')[1]).toBeLessThan(-1.5);
  expect(Math.abs(meanOf(tied, names, 'x', {}, 'x')[1])).toBeLessThan(0.5);
  const pairs = upTo(40).map((t) => tied[t >> 1].map((entry) => entry + 0.1 * random.normal()));
  const parts = upTo(40).map((t) => `${t >> 1}/${t % 2}`);
  expect(meanOf(pairs, parts, 'x/0', { nested: true }, 'x/1')[0]).toBeGreaterThan(1.7);
  expect(Math.abs(meanOf(pairs, parts, 'x/0', {}, 'x/1')[0])).toBeLessThan(0.6);
});

test.each([undefined, 2])(
  "the tasks' kernel, led by %s, agrees with itself, and its gradient with finite differences",
  (lead) => {
    const random = new Random('task kernel');
    const axes = [
      categoryAxis([undefined, undefined, undefined]),
      quantityAxis(Float64Array.of(-1, 0, 1), (x) => x),
    ];
    const kernel = taskKernel(
      productKernel(axes, { amplitude: 1.3, interactions: true }),
      2,
      [2, 0],
      1.3,
      lead,
    );
    const rowsOf = (count, tasks) =>
      Matrix.fromRows(
        upTo(count).map(() => [
          random.index(3),
          random.normal(),
          tasks[random.index(tasks.length)],
        ]),
      );
    const at = random.normals(1 + kernel.parameterCount).map((each) => each / 2);
    const [covariance, anywhere] = [kernel.at(at.subarray(1)), rowsOf(9, [0, 1, 2, 5])];
    expect(
      relativeGap(covariance.between(anywhere, anywhere).diagonal(), covariance.diagonal(anywhere)),
    ).toBeLessThan(1e-12);

    const points = upTo(14).map(() => ({ value: random.normal(), count: 1, scatter: 0 }));
    const objective = learningObjective(
      { kernel, noise: { guess: 0.3, spread: 0.8 } },
      { rows: rowsOf(14, [0, 2]), points },
      startingSites(points),
    );
    const differences = at.map(
      (each, k) =>
        (objective(at.with(k, each + 1e-5)).value - objective(at.with(k, each - 1e-5)).value) /
        2e-5,
    );
    expect(relativeGap(objective(at).gradient(), differences)).toBeLessThan(1e-6);
  },
);

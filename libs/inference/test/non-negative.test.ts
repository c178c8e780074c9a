import { engines, known, sparseNonNegative } from '#inference';
import { dot, gram, Matrix, mean, Random, sum, transpose, upTo } from '#numerics';
import { expect, test } from 'vitest';
import { integrate, randomMatrix, relativeGap } from '../../../test/support/algebra.js';
import { methods, truncated } from '../src/engines/rectified/moments.js';
import { nonNegativeMinimum, reweighted } from '../src/learners/nnls.js';
import { fitWith, modelOf, tasksOf } from './models.js';

const identity = (size) => new Matrix(size, size).addToDiagonal(1);

test('with orthogonal columns, the diagonal moments are those of quadrature', () => {
  const [lengths, values, variances] = [
    [1, 2, 0.5],
    Float64Array.of(-1, 0.3, 2),
    Float64Array.of(1, 0.2, 3),
  ];
  const rows = Matrix.of(3, 3, (i, j) => (i === j ? lengths[i] : 0));
  const found = methods.diagonal({ rows, values }, [false, false, false])(variances, 0.7);
  for (const j of upTo(3)) {
    const [mass, first, second] = [0, 1, 2].map((power) =>
      integrate(
        (a) =>
          a ** power *
          Math.exp(
            -((values[j] - lengths[j] * a) ** 2) / (2 * 0.49) - (a * a) / (2 * variances[j]),
          ),
        0,
        14,
        40_000,
      ),
    );
    expect(found.mean[j]).toBeCloseTo(first / mass, 6);
    expect(found.mean[j] ** 2 + found.variance[j]).toBeCloseTo(second / mass, 6);
  }
});

test('a cut Gaussian has the right second moment, also far into its tail', () => {
  const { mean: means, variance } = truncated(
    { mean: Float64Array.of(-1, -1e4), variance: Float64Array.of(1, 1) },
    [],
  );
  expect(means[0] ** 2 + variance[0]).toBeCloseTo(0.4749, 4);
  expect(1e8 * (means[1] ** 2 + variance[1])).toBeCloseTo(2, 5);
});

test('the sampler agrees with quadrature on two correlated columns, one of them free', () => {
  const data = {
    rows: Matrix.fromRows([
      [1, 0.9],
      [0.3, 0.5],
    ]),
    values: Float64Array.of(0.4, -0.2),
  };
  const density = (a, b) =>
    Math.exp(
      -sum(
        data.rows.times(Float64Array.of(a, b)).map((fitted, i) => (fitted - data.values[i]) ** 2),
      ) /
        (2 * 0.09) -
        (a * a + b * b) / 2,
    );
  for (const isFree of [false, true]) {
    const over = (f) =>
      integrate(
        (a) => integrate((b) => f(a, b) * density(a, b), isFree ? -4 : 0, 4, 200),
        0,
        4,
        150,
      );
    const step = methods.mcmc(data, [false, isFree], new Random(1));
    const draws = upTo(1500).map(() => step(Float64Array.of(1, 1), 0.3).mean);
    const exact = [over((a) => a), over((_, b) => b)].map((moment) => moment / over(() => 1));
    expect(
      relativeGap(
        [0, 1].map((j) => mean(draws.map((draw) => draw[j]))),
        exact,
      ),
    ).toBeLessThan(0.04);
  }
});

const random = new Random('non-negative');
const signal = new Float64Array(60).map((_, j) => (j % 10 === 3 ? 0.5 + random.uniform() : 0));
const [data] = tasksOf([signal], 22, 0.01, random).parts;

test.each(Object.keys(methods))(
  'rectified learning with %s recovers 6 of 60 coefficients from 22 rows',
  (moments) => {
    const fit = fitWith(engines.rectified, modelOf(60, 'one-sided', 0.3, 0.01), data, {
      options: { moments },
    });
    expect(relativeGap(fit.mean, signal)).toBeLessThan(0.02);
    expect(Math.min(...fit.mean)).toBeGreaterThanOrEqual(0);
    expect(fit.state.diagnostics.converged).toBe(true);
  },
);

test.each([1, 2])(
  'so does reweighting with the power %i, and its objective never rises',
  (power) => {
    expect(relativeGap(sparseNonNegative(data, known(0.01), power).weights, signal)).toBeLessThan(
      0.02,
    );
    const system = {
      curvature: gram(transpose(data.rows)),
      pull: data.rows.transposeTimes(data.values),
    };
    const objective = (point) =>
      sum(data.rows.times(point).map((fitted, i) => (fitted - data.values[i]) ** 2)) / (2 * 0.25) +
      sum(point.map((entry) => Math.log(entry ** power + 0.1 ** power))) / power;
    let point = new Float64Array(60).fill(0.2);
    for (let step = 0; step < 8; step++) {
      const next = reweighted(system, point, { noise: 0.5, softening: 0.1, power });
      expect(objective(next)).toBeLessThan(objective(point) + 1e-9);
      point = next;
    }
  },
);

test('with X = I, a step takes each weight from its value', () => {
  const [values, point] = [Float64Array.of(3, 2, 0.1), Float64Array.of(1, 3, 1)];
  expect(
    relativeGap(
      reweighted({ curvature: identity(3), pull: values }, point, {
        noise: 1,
        softening: 1,
        power: 1,
      }),
      [2.5, 1.75, 0],
    ),
  ).toBeLessThan(1e-9);
});

test.each(upTo(20))(
  'a non-negative minimum meets the conditions of optimality, seed %i',
  (seed) => {
    const own = new Random('minimum', seed);
    const rows = randomMatrix(own, 3 + own.index(12), 8);
    const [curvature, pull] = [gram(transpose(rows)), rows.transposeTimes(own.normals(rows.rows))];
    const point = nonNegativeMinimum(
      curvature,
      pull,
      own.normals(8).map((entry) => Math.max(entry, 0)),
    );
    const slopes = curvature.times(point).map((entry, j) => entry - pull[j]);
    expect(Math.min(...point)).toBeGreaterThanOrEqual(0);
    expect(Math.min(...slopes)).toBeGreaterThan(-1e-6);
    expect(dot(slopes, point)).toBeCloseTo(0, 5);
  },
);

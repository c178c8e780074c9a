import {
  AndersonMixer,
  dot,
  gram,
  leadingEigenpair,
  mean,
  minimise,
  normalCumulative,
  normalised,
  normalQuantile,
  Random,
  standardDeviation,
} from '#numerics';
import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { randomMatrix, relativeGap, toOracle } from '../../../test/support/algebra.js';

test.each([1, 2, 15, 150])('Lanczos finds the leading eigenpair of order %i', (order) => {
  const random = new Random(order);
  const matrix = gram(randomMatrix(random, order, 2 * order));
  const exact = new EigenvalueDecomposition(toOracle(matrix));
  const { value, vector } = leadingEigenpair((x) => matrix.times(x), random.normals(order));
  expect(relativeGap(value, exact.realEigenvalues.at(-1))).toBeLessThan(1e-10);
  expect(
    Math.abs(dot(vector, Float64Array.from(exact.eigenvectorMatrix.getColumn(order - 1)))),
  ).toBeCloseTo(1, 8);
});

test('among equal eigenvalues, the start decides', () => {
  const start = new Random(1).normals(40);
  const { vector } = leadingEigenpair((x) => x.map((entry) => 3 * entry), start);
  expect(Math.abs(dot(vector, normalised(start)))).toBeCloseTo(1, 12);
});

test('Anderson mixing settles a contraction that would take thousands of plain steps', () => {
  const rates = [0.999, 0.9, -0.95];
  const mixer = new AndersonMixer(5);
  let x: Float64Array = new Float64Array(3);
  for (let step = 0; step < 60; step++) {
    const before = x;
    const result = before.map((entry, i) => rates[i] * entry + (1 - rates[i]));
    x = mixer.next(
      result,
      result.map((entry, i) => entry - before[i]),
    );
  }
  expect(relativeGap(x, [1, 1, 1])).toBeLessThan(1e-6);
});

test('a key fixes its stream, and neighbouring keys give unrelated standard normals', () => {
  expect(new Random(1, 'a').normals(5)).toEqual(new Random(1, 'a').normals(5));
  const firsts = Array.from({ length: 4000 }, (_, seed) => new Random(seed).normal());
  expect(Math.abs(mean(firsts))).toBeLessThan(0.06);
  expect(standardDeviation(firsts)).toBeCloseTo(1, 1);
  expect(Math.abs(mean(firsts.slice(1).map((value, i) => value * firsts[i])))).toBeLessThan(0.06);
});

test("L-BFGS follows Rosenbrock's valley to its minimum, and says when it is stopped short", () => {
  const valley = ([x, y]: Float64Array) => ({
    value: (1 - x) ** 2 + 100 * (y - x * x) ** 2,
    gradient: () => Float64Array.of(2 * (x - 1) - 400 * x * (y - x * x), 200 * (y - x * x)),
  });
  const limits = { maxIterations: 1000, tolerance: 1e-14, longestStep: 1 };
  const { point, converged } = minimise(valley, Float64Array.of(-1.2, 1), limits);
  expect([...point, converged]).toEqual([expect.closeTo(1, 5), expect.closeTo(1, 5), true]);
  expect(
    minimise(valley, Float64Array.of(-1.2, 1), { ...limits, maxIterations: 3 }).converged,
  ).toBe(false);
});

test.each([1e-200, 0.05, 0.5, 0.975])(
  'the normal quantile of %d inverts the cumulative',
  (probability) => {
    expect(normalCumulative(normalQuantile(probability)) / probability).toBeCloseTo(1, 9);
    expect(normalQuantile(0.975)).toBeCloseTo(1.959963984540054, 12);
  },
);

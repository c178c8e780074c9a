import { logisticBound, priors } from '#inference';
import { logNormalDensity, mean, Random } from '#numerics';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { integrate } from '../../../test/support/algebra.js';
import { laplaceMoments } from '../src/potentials/laplace.js';
import reference from './fixtures/laplace-moments.json' with { type: 'json' };

const cavities = [
  [0, 1, 1],
  [0.7, 0.2, 0.9],
  [-2, 0.5, 0.5],
  [-3, 0.09, 1],
  [4, 9, 0.9],
];
const overTheLine = (f) => integrate(f, -40, 40, 400_000);

const having = (part) => Object.entries(priors).filter(([, potential]) => potential[part]);

describe.each(having('tilt'))('the %s potential', (_, potential) => {
  test('is a density with the mean and variance that it declares', () => {
    const moment = (order) => overTheLine((z) => z ** order * Math.exp(potential.logDensity(z)));
    expect(moment(0)).toBeCloseTo(1, 6);
    expect(moment(1)).toBeCloseTo(potential.mean, 6);
    expect(moment(2) - moment(1) ** 2).toBeCloseTo(potential.variance, 6);
  });

  test.each(cavities)(
    'tilts N(%d, %d) at power %d as quadrature does',
    (centre, variance, power) => {
      const moment = (order) =>
        overTheLine(
          (z) =>
            z ** order *
            Math.exp(logNormalDensity(z, centre, variance) + power * potential.logDensity(z)),
        );
      const [mass, first, second] = [0, 1, 2].map(moment);
      const tilted = potential.tilt(centre, variance, power);
      expect(tilted.logZ).toBeCloseTo(Math.log(mass), 5);
      expect(tilted.mean).toBeCloseTo(first / mass, 5);
      expect(tilted.variance / (second / mass - (first / mass) ** 2)).toBeCloseTo(1, 4);
    },
  );

  test.each(cavities)(
    'has the slope of its log Z at N(%d, %d), power %d',
    (centre, variance, power) => {
      const logZ = (at) => potential.tilt(at, variance, power).logZ;
      expect(potential.tilt(centre, variance, power).slope).toBeCloseTo(
        (logZ(centre + 1e-5) - logZ(centre - 1e-5)) / 2e-5,
        6,
      );
    },
  );

  test('narrows any cavity, however extreme, to finite moments', () => {
    const exponent = fc.double({ min: -12, max: 12, noNaN: true });
    const property = fc.property(
      exponent,
      exponent,
      fc.constantFrom(-1, 1),
      (size, width, sign) => {
        const tilted = potential.tilt(sign * 10 ** size, 10 ** width, 0.9);
        expect(Object.values(tilted).every(Number.isFinite)).toBe(true);
        expect(tilted.variance).toBeGreaterThan(0);
        expect(tilted.variance / 10 ** width).toBeLessThan(1 + 1e-9);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

test.each(reference)(
  'Laplace moments at $cavityMean, $cavityVariance, rate $rate match 120-digit values',
  (exact) => {
    const {
      logZ,
      mean: centre,
      variance,
    } = laplaceMoments(exact.cavityMean, exact.cavityVariance, exact.rate);
    expect(Math.abs(variance / exact.variance - 1)).toBeLessThan(1e-10);
    expect(
      Math.abs(centre - exact.mean) / Math.max(Math.abs(exact.mean), Math.sqrt(exact.variance)),
    ).toBeLessThan(1e-10);
    expect(Math.abs(logZ - exact.logZ) / Math.max(Math.abs(exact.logZ), 1)).toBeLessThan(1e-10);
  },
);

test.each([0, 0.3, 4])('given z = %d, the Laplace mixing variance averages 1 + |z|', (z) => {
  const random = new Random(z);
  const variances = Array.from(
    { length: 40_000 },
    () => 1 / priors.laplace.drawPrecision(z, random),
  );
  expect(mean(variances) / (1 + z)).toBeCloseTo(1, 1);
});

test("Student's t is a density with the variance that it declares", () => {
  const student = priors['student-t'];
  // With z = tan θ, the heavy tails fit a finite range.
  const moment = (order) =>
    integrate(
      (angle) =>
        (Math.tan(angle) ** order * Math.exp(student.logDensity(Math.tan(angle)))) /
        Math.cos(angle) ** 2,
      -Math.PI / 2,
      Math.PI / 2,
      10_000,
    );
  expect([moment(0), moment(2)]).toEqual([
    expect.closeTo(1, 6),
    expect.closeTo(student.variance, 6),
  ]);
});

test.each([
  ...having('bound').map(([name, potential]) => [
    name,
    potential.bound,
    (z) => potential.logDensity(z),
  ]),
  ['logistic', logisticBound, (z) => -Math.log1p(Math.exp(-z)) - z / 2],
])('the %s bound touches its potential, and lies below it elsewhere', (_, bound, logDensity) => {
  for (const touch of [0.01, 1, 30]) {
    const slope = (bound.penalty(touch + 1e-6) - bound.penalty(touch - 1e-6)) / 2e-6;
    const gapAt = (z) =>
      logDensity(z) + bound.penalty(touch) + (bound.precision(touch) * (z * z - touch)) / 2;
    expect(bound.precision(touch)).toBeCloseTo(2 * slope, 5);
    expect(gapAt(-Math.sqrt(touch))).toBeCloseTo(0, 12);
    expect(Math.min(...[-9, -1.5, 0, 0.4, 20].map(gapAt))).toBeGreaterThan(-1e-12);
  }
});

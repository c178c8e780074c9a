import { bestOutcomes, logExpectedImprovement, merit } from '#design';
import { logNormalDensity, Random } from '#numerics';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { integrate } from '../../../test/support/algebra.js';
import { frontImprovement } from '../src/front.js';
import { logAcceptable } from '../src/wishes.js';

const unbounded = { low: -Infinity, high: Infinity };
const wishes = [
  { aim: 'max' as const, ...unbounded },
  { aim: 'min' as const, ...unbounded },
];

test.each([
  ['max', 1],
  ['max', 6],
  ['min', 0.5],
  [2, -0.7],
  [-3, -0.2],
] as const)('expected improvement towards %s over %d agrees with quadrature', (aim, bar) => {
  const exact = integrate(
    (value) => Math.max(0, merit(aim, value) - bar) * Math.exp(logNormalDensity(value, 0.4, 1.44)),
    -20,
    20,
    400_000,
  );
  expect(logExpectedImprovement(aim, bar, 0.4, 1.2)).toBeCloseTo(Math.log(exact), 5);
});

test('a hopeless candidate still ranks above a more hopeless one', () => {
  expect(logExpectedImprovement('max', 100, 1, 1)).toBeGreaterThan(
    logExpectedImprovement('max', 100, 0, 1),
  );
});

test.each([
  [-1, 0.5],
  [2, Infinity],
  [-Infinity, -9],
  [12, 12.5],
])('the chance of lying between %d and %d agrees with quadrature', (low, high) => {
  const density = (value) => Math.exp(logNormalDensity(value, 0.4, 1.44));
  const exact = integrate(density, Math.max(low, -20), Math.min(high, 20), 100_000);
  expect(logAcceptable({ aim: 'max', low, high }, 0.4, 1.2)).toBeCloseTo(Math.log(exact), 5);
});

test('a front holds exactly the outcomes that no other beats, each once', () => {
  const outcomes = fc.uniqueArray(fc.tuple(fc.nat(6), fc.nat(6)), { selector: String });
  const property = fc.property(outcomes, (all) => {
    const unbeaten = all.filter((a) => !all.some((b) => b !== a && b[0] >= a[0] && b[1] <= a[1]));
    expect(new Set(bestOutcomes(wishes, all).map((i) => all[i]))).toEqual(new Set(unbeaten));
  });
  fc.assert(property, { seed: 1 });
});

test("a front's improvement is in proportion to the area that an outcome is expected to add", () => {
  const front = [
    [0, 0],
    [1, 2],
  ];
  const improvement = frontImprovement(wishes, front, new Random(1), 200_000)(front);
  // Between the two, an outcome (x, y) adds the rectangle x·(2 − y), or half that in units of the spans.
  const area = Math.PI / 4;
  expect(area * Math.exp(improvement([0.5, 1], [0, 0]))).toBeCloseTo(0.25, 2);
  expect(area * Math.exp(improvement([0.4, 0.8], [0.1, 0.2]))).toBeCloseTo(0.24, 2);
  expect(improvement([0.9, 2.1], [0, 0])).toBeLessThan(-100);
});

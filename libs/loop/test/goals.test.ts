import { Study } from '#loop';
import { mean, Random, rootMeanSquare } from '#numerics';
import { expect, test } from 'vitest';

const square = ['x', 'y'].map((name) => ({ name, range: [0, 1], step: 0.05 }));
/** A simulated bump of height 1 at (0.4, 0.6), which no cubic can follow. */
const bump = ({ x, y }) => Math.exp(-12 * ((x - 0.4) ** 2 + (y - 0.6) ** 2));

function campaign(extra, measure = bump) {
  const study = new Study({ name: 'goal', kind: 'factors', factors: square, ...extra });
  for (let batch = 0; batch < 6; batch++) {
    study.observe(
      study
        .suggest({ count: 5 })
        .trials.map(({ id, settings }) => ({ trial: id, value: measure(settings) })),
    );
  }
  return study;
}

test('predict learns a bump far better than polynomials alone do', () => {
  const random = new Random(1);
  const probes = Array.from({ length: 200 }, () => ({
    settings: { x: random.uniform(), y: random.uniform() },
  }));
  const errorOf = (study) =>
    rootMeanSquare(
      study
        .predict(probes)
        .predictions.map((prediction, i) => prediction.mean - bump(probes[i].settings)),
    );
  expect(errorOf(campaign({ goal: 'predict' }))).toBeLessThan(0.04);
});

test.each([
  ['max', 1],
  ['min', -1],
])('optimize finds the %s of a bump among 441 settings in 30 runs', (direction, sign) => {
  const { best } = campaign(
    { goal: 'optimize', responses: [{ name: 'height', direction }] },
    (settings) => 7 + sign * bump(settings),
  ).posterior();
  expect(best.observed.settings).toEqual({ x: 0.4, y: 0.6 });
  expect(best.predicted).toMatchObject({
    settings: { x: 0.4, y: 0.6 },
    mean: expect.closeTo(7 + sign, 1),
  });
});

test('optimize closes in on a target', () => {
  const study = campaign(
    { goal: 'optimize', responses: [{ name: 'height', target: 107.5 }] },
    (settings) => 100 + 10 * bump(settings),
  );
  expect(Math.abs((study.posterior().best.observed.value as number) - 107.5)).toBeLessThan(0.15);
  expect(study.posterior().best.predicted.mean).toBeCloseTo(107.5, 0);
});

test('beside the remainder, the intercept and a slope are still averages over the space', () => {
  const grid = Array.from({ length: 441 }, (_, i) => ({
    x: (i % 21) / 20,
    y: Math.floor(i / 21) / 20,
  }));
  const [intercept, slope] = campaign({ goal: 'predict' }).posterior().coefficients;
  const coded = ({ x }) => 2 * x - 1;
  expect(intercept.mean).toBeCloseTo(mean(grid.map(bump)), 1.5);
  expect(slope.mean).toBeCloseTo(
    mean(grid.map((at) => bump(at) * coded(at))) / mean(grid.map((at) => coded(at) ** 2)),
    1.5,
  );
});

/** Simulated: `gain` peaks at x = 0.8 and `waste` is least at x = 0.2, and both are best at y = 0.5. */
const tradeOff = ({ x, y }) => ({
  gain: 1 - (x - 0.8) ** 2 - (y - 0.5) ** 2,
  waste: 100 * ((x - 0.2) ** 2 + (y - 0.5) ** 2),
});
const trading = (gain, waste) =>
  campaign(
    {
      goal: 'optimize',
      responses: [
        { name: 'gain', ...gain },
        { name: 'waste', direction: 'min', ...waste },
      ],
    },
    tradeOff,
  ).posterior();

test.each([
  ['weights', { weight: 200 }, { weight: 1 }, 0.6],
  ['a bound', { weight: 1 }, { weight: 0, max: 5 }, 0.4],
])('optimize settles a trade-off by %s', (_, gain, waste, x) => {
  const { best } = trading(gain, waste);
  expect([best.observed.settings, best.predicted.settings]).toEqual([
    { x, y: 0.5 },
    { x, y: 0.5 },
  ]);
});

test('without weights, optimize spreads along the Pareto front, within its bounds', () => {
  const xsOf = (points) =>
    points.filter(({ settings }) => settings.y === 0.5).map(({ settings }) => settings.x);
  const { front, best } = trading({}, {});
  expect(best).toBeUndefined();
  // The true front has 13 settings, of which 30 random runs would hit about one.
  expect(xsOf(front.observed).length).toBeGreaterThanOrEqual(9);
  expect(xsOf(front.predicted).length).toBeGreaterThanOrEqual(11);
  expect(Math.max(...xsOf(trading({}, { max: 10 }).front.observed))).toBe(0.5);
});

test('optimize climbs to the top of a space of ten million million settings', () => {
  const factors = Array.from({ length: 4 }, (_, i) => ({
    name: `f${i}`,
    range: [0, 1],
    step: 0.0005,
  }));
  const height = (settings) =>
    -Math.hypot(...Object.values<number>(settings).map((x, i) => x - 0.2 * (i + 1)), 0.3);
  const study = new Study({ name: 'climb', kind: 'factors', goal: 'optimize', factors });
  for (let batch = 0; batch < 10; batch++)
    study.observe(
      study
        .suggest({ count: 5 })
        .trials.map(({ id, settings }) => ({ trial: id, value: height(settings) })),
    );
  expect(study.posterior().best.observed.value).toBeGreaterThan(-0.305);
});

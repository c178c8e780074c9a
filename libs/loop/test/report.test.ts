// All results here are simulated.

import { Study } from '#loop';
import { mean, Random, rootMeanSquare, sum } from '#numerics';
import { describe, expect, test } from 'vitest';
import { coupling, resultsFor, simulatedYield } from '../../../test/support/studies.js';

function measured(count, extra = {}) {
  const study = new Study(coupling('report', extra));
  const { observations } = study.observe(resultsFor(study.suggest({ count }).trials));
  return { study, observations };
}

describe.each([
  ['the default model', {}],
  ['listed effects', { model: { engine: 'ep' } }],
])('with %s', (_, extra) => {
  test('effects are the averages of the predictions over the space', () => {
    const { study } = measured(25, extra);
    const space = new Study(coupling())
      .suggest({ count: 288 })
      .trials.map(({ settings }) => ({ settings }));
    const means = study.predict(space).predictions.map((prediction) => prediction.mean);
    const average = (weightOf) =>
      mean(space.map(({ settings }, i) => weightOf(settings) * means[i]));
    const xphos = ({ ligand }) => 3 * Number(ligand === 'XPhos') - 1;
    const slope = ({ temperature }) => (temperature - 105) / 10;
    const effects = Object.fromEntries(
      study.posterior().coefficients.map((each) => [each.name, each.mean]),
    );
    expect(effects).toMatchObject({
      intercept: expect.closeTo(mean(means), 8),
      'ligand=XPhos': expect.closeTo(average(xphos), 8),
      temperature: expect.closeTo(average(slope), 8),
      'temperature²': expect.closeTo(
        average(({ temperature }) => (temperature === 105 ? -3 : 1.5)),
        8,
      ),
      'ligand=XPhos × temperature': expect.closeTo(
        average((at) => xphos(at) * slope(at)),
        8,
      ),
    });
  });

  test('importance is the total Sobol index of the planted response', () => {
    // Of a variance of 164.2, the ligand has 88.9 alone, temperature 54 alone, and the two together 21.3.
    expect(measured(60, extra).study.posterior().importance).toEqual([
      { factor: 'ligand', share: expect.closeTo(0.671, 1) },
      { factor: 'temperature', share: expect.closeTo(0.459, 1) },
      { factor: expect.any(String), share: expect.closeTo(0, 2) },
      { factor: expect.any(String), share: expect.closeTo(0, 2) },
    ]);
  });

  test('leave-one-out error is close to that of really leaving each out', () => {
    const { study, observations } = measured(40, extra);
    const errors = observations.map(({ id, settings, value }) => {
      const without = Study.replay(study.history);
      without.retract(id);
      return without.predict([{ settings }]).predictions[0].mean - (value as number);
    });
    const { rmse, explained, predictions } = study.posterior().leaveOneOut;
    expect(rmse / rootMeanSquare(errors)).toBeCloseTo(1, 0.3);
    expect(explained).toBeGreaterThan(0.95);
    const gaps = predictions.map(({ value, expected }, i) => expected - value - errors[i]);
    expect(rootMeanSquare(gaps)).toBeLessThan(0.4 * rootMeanSquare(errors));
  });

  test.each([10, 0.1])('a result that is %d times too large is the one surprise', (slip) => {
    const { study, observations } = measured(30, extra);
    const value = observations[6].value as number;
    study.correct(7, { value: slip * value });
    const { surprises, warnings } = study.posterior();
    expect(surprises).toMatchObject([{ observation: 7, expected: expect.closeTo(value, -1) }]);
    expect(warnings.join()).toContain('Observation 7 is surprising');
  });

  test('a trial teaches about the level that no run has had', () => {
    const study = new Study(coupling('lessons', extra));
    for (const ligand of ['XPhos', 'SPhos'])
      study.observe(resultsFor(study.suggest({ count: 12, fixed: { ligand } }).trials));
    const [{ settings, teaches }] = study.suggest().trials;
    expect(settings.ligand).toBe('PPh3');
    expect(teaches).toHaveLength(3);
    expect(teaches[0].effect).toContain('ligand=PPh3');
  });
});

test("a lesson's share is the fall in the effect's variance", () => {
  const study = new Study(coupling('share', { model: { noise: 1 } }));
  const [{ id, teaches }] = study.suggest().trials;
  const variance = () =>
    study.posterior().coefficients.find(({ name }) => name === teaches[0].effect).sd ** 2;
  const before = variance();
  study.observe([{ trial: id, value: 0 }]);
  expect(1 - variance() / before).toBeCloseTo(teaches[0].share, 9);
});

test('clean studies raise few false alarms, and their effects lie in their intervals', () => {
  const reports = Array.from({ length: 40 }, (_, seed) => {
    const [study, random] = [new Study(coupling('clean', { seed })), new Random(seed)];
    const { trials } = study.suggest({ count: 12 + seed });
    study.observe(
      trials.map(({ id, settings }) => ({
        trial: id,
        value: simulatedYield(settings, 0) + 4 * random.normal(),
      })),
    );
    return study.posterior();
  });
  expect(sum(reports.map(({ surprises }) => surprises.length))).toBeLessThanOrEqual(2);
  const planted = {
    intercept: 140 / 3,
    'ligand=XPhos': 40 / 3,
    temperature: 9,
    'ligand=XPhos × temperature': 8,
  };
  const covered = reports.flatMap(({ coefficients }) =>
    coefficients
      .filter(({ name }) => name in planted)
      .map(({ name, interval }) =>
        Number(interval[0] < planted[name] && planted[name] < interval[1]),
      ),
  );
  expect(mean(covered)).toBeGreaterThan(0.82);
});

test.each(['predict', 'optimize'])('for %s, the advice turns from going on to stopping', (goal) => {
  const study = new Study(coupling('advice', { goal }));
  const advice = [6, 20, 20, 60].map((count) => {
    study.observe(resultsFor(study.suggest({ count }).trials));
    return study.posterior().advice;
  });
  expect([advice[0].worthwhile, advice[3].worthwhile]).toEqual([true, false]);
  expect(advice[3].informationGain).toBeLessThan(advice[0].informationGain);
});

test('a rough response of many factors is still worth measuring after 60 runs', () => {
  const factors = Array.from({ length: 8 }, (_, i) => ({ name: `f${i}`, range: [0, 1] }));
  const study = new Study({ name: 'rough', kind: 'factors', goal: 'predict', factors });
  const rough = (settings) =>
    sum(Object.values<number>(settings).map((x, i, all) => Math.sin(5 * x * all.at(i - 1))));
  study.observe(
    study
      .suggest({ count: 60 })
      .trials.map(({ id, settings }) => ({ trial: id, value: rough(settings) })),
  );
  expect(study.posterior().advice.worthwhile).toBe(true);
});

test('interactions too many to list are counted, and the study still runs', () => {
  const factors = ['p', 'q'].map((name) => ({
    name,
    levels: Array.from({ length: 200 }, (_, i) => `level ${i}`),
  }));
  const study = new Study({ name: 'wide', kind: 'factors', factors });
  study.observe(study.suggest({ count: 5 }).trials.map(({ id }) => ({ trial: id, value: id })));
  const { coefficients, unlistedCount } = study.posterior();
  expect([coefficients.length, unlistedCount]).toEqual([401, 40_000]);
});

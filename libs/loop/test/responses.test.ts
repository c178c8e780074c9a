// All results here are simulated.

import { Study } from '#loop';
import {
  mean,
  normalCumulative,
  normalQuantile,
  Random,
  rootMeanSquare,
  standardDeviation,
} from '#numerics';
import { describe, expect, test } from 'vitest';
import { coupling, simulatedYield, someSettings } from '../../../test/support/studies.js';

const line = [{ name: 'x', range: [0, 1] }];
const onLine = (extra) => new Study({ name: 'line', kind: 'factors', factors: line, ...extra });
const along = (count, resultAt) =>
  Array.from({ length: count }, (_, i) => {
    const x = i / (count - 1);
    return { settings: { x }, ...resultAt(x, i) };
  });
const at = (study, x) => study.predict([{ settings: { x } }]).predictions[0];
const effect = (report, name) => report.coefficients.find((each) => each.name === name);

test('on a log scale, effects multiply, and predictions come back in the units of the results', () => {
  const [study, random] = [onLine({ responses: [{ name: 'rate', scale: 'log' }] }), new Random(1)];
  study.observe(along(60, (x) => ({ value: 10 ** (4 * x) * Math.exp(0.2 * random.normal()) })));
  const report = study.posterior();
  expect(report).toMatchObject({ scale: 'log', noise: expect.closeTo(0.2, 1) });
  expect(effect(report, 'x').mean).toBeCloseTo(Math.log(100), 0.7);
  for (const x of [0.1, 0.9]) {
    const { mean: expected, interval } = at(study, x);
    expect(expected / 10 ** (4 * x)).toBeCloseTo(1, 0.5);
    expect(interval[1] / interval[0]).toBeCloseTo(Math.exp(2 * 1.645 * 0.21), 0);
  }
  expect(() => study.observe([{ settings: { x: 0 }, value: 0 }])).toThrow(
    'must be positive on a log scale',
  );
});

test('results with known sds are weighed by them', () => {
  const study = onLine({});
  study.observe([
    { settings: { x: 0.5 }, value: 10, sd: 0.1 },
    { settings: { x: 0.5 }, value: 15, sd: 0.2 },
    { settings: { x: 0.5 }, value: 30, sd: 50 },
  ]);
  expect(at(study, 0.5)).toMatchObject({
    mean: expect.closeTo(11, 2),
    sd: expect.closeTo(1 / Math.sqrt(125), 3),
  });
});

test('results below a detection limit are neither zero nor the limit', () => {
  const [study, random] = [onLine({}), new Random(1)];
  study.observe(
    along(40, (x) => {
      const value = 10 * x + 0.3 * random.normal();
      return value < 4 ? { value: 4, censored: 'below' } : { value };
    }),
  );
  const { mean: expected, sd } = at(study, 0.2);
  expect(expected).toBeLessThan(3.3);
  expect(Math.abs(expected - 2)).toBeLessThan(2 * sd);
  expect(study.posterior()).toMatchObject({
    converged: true,
    noise: expect.closeTo(0.3, 0.7),
    surprises: [],
  });
});

describe('a yes/no response', () => {
  const responses = [{ name: 'crystals', type: 'binary' }];
  const chance = (x) => normalCumulative(5 * (x - 0.4));

  test('is predicted as a probability, whose sd is that of draws', () => {
    const [study, random] = [onLine({ responses }), new Random(1)];
    study.observe(along(200, (x) => ({ value: random.uniform() < chance(x) })));
    const errors = [0, 0.2, 0.4, 0.6, 0.8, 1].map((x) => at(study, x).mean - chance(x));
    expect(rootMeanSquare(errors)).toBeLessThan(0.07);
    expect(study.posterior().leaveOneOut.accuracy).toBeGreaterThan(0.75);

    const { interval, sd, mean: expected } = at(onLine({ responses }), 0.5);
    const latentSd = -normalQuantile(interval[0]) / 1.645;
    const draws = random.normals(50_000).map((z) => normalCumulative(latentSd * z));
    expect([expected, sd]).toEqual([
      expect.closeTo(mean(draws), 2),
      expect.closeTo(standardDeviation(draws), 2),
    ]);
  });

  test('is learned about where it is in doubt, at under a bit a run', () => {
    const study = onLine({ responses });
    study.observe(along(30, (x) => ({ value: x > 0.4 })));
    const [{ settings, informationGain }] = study.suggest().trials;
    expect(settings.x).toBeCloseTo(0.4, 0.5);
    expect(informationGain).toBeLessThan(Math.LN2);
  });

  test('copes with one kind of answer, and refuses a number', () => {
    const study = onLine({ responses, goal: 'optimize' });
    study.observe(along(6, () => ({ value: false })));
    expect(at(study, 0.5).mean).toBeLessThan(0.2);
    expect(study.suggest({ count: 3 }).trials).toHaveLength(3);
    expect(() => study.observe([{ settings: { x: 0 }, value: 2 }])).toThrow(
      'value: must be true or false, not 2',
    );
  });
});

test("a block's offset is learned, and kept out of the effects and the suggestions", () => {
  const offsets = { A: -15, B: 0, C: 15 };
  const study = new Study(coupling('plates', { blocks: ['plate'] }));
  for (const [plate, offset] of Object.entries(offsets)) {
    const { trials } = study.suggest({ count: 14 });
    expect(Object.keys(trials[0].settings)).toEqual(Object.keys(someSettings));
    study.observe(
      trials.map(({ id, settings }) => ({
        trial: id,
        value: simulatedYield(settings) + offset,
        blocks: { plate },
      })),
    );
  }
  const report = study.posterior();
  expect(report.blocks.map(({ name }) => name)).toEqual(['plate=A', 'plate=B', 'plate=C']);
  expect(report.blocks[2].mean - report.blocks[0].mean).toBeCloseTo(30, -0.4);
  expect(report.noise).toBeLessThan(2);
  expect(effect(report, 'ligand=XPhos').mean).toBeCloseTo(40 / 3, -0.3);
  expect(() => study.observe([{ settings: someSettings, value: 1, blocks: { day: 3 } }])).toThrow(
    'blocks.day: is not a block; the blocks are "plate"',
  );
});

test('descriptors predict levels that were never tried', () => {
  const levels = Array.from({ length: 20 }, (_, i) => `ligand ${i}`);
  const truth = (i) => 50 * Math.sin(i / 4);
  const errorWith = (extra) => {
    const study = new Study({
      name: 'd',
      kind: 'factors',
      factors: [{ name: 'ligand', levels, ...extra }],
    });
    study.observe(
      levels.flatMap((ligand, i) => (i % 2 ? [] : [{ settings: { ligand }, value: truth(i) }])),
    );
    const { predictions } = study.predict(levels.map((ligand) => ({ settings: { ligand } })));
    return rootMeanSquare(predictions.map((prediction, i) => prediction.mean - truth(i)));
  };
  const descriptors = Object.fromEntries(levels.map((level, i) => [level, [120 + 3 * i, 7]]));
  expect(errorWith({ descriptors })).toBeLessThan(errorWith({}) / 4);
});

describe('partial results', () => {
  const responses = [{ name: 'yield' }, { name: 'purity' }];

  test('count for the responses that they have, and can be completed later', () => {
    const study = onLine({ responses });
    study.observe(
      along(12, (x, i) => ({ value: { yield: 10 * x, purity: i % 2 ? null : 90 - x } })),
    );
    expect(at(study, 0.5).responses).toMatchObject({
      yield: { mean: expect.closeTo(5, 1) },
      purity: { mean: expect.closeTo(89.5, 1) },
    });

    const [{ id: trial }] = study.suggest().trials;
    study.observe([{ trial, value: { yield: 1 }, censored: { yield: 'below' } }]);
    const { added, observations } = study.observe([{ trial, value: { purity: 89 } }]);
    expect([added, observations[0]]).toMatchObject([
      0,
      { id: 13, value: { yield: 1, purity: 89 }, censored: { yield: 'below' } },
    ]);
    expect(() => study.observe([{ trial, value: { purity: 88 } }])).toThrow(
      'already has the result',
    );
    expect(study.correct(13, { value: { yield: 0.5 } })).not.toHaveProperty('censored');
    expect(Study.replay(study.history).posterior()).toEqual(study.posterior());
  });

  test('on a sheet that is read again with more filled in, are completed and not doubled', () => {
    const study = onLine({ responses });
    const read = (value) => study.observe([{ settings: { x: 0 }, value }], { reconcile: true });
    read({ yield: 1 });
    expect(read({ yield: 1, purity: 2 })).toMatchObject({
      added: 0,
      corrections: [{ after: { id: 1 } }],
    });
    expect(read({ yield: 1 })).toMatchObject({ added: 0, corrections: [] });
  });

  test.each([
    [{ value: 3 }, 'value: must be an object by response name: "yield", "purity"'],
    [{ value: { yield: null } }, 'value: holds no result'],
    [
      { value: { yield: 1 }, sd: { purity: 1 } },
      'sd.purity: is given, but the response has no value',
    ],
    [{ value: { yield: true } }, 'value.yield: must be one number, not true'],
  ])('bad result %# is refused', (result, message) => {
    expect(() => onLine({ responses }).observe([{ settings: { x: 0 }, ...result }])).toThrow(
      message,
    );
  });
});

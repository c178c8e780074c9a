import { Study } from '#loop';
import { mean, Random } from '#numerics';
import { describe, expect, test } from 'vitest';
import {
  coupling,
  resultsFor,
  simulatedYield,
  someSettings,
} from '../../../test/support/studies.js';

const byName = (study) =>
  Object.fromEntries(study.posterior().coefficients.map((effect) => [effect.name, effect]));
const keys = (trials) => trials.map(({ settings }) => JSON.stringify(settings));
const twoByTwo = {
  name: 'small',
  kind: 'factors' as const,
  factors: ['a', 'b'].map((name) => ({ name, levels: ['off', 'on'] })),
};

test("planted effects come back under the user's names, in the response's units", () => {
  const study = new Study(coupling());
  for (let batch = 0; batch < 5; batch++)
    study.observe(resultsFor(study.suggest({ count: 10 }).trials));
  const effects = byName(study);
  const planted = {
    intercept: 40 + 20 / 3,
    'ligand=XPhos': (20 * 2) / 3,
    'ligand=PPh3': -20 / 3,
    temperature: 5 + 12 / 3,
    'temperature²': 0,
    'ligand=XPhos × temperature': (12 * 2) / 3,
    'base=KOAc': 0,
    concentration: 0,
  };
  for (const [name, value] of Object.entries(planted)) {
    expect(Math.abs(effects[name].mean - value), name).toBeLessThan(3.5 * effects[name].sd);
    expect(effects[name].sd, name).toBeLessThan(1);
  }
  expect(effects['base=CsOAc']).toMatchObject({
    mirrorOf: 'base=KOAc',
    mean: -effects['base=KOAc'].mean,
  });
});

test('rescaling and shifting the response changes no suggestion', () => {
  const run = (convert) => {
    const study = new Study(coupling());
    study.observe(
      resultsFor(study.suggest({ count: 12 }).trials).map(({ trial, value }) => ({
        trial,
        value: convert(value),
      })),
    );
    return [
      keys(study.suggest({ count: 5 }).trials),
      byName(study).temperature.mean / (convert(1) - convert(0)),
    ] as const;
  };
  const [plain, converted] = [run((value) => value), run((value) => 1e6 * value - 3e9)];
  expect(converted[0]).toEqual(plain[0]);
  expect(converted[1]).toBeCloseTo(plain[1], 6);
});

test('90% intervals cover about 90% of new measurements', () => {
  const covered = Array.from({ length: 30 }, (_, seed) => {
    const random = new Random(seed);
    const measure = (settings) => simulatedYield(settings, 0) + 4 * random.normal();
    const study = new Study(coupling('coverage', { seed }));
    study.observe(
      study
        .suggest({ count: 40 })
        .trials.map(({ id, settings }) => ({ trial: id, value: measure(settings) })),
    );
    const unseen = study.suggest({ count: 30 }).trials.map(({ settings }) => ({ settings }));
    return study.predict(unseen).predictions.map(({ interval: [low, high] }, i) => {
      const value = measure(unseen[i].settings);
      return Number(low <= value && value <= high);
    });
  });
  expect(mean(covered.flat())).toBeGreaterThan(0.85);
  expect(mean(covered.flat())).toBeLessThan(0.95);
});

describe('ordinary input', () => {
  const other = { ...someSettings, ligand: 'PPh3' };
  test.each([
    ['no observation', []],
    ['one observation', [[someSettings, 12]]],
    [
      'a constant response',
      [
        [someSettings, 0.1],
        [other, 0.1],
        [other, 0.1],
      ],
    ],
    [
      'all zeros',
      [
        [someSettings, 0],
        [other, 0],
      ],
    ],
  ])('%s works, with a warning that the scale is a guess', (_, results) => {
    const study = new Study(coupling());
    if (results.length > 0)
      study.observe(results.map(([settings, value]) => ({ settings, value })));
    const { predictions, warnings } = study.predict([{ settings: someSettings }]);
    expect(predictions[0].mean).toBeCloseTo(results[0]?.[1] ?? 0, 6);
    expect(predictions[0].sd).toBeGreaterThan(0.005);
    expect(warnings.join()).toContain('No two results differ yet');
    expect(new Set(keys(study.suggest({ count: 6 }).trials)).size).toBe(6);
  });

  test('replicates alone teach the noise', () => {
    const [study, random] = [new Study(coupling()), new Random(1)];
    study.observe(
      Array.from({ length: 200 }, () => ({
        settings: someSettings,
        value: 50 + 2 * random.normal(),
      })),
    );
    expect(study.posterior().noise).toBeCloseTo(2, 0);
    expect(study.predict([{ settings: someSettings }]).predictions[0].sd).toBeCloseTo(
      2 / Math.sqrt(200),
      1,
    );
  });

  test('factors that always move together share their effect', () => {
    const study = new Study(twoByTwo);
    study.observe(
      [0, 0.1, 10, 10.1].map((value) => ({
        settings: { a: value > 5 ? 'on' : 'off', b: value > 5 ? 'on' : 'off' },
        value,
      })),
    );
    const effects = byName(study);
    expect(effects['a=on'].mean).toBeCloseTo(effects['b=on'].mean, 6);
    expect(effects['a=on'].mean + effects['b=on'].mean).toBeCloseTo(5, 0);
  });

  test('a factor with one level, or named like a built-in property, is a factor like any other', () => {
    const factors = [
      { name: 'constructor', levels: [true, false] },
      { name: 'fixed', levels: [7] },
    ];
    const study = new Study({ name: 'odd', kind: 'factors', factors });
    expect(keys(study.suggest({ count: 2 }).trials).toSorted()).toEqual([
      '{"constructor":false,"fixed":7}',
      '{"constructor":true,"fixed":7}',
    ]);
    expect(() => study.observe([{ settings: { fixed: 7 }, value: 1 }])).toThrow(
      'settings.constructor: is missing',
    );
  });
});

describe('suggestions', () => {
  test('stay on the steps of a range, free of binary dust', () => {
    const study = new Study({
      name: 'steps',
      kind: 'factors',
      factors: [{ name: 'x', range: [-0.3, 0.35], step: 0.1 }],
    });
    const values = study.suggest({ count: 10 }).trials.map(({ settings }) => settings.x as number);
    expect(values.toSorted((a, b) => a - b)).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
  });

  test('run short with a reason, until replicates are allowed', () => {
    const study = new Study(twoByTwo);
    study.observe(study.suggest({ count: 3 }).trials.map(({ id }) => ({ trial: id, value: id })));
    const short = study.suggest({ count: 3 });
    expect(short.trials).toHaveLength(1);
    expect(short.warnings.join()).toContain('Only 1 of the 3');
    expect(study.suggest({ count: 3, replicates: true }).trials).toHaveLength(3);
  });

  test('keep to the listed candidates, each once', () => {
    const allowed = [someSettings, { ...someSettings, temperature: 97 }];
    const study = new Study(
      coupling('listed', {
        candidates: [...allowed, ...allowed].map((settings) => ({ settings })),
      }),
    );
    expect(keys(study.suggest({ count: 4 }).trials).toSorted()).toEqual(
      allowed.map((each) => JSON.stringify(each)).toSorted(),
    );
  });

  test('search a space too large to list, and beat every one of 2,000 random settings', () => {
    const factors = Array.from({ length: 12 }, (_, i) => ({ name: `f${i}`, range: [0, 10] }));
    const [study, random] = [new Study({ name: 'large', kind: 'factors', factors }), new Random(1)];
    const rivals = Array.from({ length: 2000 }, () => ({
      settings: Object.fromEntries(factors.map(({ name }) => [name, 10 * random.uniform()])),
    }));
    study.revise({ goal: 'optimize' });
    const worthOf = ({ settings }) => mean(Object.values(settings));
    study.observe(rivals.slice(0, 60).map((rival) => ({ ...rival, value: worthOf(rival) })));
    const { trials } = study.suggest({ count: 8 });
    expect(worthOf(trials[0])).toBeGreaterThan(1 + Math.max(...rivals.map(worthOf)));
    expect(new Set(keys(trials)).size).toBe(8);
  });
});

test.each(['gibbs', 'double-loop'])('a factor study may choose the %s engine', (engine) => {
  const study = new Study(
    coupling('chosen', { model: { engine, ...(engine === 'gibbs' && { maxIterations: 1000 }) } }),
  );
  study.observe(resultsFor(study.suggest({ count: 30 }).trials));
  expect(study.posterior()).toMatchObject({ engine, observationCount: 30 });
  expect(Math.abs(byName(study)['ligand=XPhos'].mean - 40 / 3)).toBeLessThan(1);
});

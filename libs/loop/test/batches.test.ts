import { Study } from '#loop';
import { sum } from '#numerics';
import { expect, test } from 'vitest';
import { coupling, resultsFor, someSettings } from '../../../test/support/studies.js';

const changed = (name, change, extra = {}) =>
  coupling('batches', {
    factors: coupling().factors.map((factor) =>
      factor.name === name ? { ...factor, ...change } : factor,
    ),
    ...extra,
  });
const valuesOf = (trials, name) => [...new Set(trials.map(({ settings }) => settings[name]))];

test('a shared factor has one value in a batch, and other values in other batches', () => {
  const study = new Study(changed('temperature', { shared: true }));
  const used = [0, 1, 2, 3].map(() => {
    const { trials } = study.suggest({ count: 8 });
    study.observe(resultsFor(trials));
    return valuesOf(trials, 'temperature');
  });
  expect(used.map(({ length }) => length)).toEqual([1, 1, 1, 1]);
  expect(new Set(used.flat()).size).toBeGreaterThan(1);
});

test('a shared value is one with enough candidates left', () => {
  const candidates = [
    ...[90, 120].map((temperature) => ({ settings: { ...someSettings, temperature } })),
    ...[0.1, 0.11, 0.12].map((concentration) => ({ settings: { ...someSettings, concentration } })),
  ];
  for (const seed of [1, 2, 3]) {
    const { trials } = new Study(
      changed('temperature', { shared: true }, { candidates, seed }),
    ).suggest({ count: 3 });
    expect([trials.length, valuesOf(trials, 'temperature')]).toEqual([3, [105]]);
  }
});

test("controls are in every batch, at the batch's shared values, and count towards its size", () => {
  const study = new Study(
    changed('temperature', { shared: true }, { controls: [{ settings: someSettings }] }),
  );
  for (const temperature of [90, 90]) {
    const { trials } = study.suggest({ count: 4, fixed: { temperature } });
    expect(trials).toHaveLength(4);
    expect(trials.filter(({ control }) => control)).toMatchObject([
      { settings: { ...someSettings, temperature } },
    ]);
    study.observe(resultsFor(trials));
  }
  expect(() => study.suggest()).toThrow('count: must be more than 1, the number of control runs');
  expect(study.suggest({ controls: false }).trials[0].control).toBeUndefined();
  study.suggest({ count: 2, clientId: 'robot' });
  const toppedUp = study.suggest({ count: 3, clientId: 'robot' }).trials;
  expect(toppedUp.map(({ control }) => control)).toEqual([true, undefined, undefined]);
});

test('the run order is a shuffle of the batch', () => {
  const { trials } = new Study(coupling()).suggest({ count: 12 });
  const [ids, places] = [trials.map(({ id }) => id), trials.map(({ runOrder }) => runOrder)];
  expect(places).not.toEqual(ids);
  expect(places.toSorted((a, b) => a - b)).toEqual(ids);
});

test('a dear level is used less, and trials and scores give their gain per cost', () => {
  const dear = new Study(changed('ligand', { cost: { XPhos: 20 } }, { cost: 2 }));
  const uses = (trials) => sum(trials.map(({ settings }) => Number(settings.ligand === 'XPhos')));
  const { trials } = dear.suggest({ count: 12 });
  expect(uses(trials)).toBeLessThan(uses(new Study(coupling()).suggest({ count: 12 }).trials) - 1);
  expect(trials[0]).toMatchObject({ cost: 2, gainPerCost: trials[0].informationGain / 2 });
  expect(dear.score([{ settings: someSettings }]).scores[0].cost).toBe(22);
});

test("a quantity costs by the unit, and a candidate's own cost replaces the sum", () => {
  const other = { ...someSettings, base: 'CsOAc' };
  const candidates = [{ settings: someSettings }, { settings: other, cost: 7 }];
  const { scores } = new Study(changed('concentration', { cost: 30 }, { candidates })).score([
    { settings: someSettings },
    { settings: other },
  ]);
  expect(scores.map(({ cost }) => cost)).toEqual([3, 7]);
});

test("the definition's policy on replicates holds unless a request says otherwise", () => {
  const factors = [{ name: 'passes', range: [1, 3], integer: true }];
  const study = new Study({ name: 'policy', kind: 'factors', factors, replicates: true });
  const { trials } = study.suggest({ count: 5 });
  expect(valuesOf(trials, 'passes').toSorted((a: number, b: number) => a - b)).toEqual([1, 2, 3]);
  study.observe(trials.map(({ id }) => ({ trial: id, value: id })));
  expect(study.suggest({ replicates: false }).trials).toHaveLength(0);
  expect(study.suggest().trials).toHaveLength(1);
});

test('constraints can change midway, but no change may orphan a result', () => {
  const study = new Study(coupling('revised', { blocks: ['day'] }));
  study.observe([{ settings: someSettings, value: -1, blocks: { day: 1 } }]);
  study.revise({ constraints: [{ forbid: { base: 'KOAc' } }] });
  expect(valuesOf(study.suggest({ count: 6 }).trials, 'base')).toEqual(['CsOAc']);
  expect(() => study.revise({ blocks: [] })).toThrow('observation 1 would no longer fit');
  expect(() => study.revise({ responses: [{ name: 'yield', scale: 'log' }] })).toThrow(
    'must be positive',
  );
});

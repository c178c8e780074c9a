import { readDefinition, Study } from '#loop';
import { sum } from '#numerics';
import { expect, test } from 'vitest';
import { coupling, someSettings } from '../../../test/support/studies.js';

const settingsOf = ({ trials }) => trials.map(({ settings }) => settings);

function mixture(count, step, extra = []) {
  const names = Array.from({ length: count }, (_, i) => `part${i}`);
  const factors = names.map((name) => ({ name, range: [0, 100], step }));
  return new Study({
    name: 'mixture',
    kind: 'factors',
    factors,
    constraints: [{ sum: names, equals: 100 }, ...extra],
  });
}

test.each([
  [3, 10],
  [3, undefined],
  [6, 1],
  [12, 0.5],
])(
  'a mixture of %i parts in steps of %s sums to its total, and each part gets a large share',
  (count, step) => {
    const batch = settingsOf(mixture(count, step).suggest({ count: 2 * count })).map((settings) =>
      Object.values<number>(settings),
    );
    expect(new Set(batch.map(String)).size).toBe(2 * count);
    expect(batch.map(sum)).toEqual(batch.map(() => expect.closeTo(100, 9)));
    expect(
      batch.flat().every((part) => part >= 0 && (step === undefined || part % step === 0)),
    ).toBe(true);
    expect(
      Math.min(...batch[0].map((_, j) => Math.max(...batch.map((parts) => parts[j])))),
    ).toBeGreaterThanOrEqual(30);
  },
);

test('a fixed part and a weighted bound hold within a mixture', () => {
  const batch = settingsOf(
    mixture(4, undefined, [{ sum: { part1: 2, part2: 1 }, max: 50 }]).suggest({
      count: 6,
      fixed: { part0: 12.34 },
    }),
  );
  expect(
    batch.map(({ part0, part1, part2, part3 }) => [
      part0,
      2 * part1 + part2 <= 50 + 1e-7,
      part0 + part1 + part2 + part3,
    ]),
  ).toEqual(Array.from({ length: 6 }, () => [12.34, true, expect.closeTo(100, 9)]));
});

test('exactly the allowed settings can be suggested, while any may be reported', () => {
  const constraints = [
    { forbid: { ligand: ['XPhos', 'SPhos'], base: 'KOAc' } },
    { sum: { temperature: 1, concentration: 100 }, max: 111 },
  ];
  const study = new Study(coupling('limited', { constraints }));
  const { trials, warnings } = study.suggest({ count: 200 });
  // Four pairs of ligand and base; 16 concentrations at 90 degrees, and two at 105.
  expect(trials).toHaveLength(4 * 18);
  expect(warnings.join()).toContain('ruled out');
  expect(study.observe([{ settings: someSettings, value: 1 }]).added).toBe(1);
});

test.each([
  [{ forbid: { ligand: 'BINAP' } }, 'constraints[0].forbid.ligand: unknown level "BINAP"'],
  [{ sum: ['ph'], max: 1 }, 'constraints[0].sum.ph: is not a factor'],
  [{ sum: ['ligand'], max: 1 }, 'constraints[0].sum.ligand: is a category'],
  [{ sum: ['temperature'] }, 'constraints[0]: a sum needs either equals, or min or max'],
  [{}, 'constraints[0]: needs either forbid or sum'],
])('bad constraint %# is refused', (constraint, message) => {
  expect(() => readDefinition(coupling('a', { constraints: [constraint] }))).toThrow(message);
});

test('an unknown fixed level is refused', () => {
  expect(() => new Study(coupling()).suggest({ fixed: { base: 'NaH' } })).toThrow(
    'fixed.base: unknown level "NaH"',
  );
});

test.each([
  ['a ratio', { a: 1, b: -2 }, 0],
  ['a second total over the same parts', { a: 1, b: 2, c: 3, d: 4 }, 220],
])('a mixture may also keep %s', (_, weights, equals) => {
  const names = ['a', 'b', 'c', 'd'];
  const { trials } = new Study({
    name: 'overlapping',
    kind: 'factors',
    factors: names.map((name, i) => ({ name, range: [0, 97 - Math.PI * i] })),
    constraints: [
      { sum: names, equals: 100 },
      { sum: weights, equals },
    ],
  }).suggest({ count: 6 });
  const totals = trials.map(({ settings }) => [
    names.reduce((total, name) => total + Number(settings[name]), 0),
    names.reduce((total, name) => total + (weights[name] ?? 0) * Number(settings[name]), 0),
  ]);
  const wanted = [expect.closeTo(100, 6), expect.closeTo(equals, 6)];
  expect(totals).toEqual(Array.from({ length: 6 }, () => wanted));
});

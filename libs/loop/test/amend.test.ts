import { Study } from '#loop';
import { expect, test } from 'vitest';
import { coupling, resultsFor, someSettings } from '../../../test/support/studies.js';

function started() {
  const study = new Study(coupling());
  const { observations } = study.observe(resultsFor(study.suggest({ count: 10 }).trials));
  study.posterior();
  return { study, results: observations.map(({ settings, value }) => ({ settings, value })) };
}

function coefficientsFrom(results) {
  const study = new Study(coupling());
  study.observe(results);
  return study.posterior().coefficients;
}

test('a correction gives the posterior of the right data, though the old one was cached', () => {
  const { study, results } = started();
  study.correct(3, { value: 99, settings: { temperature: 100 } });
  expect(study.posterior().coefficients).toEqual(
    coefficientsFrom(
      results.with(2, { value: 99, settings: { ...results[2].settings, temperature: 100 } }),
    ),
  );
  expect(study.history[2]).toMatchObject({
    observations: expect.arrayContaining([expect.objectContaining(results[2])]),
  });
  expect(study.observe([{ trial: 3, settings: { temperature: 100 }, value: 99 }]).added).toBe(0);
});

test('a retracted result no longer counts, and its trial can take another', () => {
  const { study, results } = started();
  study.retract(1, 'spilt');
  expect(study.posterior().coefficients).toEqual(coefficientsFrom(results.slice(1)));
  expect(() => study.correct(1, { value: 1 })).toThrow('observation 1 is retracted');
  expect(study.observe([{ trial: 1, value: 5 }]).observations[0].id).toBe(11);
  expect(Study.replay(JSON.parse(JSON.stringify(study.history))).posterior()).toEqual(
    study.posterior(),
  );
});

test('a failed candidate comes back, and an infeasible one never does', () => {
  const study = new Study({
    name: 'pair',
    kind: 'factors',
    factors: [{ name: 'a', levels: ['x', 'y'] }],
  });
  const { trials } = study.suggest({ count: 2 });
  study.cancel([1], 'failed');
  study.cancel([2], 'infeasible');
  expect(
    study.suggest({ count: 2, replicates: true }).trials.map(({ settings }) => settings),
  ).toEqual([trials[0].settings]);
});

test('a new level is explored first, and a narrower range keeps the results outside it', () => {
  const { study } = started();
  study.revise({
    factors: [
      { name: 'ligand', levels: ['XPhos', 'SPhos', 'PPh3', 'BINAP'] },
      { name: 'temperature', range: [100, 110] },
    ],
  });
  const [{ settings }] = study.suggest().trials;
  expect(settings.ligand).toBe('BINAP');
  expect(Math.abs((settings.temperature as number) - 105)).toBeLessThanOrEqual(5);
  expect(study.posterior().observationCount).toBe(10);
});

test.each([
  [
    { factors: [{ name: 'ligand', levels: ['XPhos'] }] },
    'would no longer fit: settings.ligand: unknown level',
  ],
  [{ factors: [{ name: 'ph', range: [1, 2] }] }, 'factors[0].name: "ph" is not among'],
  [
    { responses: [{ name: 'yield', direction: 'min', target: 3 }] },
    'a direction or a target, not both',
  ],
])('revision %# is refused, and changes nothing', (revision, message) => {
  const { study } = started();
  expect(() => study.revise(revision)).toThrow(message);
  expect(study.history).toHaveLength(3);
});

test('a sheet read again adds nothing twice, keeps true replicates, and corrects what changed', () => {
  const study = new Study(coupling());
  const [a, b] = [90, 120].map((temperature) => ({ ...someSettings, temperature }));
  const read = (...rows) =>
    study.observe(
      rows.map(([settings, value]) => ({ settings, value })),
      { reconcile: true },
    );
  expect(read([a, 1], [a, 1], [b, 2]).added).toBe(3);
  expect(read([b, 2], [a, 1], [a, 1])).toMatchObject({ revision: 2, added: 0, corrections: [] });
  expect(read([a, 1], [a, 1], [a, 1], [b, 2], [b, 2.5])).toMatchObject({
    added: 2,
    corrections: [],
  });
  expect(read([b, 7])).toMatchObject({ added: 1, corrections: [] });
  expect(read([a, 1], [a, 1], [b, 20])).toMatchObject({
    added: 0,
    corrections: [{ before: { id: 3, value: 2 }, after: { id: 3, value: 20 } }],
  });
  study.retract(6);
  expect(read([b, 7]).added).toBe(0);
  expect(Study.replay(study.history).posterior()).toEqual(study.posterior());
});

test("in a sheet, a trial's changed result is a correction, its retracted one stays so, and two results for it are refused", () => {
  const { study, results } = started();
  const read = (...rows) => study.observe(rows, { reconcile: true });
  study.retract(2);
  expect(read({ trial: 1, value: 99 }, { trial: 2, value: results[1].value })).toMatchObject({
    added: 0,
    corrections: [{ after: { id: 1, value: 99 } }],
  });
  expect(study.posterior().coefficients).toEqual(
    coefficientsFrom([{ ...results[0], value: 99 }, ...results.slice(2)]),
  );
  expect(() => read({ trial: 3, value: 1 }, { trial: 3, value: 2 })).toThrow(
    'observations[1].trial',
  );
});

test('an old sheet does not undo a correction, with or without its trials', () => {
  const { study, results } = started();
  study.correct(1, { value: 99, settings: { temperature: 100 } });
  for (const sheet of [results, results.map((result, i) => ({ ...result, trial: i + 1 }))]) {
    expect(study.observe(sheet, { reconcile: true })).toMatchObject({ added: 0, corrections: [] });
  }
});

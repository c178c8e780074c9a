import { Study } from '#loop';
import { expect, test } from 'vitest';
import { coupling, resultsFor } from '../../../test/support/studies.js';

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

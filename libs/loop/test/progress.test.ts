import { Study } from '#loop';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coupling, resultsFor, someSettings } from '../../../test/support/studies.js';

function recordsOf(response, results) {
  const study = new Study(coupling('a', { responses: [{ name: 'yield', ...response }] }));
  study.observe(
    results.map((result) => ({
      settings: someSettings,
      ...(typeof result === 'number' ? { value: result } : result),
    })),
  );
  return study.progress().responses[0].records.map(({ value }) => value);
}

test('the records are the results that beat all before them', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1 }), (values) => {
      const leading = (beats) =>
        values.filter((value, i) => values.slice(0, i).every((earlier) => beats(value, earlier)));
      expect(recordsOf({}, values)).toEqual(leading((a, b) => a > b));
      expect(recordsOf({ direction: 'min' }, values)).toEqual(leading((a, b) => a < b));
      expect(recordsOf({ target: 2 }, values)).toEqual(
        leading((a, b) => Math.abs(a - 2) < Math.abs(b - 2)),
      );
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a result out of bounds is no record, nor is a limit that it may have fallen short of', () => {
  expect(recordsOf({ max: 50 }, [1, 60, 2])).toEqual([1, 2]);
  expect(
    recordsOf({}, [1, { value: 5, censored: 'below' }, { value: 3, censored: 'above' }]),
  ).toEqual([1, 3]);
});

test('progress leaves out what is retracted, and gives each batch the results that it was chosen on', () => {
  const study = new Study(coupling());
  const first = study.suggest({ count: 4 }).trials;
  study.observe(resultsFor(first));
  study.retract(2);
  const second = study.suggest({ count: 2 }).trials;
  const { responses, batches } = study.progress();
  expect(responses[0].results.map(({ number, observation }) => [number, observation])).toEqual([
    [1, 1],
    [2, 3],
    [3, 4],
  ]);
  expect(batches).toEqual([
    { observationCount: 0, informationGain: first[0].informationGain },
    { observationCount: 3, informationGain: second[0].informationGain },
  ]);
});

test('a long study is thinned, and keeps its ends and its best', () => {
  const study = new Study(coupling());
  study.observe(Array.from({ length: 2500 }, (_, value) => ({ settings: someSettings, value })));
  const [{ results, records }] = study.progress().responses;
  expect([results.length, results[0].value, results.at(-1).value, records.at(-1).value]).toEqual([
    1000, 0, 2499, 2499,
  ]);
});

test("the advice's gain is that of the run which is then suggested", () => {
  const factors = ['a', 'b', 'c'].map((name) => ({ name, levels: ['p', 'q', 'r', 's'] }));
  const study = new Study({ name: 'a', kind: 'factors', goal: 'optimize', factors });
  const worth = ({ a, b, c }) => 3 * 'pqrs'.indexOf(a) + 'pqrs'.indexOf(b) * 'pqrs'.indexOf(c);
  for (let round = 0; round < 4; round++) {
    const { advice } = study.posterior();
    const { trials } = study.suggest({ count: 6 });
    expect(advice.informationGain).toBeCloseTo(trials[0].informationGain, 6);
    study.observe(
      trials.map(({ id, settings }) => ({
        trial: id,
        value: worth(settings) + 0.1 * Math.sin(id),
      })),
    );
  }
});

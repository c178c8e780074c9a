import { fit, isStale, Ledger, observe, propose, readDefinition, reserve, Study } from '#loop';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coupling, resultsFor, someSettings } from '../../../test/support/studies.js';

function ledgerOf(study) {
  const [first, ...rest] = study.history;
  const ledger = new Ledger(first.definition);
  for (const entry of rest) ledger.apply(entry);
  return ledger;
}

test('a replayed history gives the same posterior and suggestions, whatever was read on the way', () => {
  const steps = fc.array(
    fc.record({ count: fc.integer({ min: 1, max: 3 }), report: fc.nat(3), read: fc.boolean() }),
    { maxLength: 8 },
  );
  const property = fc.property(fc.nat(100), steps, (seed, plan) => {
    const study = new Study(coupling('replayed', { seed }));
    study.observe(resultsFor(study.suggest({ count: 25 }).trials));
    for (const { count, report, read } of plan) {
      const results = resultsFor(study.suggest({ count }).trials.slice(0, report));
      for (const result of results) study.observe([result]);
      if (read) study.posterior();
    }
    const replayed = Study.replay(JSON.parse(JSON.stringify(study.history)));
    expect(replayed.posterior()).toEqual(study.posterior());
    expect(replayed.suggest({ count: 3 })).toEqual(study.suggest({ count: 3 }));
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test('a damaged history is refused at the entry that is wrong', () => {
  const study = new Study(coupling());
  study.observe(resultsFor(study.suggest({ count: 2 }).trials));
  study.retract(1);
  const [created, suggested, observed, retracted] = study.history;
  expect(() => Study.replay([created, observed])).toThrow(
    'revision 2 is damaged: trial 1 is out of place',
  );
  expect(() => Study.replay([created, suggested, observed, retracted, retracted])).toThrow(
    'revision 5 is damaged: observation 1 is already retracted',
  );
  expect(() => Study.replay([])).toThrow('the history is empty');
});

test('an id that was given as text is stored as a number, so the history still replays', () => {
  const study = new Study(coupling());
  study.observe(resultsFor(study.suggest({ count: 2 }).trials));
  study.correct('1', { value: 3 });
  study.retract('2');
  const amendments = Study.replay(study.history).history.slice(3);
  expect(amendments.map(({ observation }) => observation)).toEqual([1, 2]);
});

test('changing a report does not change the history', () => {
  const study = new Study(coupling('a', { goal: 'optimize' }));
  study.observe(resultsFor(study.suggest({ count: 4 }).trials));
  const before = study.history;
  study.posterior().best.observed.settings.temperature = -1;
  expect(study.history).toEqual(before);
});

test('changing the rows that a study was made or replayed from does not change it', () => {
  const row = [1, 0];
  const study = new Study({ name: 'a', kind: 'linear', dimension: 2, candidates: [{ row }] });
  row[0] = 7;
  const { history } = study;
  const replayed = Study.replay(history);
  history[0].definition.candidates[0].row[1] = 7;
  expect(study.suggest().trials[0].row).toEqual([1, 0]);
  expect(replayed.suggest().trials[0].row).toEqual([1, 0]);
});

test('a cache is used when its stamp matches, and only then', () => {
  const study = new Study(coupling());
  study.observe(resultsFor(study.suggest({ count: 8 }).trials));
  const snapshot = ledgerOf(study).snapshot();
  const {
    cache,
    responses: [{ state }],
  } = fit(snapshot);
  const marked = { '0 3': { ...state, logEvidence: 123 } };
  expect(fit(snapshot, { stamp: cache.stamp, states: marked }).responses[0].state.logEvidence).toBe(
    123,
  );
  expect(fit(snapshot, { stamp: 'another engine', states: marked }).responses[0].state).toEqual(
    state,
  );
});

test('trials asked for singly equal one batch in their gains, since pending ones are conditioned on', () => {
  const [singly, together] = [0, 1].map(() => {
    const study = new Study(coupling());
    study.observe(resultsFor(study.suggest({ count: 9 }).trials));
    return study;
  });
  const gains = [0, 1, 2, 3].map(() =>
    expect.closeTo(singly.suggest().trials[0].informationGain, 8),
  );
  expect(
    together.suggest({ count: 4 }).trials.map(({ informationGain }) => informationGain),
  ).toEqual(gains);
});

test('what was really used replaces what was planned, and both are kept', () => {
  const study = new Study(coupling());
  const [trial] = study.suggest().trials;
  const { observations } = study.observe([
    { trial: trial.id, settings: { temperature: 131 }, value: { yield: 5 } },
  ]);
  expect(observations).toEqual([
    { id: 1, trial: 1, settings: { ...trial.settings, temperature: 131 }, value: 5, revision: 3 },
  ]);
  expect(ledgerOf(study).trials).toEqual([{ ...trial, status: 'completed' }]);
});

test('a trial reported twice is stored once, and never overwritten', () => {
  const study = new Study(coupling());
  study.suggest();
  const first = study.observe([{ trial: 1, value: 5 }]);
  expect(study.observe([{ trial: 1, value: 5 }])).toEqual({ ...first, added: 0 });
  expect(() => study.observe([{ trial: 1, value: 6 }])).toThrow('trial 1 already has the result 5');
});

test("a result without a trial completes a pending twin, whose own result is still welcome, as is a cancelled trial's", () => {
  const study = new Study(coupling());
  const { trials } = study.suggest({ count: 2 });
  study.observe([{ settings: trials[0].settings, value: 1 }]);
  study.cancel([2]);
  expect(ledgerOf(study).trials.map(({ status }) => status)).toEqual(['completed', 'cancelled']);
  expect(
    study.observe([
      { trial: 1, value: 2 },
      { trial: 2, value: 3 },
    ]).added,
  ).toBe(2);
});

test('a client gets its pending trials back until it finishes them', () => {
  const study = new Study(coupling());
  const ids = (request) => study.suggest(request).trials.map(({ id }) => id);
  expect([
    ids({ clientId: 'a' }),
    ids({ clientId: 'b' }),
    ids({ clientId: 'a', count: 2 }),
  ]).toEqual([[1], [2], [1, 3]]);
  study.observe([{ trial: 1, value: 1 }]);
  expect(ids({ clientId: 'a' })).toEqual([3]);
});

test('a proposal outlives an unrelated result, but not a rival reservation or its own measurement', () => {
  const request = { count: 1 };
  function staleAfter(happen) {
    const ledger = new Ledger(readDefinition(coupling()));
    const proposal = propose(fit(ledger.snapshot()), request);
    ledger.apply(happen(ledger, proposal).entry);
    return isStale(ledger, proposal, request);
  }
  expect(
    staleAfter((ledger) =>
      observe(ledger, { observations: [{ settings: someSettings, value: 1 }] }),
    ),
  ).toBe(false);
  expect(
    staleAfter((ledger, { choices }) =>
      observe(ledger, { observations: [{ ...choices[0].candidate, value: 1 }] }),
    ),
  ).toBe(true);
  expect(staleAfter((ledger, proposal) => reserve(ledger, request, proposal))).toBe(true);
});

// What a report calls best, and what it advises. All results here are simulated.

import { Study } from '#loop';
import { Random } from '#numerics';
import { expect, test } from 'vitest';

const WORTHS = { A: 0, B: 10, C: 30 };
const TEMPERATURES = [20, 30, 40, 50, 60, 70, 80];
const factors = [
  { name: 'ligand', levels: Object.keys(WORTHS) },
  { name: 'temperature', levels: TEMPERATURES },
];
const grid = Object.keys(WORTHS).flatMap((ligand) =>
  TEMPERATURES.map((temperature) => ({ ligand, temperature })),
);
const yieldAt = ({ ligand, temperature }) => WORTHS[ligand] + temperature / 2;
const studyOf = (extra) =>
  new Study({ name: 'verdicts', kind: 'factors', goal: 'optimize', factors, ...extra });

function onPlates(offsets) {
  const [study, random] = [studyOf({ goal: 'predict', blocks: ['plate'] }), new Random(1)];
  const { length } = offsets;
  study.observe(
    Array.from({ length: 6 }, (_, round) =>
      grid.map((settings) => ({
        settings,
        value: yieldAt(settings) + offsets[round % length] + random.normal(),
        blocks: { plate: `P${round % length}` },
      })),
    ).flat(),
  );
  study.revise({ replicates: true });
  return study;
}

test.each([[[0]], [[-10, 0, 10]]])(
  'plates at %j leave no doubt that runs cannot lift',
  (offsets) => {
    const study = onPlates(offsets);
    const [{ mean, sd, interval }] = study.predict([{ settings: grid[3] }]).predictions;
    expect(mean).toBeCloseTo(25, 0);
    expect(sd).toBeLessThan(0.4);
    expect(interval[1] - mean).toBeGreaterThan(5);
    const { advice } = study.posterior();
    expect(advice.worthwhile).toBe(false);
    expect(advice.informationGain).toBeLessThan(0.1);
  },
);

test("a plate's offset is known as well as its runs' mean", () => {
  const { blocks } = onPlates([-10, 0, 10]).posterior();
  // Each has 42 runs of noise 1, and counts from the mean of the three.
  const sd = expect.closeTo(Math.sqrt(2 / 3 / 42), 1);
  expect(blocks).toMatchObject([-10, 0, 10].map((mean) => ({ mean: expect.closeTo(mean, 0), sd })));
  expect(onPlates([0]).posterior().blocks).toBeUndefined();
});

test('a front may have a third response that is only bounded', () => {
  const study = studyOf({
    responses: [
      { name: 'impurity', weight: 0, max: 6.5, direction: 'min' },
      { name: 'yield' },
      { name: 'ee' },
    ],
  });
  const run = (settings) => ({
    settings,
    value: {
      impurity: settings.temperature / 10,
      yield: yieldAt(settings),
      ee: 90 - WORTHS[settings.ligand],
    },
  });
  const wanted = { ligand: 'C', temperature: 60 };
  study.observe(
    grid.filter((each) => each.ligand !== 'C' || ![20, 60, 80].includes(each.temperature)).map(run),
  );
  expect(study.suggest().trials[0].settings).toEqual(wanted);
  study.observe([run(wanted)]);
  const { observed, predicted } = study.posterior().front;
  expect(observed.map(({ settings }) => settings)).toEqual(
    ['C', 'B', 'A'].map((ligand) => ({ ligand, temperature: 60 })),
  );
  expect(predicted.every(({ settings }) => Number(settings.temperature) <= 60)).toBe(true);
});

test.each([
  [{ forbid: { ligand: 'C' } }, { ligand: 'B', temperature: 80 }],
  [
    { sum: ['temperature'], max: 50 },
    { ligand: 'C', temperature: 50 },
  ],
])('a result against %j is not the one to beat', (constraint, best) => {
  const study = studyOf({ constraints: [constraint] });
  study.observe(
    grid
      .filter((each) => each.ligand !== best.ligand || each.temperature !== best.temperature)
      .map((settings) => ({ settings, value: yieldAt(settings) })),
  );
  expect(study.posterior().advice.worthwhile).toBe(true);
  expect(study.suggest().trials[0].settings).toEqual(best);
});

function withOneNo(ok) {
  const study = studyOf({ responses: [{ name: 'yield' }, { name: 'ok', type: 'binary', ...ok }] });
  study.observe(
    grid.map((settings) => ({
      settings,
      value: { yield: yieldAt(settings), ok: yieldAt(settings) < 70 },
    })),
  );
  return study.posterior();
}

test('a run that said no does not meet a least chance of yes', () => {
  expect(withOneNo({ weight: 0, min: 0.3 }).best.observed.value).toEqual({ yield: 65, ok: true });
});

test('on the front that was seen, one yes is as good as another', () => {
  expect(withOneNo({}).front.observed.map(({ value }) => value)).toEqual([
    { yield: 70, ok: false },
    { yield: 65, ok: true },
  ]);
});

test('a response that was never measured is not said to be 0', () => {
  const study = studyOf({ responses: [{ name: 'yield' }, { name: 'ee' }] });
  study.observe(
    grid.slice(1).map((settings) => ({ settings, value: { yield: yieldAt(settings) } })),
  );
  const { responses, warnings } = study.posterior();
  expect(Object.keys(responses)).toEqual(['yield']);
  expect(warnings).toContain('ee: It has no results yet, so it is neither reported nor predicted.');
  expect(Object.keys(study.suggest().trials[0].prediction.responses)).toEqual(['yield']);
});

test('a response that never varies adds nothing to the front', () => {
  const study = studyOf({ responses: [{ name: 'yield' }, { name: 'water' }] });
  study.observe(
    grid.map((settings) => ({ settings, value: { yield: yieldAt(settings), water: 0.1 } })),
  );
  expect(study.posterior().front.predicted.map(({ settings }) => settings)).toEqual([grid.at(-1)]);
});

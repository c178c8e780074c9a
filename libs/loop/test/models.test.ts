import { learners } from '#inference';
import { Study } from '#loop';
import { mean, Random, upTo } from '#numerics';
import { describe, expect, test } from 'vitest';
import { compare, engines, fit, predict } from '../src/library.js';

function rowsOf(count, seed = 1, unit = 1) {
  const random = new Random('rows', seed);
  return upTo(count).map((i) => {
    const [x, idle, tint] = [4 * random.uniform(), random.normal(), i % 2 ? 'red' : 'blue'];
    return {
      x: unit * x,
      idle,
      tint,
      y: unit * (100 + 10 * Math.sin(2 * x) + (i % 2) * 5 + random.normal()),
    };
  });
}

test('with no engine named, a curved response gets a kernel, and honest intervals', () => {
  const { model, comparison } = fit(rowsOf(60), { response: 'y' });
  expect(learners[model.engine].isLinear).toBeUndefined();
  expect(comparison.scores.at(-1).error).toBeGreaterThan(3 * comparison.scores[0].error);
  const fresh = rowsOf(300, 2);
  const { predictions } = predict(JSON.parse(JSON.stringify(model)), fresh);
  const coverage = mean(
    fresh.map(({ y }, i) =>
      Number(predictions[i].interval[0] < y && y < predictions[i].interval[1]),
    ),
  );
  expect(Math.abs(coverage - 0.9)).toBeLessThan(0.08);
});

test.each(['sbl', 'rvm', 'gp'] as const)('%s predicts the same in other units', (engine) => {
  const [plain, large] = [1, 1e9].map(
    (unit) =>
      predict(fit(rowsOf(40, 1, unit), { response: 'y', engine }).model, rowsOf(1, 2, unit))
        .predictions[0],
  );
  expect([large.mean / 1e9, large.sd / 1e9]).toEqual([
    expect.closeTo(plain.mean, 2),
    expect.closeTo(plain.sd, 2),
  ]);
});

describe('among many useless inputs', () => {
  const random = new Random('wide');
  const rows = upTo(40).map(() =>
    Object.fromEntries(upTo(100).map((j) => [`g${j}`, random.normal()])),
  );

  test('a model keeps, and needs, only those that matter', () => {
    const { model, selection } = fit(
      rows.map((row) => ({ ...row, y: 3 * row.g7 + 0.3 * random.normal() })),
      { response: 'y', engine: 'sbl', options: { dial: 6 } },
    );
    expect(selection[0]).toMatchObject({
      input: 'g7',
      kept: true,
      doubtful: false,
      weight: expect.closeTo(3, 0),
    });
    expect(predict(model, [{ g7: 1 }]).predictions[0].mean).toBeCloseTo(3, 0);
    expect(JSON.stringify(model).length).toBeLessThan(1000);
  });

  test('pure noise brings a warning, and no skill when held out', () => {
    const { warnings, comparison } = fit(
      rows.map((row) => ({ ...row, y: random.normal() })),
      { response: 'y', engine: 'sbl', options: { dial: 1 } },
    );
    expect(warnings.join()).toMatch(/may be false/);
    expect(comparison.scores[0].error).toBeGreaterThan(0.9);
  });
});

test('several responses share a basis, and show the correlation of their noise', () => {
  const random = new Random('pair');
  const rows = upTo(200).map(() => {
    const [x, shared] = [random.normal(), random.normal()];
    return { x, a: 2 * x + shared, b: 50 * (-x + 0.8 * shared + 0.6 * random.normal()) };
  });
  const { model, noiseCorrelations } = fit(rows, { response: ['a', 'b'], engine: 'sbl' });
  expect(noiseCorrelations[0][1]).toBeCloseTo(0.8, 1);
  expect(predict(model, [{ x: 1 }]).predictions[0].responses.b.mean).toBeCloseTo(-50, -1.3);
});

test('an uncertain input widens a prediction by its slope', () => {
  const { model } = fit(
    upTo(20).map((x) => ({ x, y: 3 * x + 0.01 * Math.sin(x * x) })),
    { response: 'y', engine: 'sbl' },
  );
  const [exact, blurred] = [0, 2].map(
    (sd) => predict(model, [{ x: 5 }], { inputSds: { x: sd } }).predictions[0].sd,
  );
  expect(Math.sqrt(blurred ** 2 - exact ** 2)).toBeCloseTo(6, 1);
});

test.each([
  [{ engine: 'gp', options: { dial: 1 } }, /options.dial: does not apply to gp/],
  [{ options: { dial: 1 } }, /options.dial: needs an engine/],
  [
    { engine: 'rvm', options: { schedule: 'quasi-newton' } },
    /options.schedule: quasi-newton is for a yes\/no/,
  ],
  [
    { engine: 'sbl', options: { dial: 1, lasso: true } },
    /options.lasso: it cannot be combined with dial/,
  ],
  [{ engine: 'sbl', options: { graph: '2x2' } }, /options.graph: it has 4 places, but there are 3/],
  [{ engine: 'sbl', options: { most: 0 } }, /options.most/],
  [{ engine: 'ep', response: 'tint' }, /ep cannot be used: it takes only numbers/],
  [{ response: 'yield' }, /no column "yield"/],
])('%j is refused by name', (options, message) => {
  expect(() => compare(rowsOf(10), { response: 'y', ...options })).toThrow(message);
});

test('a damaged or newer model, and a row that it cannot read, are refused', () => {
  const { model } = fit(rowsOf(20), { response: 'y', engine: 'gp' });
  const [row] = rowsOf(1);
  expect(() => predict({ ...model, version: 2 }, [row])).toThrow(/newer Sonde/);
  expect(() =>
    predict({ ...model, parts: [{ ...model.parts[0], weights: [[1]] }] }, [row]),
  ).toThrow(/do not fit together/);
  expect(() => predict(model, [row, { ...row, tint: 'green' }])).toThrow(
    /row 2, column "tint": "green" is none of/,
  );
  expect(() =>
    fit(
      rowsOf(9).map((each) => ({ ...each, x: String(each.x) })),
      { response: 'y' },
    ),
  ).toThrow(/give numbers as numbers/);
  expect(() => predict(model, [{ ...row, x: '1,5' }])).toThrow(/"1,5" is not a number/);
});

const curve = (extra = {}) =>
  new Study({
    name: 'curve',
    kind: 'factors',
    factors: [
      { name: 'x', range: [0, 10] },
      { name: 'tint', levels: ['red', 'blue'] },
    ],
    responses: [{ name: 'y' }],
    ...extra,
  });
const resultAt = (x, i) => ({
  settings: { x, tint: i % 2 ? 'red' : 'blue' },
  value: Math.sin(2 * x) + (i % 2) + 0.05 * Math.sin(99 * i * i),
});

describe.each(
  engines()
    .filter(({ kinds }) => kinds.includes('factors'))
    .map(({ name }) => name)
    .filter((name) => !['ep', 'gibbs', 'double-loop', 'mixed'].includes(name)),
)('driving a study, %s', (engine) => {
  test('starts from nothing, and is drawn to a region that it has not explored', () => {
    const study = curve({ model: { engine } });
    study.cancel(study.suggest({ count: 3 }).trials.map(({ id }) => id));
    study.observe(upTo(24).map((i) => resultAt(i / 6, i)));
    expect(study.suggest({ count: 1 }).trials[0].settings.x).toBeGreaterThan(4.2);
    const report = study.posterior();
    expect(report.engine).toBe(engine);
    expect(
      report.coefficients.flatMap(({ mean: centre, sd }) => [centre, sd]).every(Number.isFinite),
    ).toBe(true);
  });
});

test("a kernel engine's effects are those of the default model, where both know the response", () => {
  const [usual, kernel] = [undefined, { engine: 'gp' }].map((model) => {
    const study = curve({ model });
    study.observe(upTo(60).map((i) => resultAt(i / 5.9, i)));
    return study.posterior().coefficients.find(({ name }) => name === 'tint=red').mean;
  });
  expect([usual, kernel]).toEqual([expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)]);
});

test('a kernel engine takes yes or no', () => {
  const study = curve({ model: { engine: 'rvm' }, responses: [{ name: 'y', type: 'binary' }] });
  study.observe(upTo(30).map((i) => ({ ...resultAt(i / 3, i), value: i > 14 })));
  expect(
    study
      .predict([1, 9].map((x) => ({ settings: { x, tint: 'red' } })))
      .predictions.map((each) => Math.round(each.mean)),
  ).toEqual([0, 1]);
  expect(study.posterior().leaveOneOut.accuracy).toBeGreaterThan(0.8);
});

test('in a linear study, sbl goes on exploring the columns that it has pruned', () => {
  const study = new Study({
    name: 'spikes',
    kind: 'linear',
    dimension: 6,
    model: { engine: 'sbl', noise: 0.01 },
  });
  study.observe(
    upTo(12).map((i) => ({
      row: upTo(6).map((j) => Number(j === i % 3)),
      value: Number(i % 3 === 0),
    })),
  );
  const [{ row }] = study.suggest({ count: 1 }).trials;
  expect(Math.hypot(...row.slice(3))).toBeCloseTo(1, 3);
});

test('engines are compared on a study, and a switch is an entry of its history', () => {
  const study = curve({ model: { noise: 0.05 } });
  study.observe(upTo(30).map((i) => resultAt(i / 3, i)));
  const { scores, current } = study.compareEngines();
  const errorOf = (name) => scores.find(({ engine }) => engine === name).error;
  expect(current).toBe('default');
  expect(errorOf('gp')).toBeLessThan(errorOf('ep') / 2);
  study.revise({ engine: 'rvm', options: { dial: 'aic' } });
  expect(study.history.at(-1)).toMatchObject({
    type: 'revised',
    definition: { model: { engine: 'rvm', noise: 0.05, options: { dial: 'aic' } } },
  });
  expect(() => study.revise({ options: { supports: 3 } })).toThrow(
    /model.options.supports: does not apply to rvm/,
  );
  study.revise({ engine: 'default' });
  expect(study.posterior().engine).toBe('process');
});

test.each([
  ['rvm', {}, 40],
  ['rvm', {}, 520],
  ['rvm', { schedule: 'sequential' }, 40],
  ['rvm', { schedule: 'forward' }, 40],
  ['rvm', { lasso: true }, 40],
  ['drvm', {}, 40],
  ['eigen-gp', {}, 25],
] as const)('%s with %j follows a straight response on %i rows', (engine, options, count) => {
  const random = new Random('straight');
  const rows = upTo(count + 50)
    .map(() => ({ a: random.normal(), b: random.normal(), c: random.normal() }))
    .map((row) => ({ ...row, y: row.a + row.b + 0.02 * random.normal() }));
  const { predictions } = predict(
    fit(rows.slice(50), { response: 'y', engine, options, folds: 2 }).model,
    rows.slice(0, 50),
  );
  expect(mean(predictions.map((each, i) => Math.abs(each.mean - rows[i].y)))).toBeLessThan(0.15);
});

test('sbl is nearly sure of the columns that its rows have cleared', () => {
  const random = new Random('cleared');
  const study = new Study({
    name: 'spikes',
    kind: 'linear',
    dimension: 30,
    model: { engine: 'sbl', noise: 0.05 },
  });
  study.observe(
    upTo(20)
      .map(() => [...random.normals(30)])
      .map((row) => ({ row, value: row[0] - row[9] + 0.05 * random.normal() })),
  );
  expect(study.predict([{ row: [...random.normals(30)] }]).predictions[0].sd).toBeLessThan(0.3);
});

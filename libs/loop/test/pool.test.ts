import { Study } from '#loop';
import { mean, Random, upTo } from '#numerics';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const BINARY = { name: 'good', type: 'binary' };

function poolOf(count, response, extra = {}) {
  const random = new Random('pool');
  const items = upTo(count).map((i) => ({
    id: `item ${i}`,
    features: [random.normal(), random.normal()],
  }));
  const study = new Study({ name: 'pool', kind: 'pool', responses: [response], items, ...extra });
  const featuresOf = (id) => items[Number(id.slice(5))].features;
  function label(labelOf, rounds, batch = 1) {
    for (let round = 0; round < rounds; round++)
      study.observe(
        study
          .suggest({ count: batch })
          .trials.map(({ id, item }) => ({ trial: id, value: labelOf(featuresOf(item)) })),
      );
  }
  const predictions = () => study.predict(items.map(({ id }) => ({ item: id }))).predictions;
  const accuracy = (labelOf) =>
    mean(
      predictions().map((each, i) =>
        Number((each.class ?? each.mean > 0.5) === labelOf(items[i].features)),
      ),
    );
  return { study, items, featuresOf, label, predictions, accuracy };
}

const side = ([x, y]) => x + y > 0.5;
const ring = ([x, y]) => Math.hypot(x, y) < 1.1;
const sector = ([x, y]) => (x > Math.abs(y) ? 'east' : y > 0 ? 'north' : 'south');

test.each(['error', 'information-gain', 'least-certain'])(
  'by %s, 20 labels from none find a straight boundary',
  (criterion) => {
    const { label, accuracy } = poolOf(300, BINARY, { criterion });
    label(side, 20);
    expect(accuracy(side)).toBeGreaterThan(0.95);
  },
);

test.each(['rbf', 'matern'])('the %s kernel finds a ring', (kernel) => {
  const { label, accuracy } = poolOf(300, BINARY, { model: { kernel } });
  label(ring, 10, 4);
  expect(accuracy(ring)).toBeGreaterThan(0.9);
});

test('three classes have probabilities that sum to 1, and a calibration', () => {
  const { study, label, accuracy, predictions } = poolOf(300, {
    name: 'way',
    classes: ['east', 'north', 'south'],
  });
  label(sector, 10, 4);
  expect(accuracy(sector)).toBeGreaterThan(0.9);
  expect(predictions()[0].probabilities.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  expect(study.posterior().calibration.bins.reduce((total, { count }) => total + count, 0)).toBe(
    40,
  );
  expect(() => study.observe([{ item: 'item 0', value: 'west' }])).toThrow(/"west" is not a class/);
});

test("numbers are fitted in the user's units", () => {
  const { study, label } = poolOf(200, { name: 'height' });
  const random = new Random('noise');
  label(([x]) => 5000 + 300 * x + 10 * random.normal(), 6, 5);
  const { coefficients, noise } = study.posterior();
  [5000, 300, 0].forEach((truth, j) =>
    expect(Math.abs(coefficients[j].mean - truth)).toBeLessThan(3.5 * coefficients[j].sd),
  );
  expect(Math.abs(Math.log(noise / 10))).toBeLessThan(0.5);
  expect(study.predict([{ row: [1, 0] }]).predictions[0].mean).toBeCloseTo(5300, -1.5);
});

test('having seen one class, it says so, and soon finds a rare one', () => {
  const { study, items, label } = poolOf(500, BINARY);
  const isRare = ([x]) => x > 1.9;
  study.observe(
    items
      .filter(({ features }) => !isRare(features))
      .slice(0, 5)
      .map(({ id }) => ({ item: id, value: false })),
  );
  expect(study.posterior().warnings.join()).toMatch(/Every label so far is false/);
  label(isRare, 8);
  expect(study.posterior().classes[1].count).toBeGreaterThan(0);
});

test.each(['error', 'information-gain'])(
  'by %s, a batch takes no copies while other items are open',
  (criterion) => {
    const items = upTo(40).map((id) => ({
      id,
      features: upTo(4).map((j) => Number(id % 4 === j)),
    }));
    const { trials } = new Study({
      name: 'copies',
      kind: 'pool',
      responses: [BINARY],
      items,
      criterion,
    }).suggest({ count: 4 });
    expect(new Set(trials.map(({ item }) => Number(item) % 4)).size).toBe(4);
  },
);

test('ragged items, repeated ids and unknown items are named, and nothing is stored', () => {
  const { study } = poolOf(3, BINARY);
  const fine = { id: 'new', features: [1, 2] };
  expect(() => study.addItems([fine, { id: 'short', features: [1] }])).toThrow(
    /"short" has 1 features, but the others have 2/,
  );
  expect(() => study.addItems([fine, { ...fine, id: 'item 1' }])).toThrow(
    /"item 1" is already in the pool/,
  );
  expect(() => study.addItems([fine, fine])).toThrow(/"new" is the id of an earlier item/);
  expect(() => study.observe([{ item: 'new', value: true }])).toThrow(/no item "new"/);
  expect(study.history).toHaveLength(1);
});

test('items give the same answers whether dense or sparse, listed at once or added, and after a replay', () => {
  const row = fc.array(fc.constantFrom(0, 0, 1, -2.5, 0.1, 1e6), { minLength: 3, maxLength: 3 });
  const property = fc.property(fc.array(row, { minLength: 4, maxLength: 12 }), (rows) => {
    const items = rows.map((features, id) => ({ id, features }));
    const definition = {
      name: 'pool',
      kind: 'pool',
      responses: [BINARY],
      features: ['a', 'b', 'c'],
    };
    const [whole, grown] = [new Study({ ...definition, items }), new Study(definition)];
    grown.addItems(items.slice(0, 2));
    grown.addItems(
      items.slice(2).map(({ id, features }) => ({
        id,
        features: { indices: [2, 0, 1], values: [features[2], features[0], features[1]] },
      })),
    );
    for (const study of [whole, grown])
      study.observe([
        { item: 0, value: true },
        { item: '3', value: false },
      ]);
    const [first, ...others] = [
      whole,
      grown,
      Study.replay(JSON.parse(JSON.stringify(grown.history))),
    ].map((study) => [study.survey().forecasts, study.suggest({ count: 2 }).trials]);
    expect(first[0].every(Number.isFinite)).toBe(true);
    expect(others).toEqual([first, first]);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('replicates are no evidence about other items', () => {
  const random = new Random('replicates');
  const results = upTo(6).map((i) => ({ item: `item ${i}`, value: random.normal() }));
  const [once, thrice] = [[0], [-0.01, 0, 0.01]].map((offsets) => {
    const { study } = poolOf(10, { name: 'height' }, { model: { kernel: 'rbf' } });
    study.observe(
      results.flatMap(({ item, value }) =>
        offsets.map((offset) => ({ item, value: value + offset })),
      ),
    );
    return [
      ...study.predict([{ item: 'item 9' }]).predictions[0].interval,
      study.posterior().leaveOneOut.rmse,
    ];
  });
  thrice.forEach((figure, i) => expect(figure).toBeCloseTo(once[i], 2));
});

test('a class can be added, and none that is in use removed', () => {
  const { study } = poolOf(4, { name: 'way', classes: ['east', 'north'] });
  study.addItems([{ id: 'late', features: [0, 0] }]);
  study.observe([{ item: 'late', value: 'north' }]);
  expect(() => study.revise({ classes: ['east', 'south'] })).toThrow(
    /observation 1 would no longer fit/,
  );
  expect(() => study.revise({ goal: 'optimize' })).toThrow(
    /goal: cannot be changed in a pool study/,
  );
  study.revise({ classes: ['south', 'east', 'north'] });
  study.observe([{ item: 'item 1', value: 'south' }]);
  expect(
    Study.replay(study.history).predict([{ item: 'late' }]).predictions[0].probabilities,
  ).toHaveLength(3);
  expect(study.progress().responses).toEqual([]);
});

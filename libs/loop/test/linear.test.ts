import { readDefinition, Study } from '#loop';
import { dot, median, norm, normalised, Random, sum } from '#numerics';
import { problemOf } from '#problems';
import { expect, test } from 'vitest';

const linear = (dimension, extra = {}) =>
  new Study({ name: 'linear', kind: 'linear', dimension, ...extra });

test('one Gaussian coefficient has the textbook posterior, interval and gain', () => {
  const study = linear(1, { model: { noise: 2, prior: { type: 'gaussian', sd: 3 } } });
  study.observe([{ row: [2], value: 10 }]);
  // Precision 1/9 + 4/4 = 10/9, and mean (2·10/4)·9/10.
  expect(study.posterior().coefficients).toMatchObject([
    { name: 'x1', mean: expect.closeTo(4.5, 9), sd: expect.closeTo(Math.sqrt(0.9), 9) },
  ]);
  const [{ mean, sd, interval }] = study.predict([{ row: [-1] }]).predictions;
  expect([mean, sd]).toEqual([expect.closeTo(-4.5, 9), expect.closeTo(Math.sqrt(0.9), 9)]);
  expect(interval[1] - mean).toBeCloseTo(1.644853627 * Math.sqrt(4.9), 7);
  const scored = study.score([{ row: [1] }, { row: [1] }], { joint: true });
  expect(scored.scores[0].informationGain).toBeCloseTo(Math.log(1 + 0.9 / 4) / 2, 9);
  expect(scored.jointInformationGain).toBeCloseTo(Math.log(1 + 1.8 / 4) / 2, 9);
});

test('a one-sided prior keeps a coefficient positive against the data', () => {
  const study = linear(2, { model: { noise: 0.1, prior: { type: 'one-sided' } } });
  study.observe([
    { row: [1, 0], value: -0.3 },
    { row: [0, 1], value: 2 },
  ]);
  const [first, second] = study.posterior().coefficients;
  expect(first.mean).toBeGreaterThan(0);
  expect(first.mean).toBeLessThan(0.05);
  expect(second.mean).toBeCloseTo(2, 1);
});

test('designed rows recover spikes that as many random rows do not', () => {
  const truth = new Float64Array(128).map((_, j) => (j % 25 === 3 ? (-1) ** j : 0));
  function errorAfter(rowCount, designed) {
    const random = new Random(1);
    const study = linear(128, { model: { noise: 0.005, prior: { type: 'laplace', rate: 30 } } });
    for (let i = 0; i < rowCount; i++) {
      const row =
        designed && i >= 10 ? study.suggest().trials[0].row : [...normalised(random.normals(128))];
      study.observe([{ row, value: dot(Float64Array.from(row), truth) + 0.005 * random.normal() }]);
    }
    return (
      norm(Float64Array.from(study.posterior().coefficients, ({ mean }, j) => mean - truth[j])) /
      norm(truth)
    );
  }
  expect(errorAfter(30, true)).toBeLessThan(0.05);
  expect(errorAfter(30, false)).toBeGreaterThan(0.2);
});

test('a pending row lowers its own score, and is not suggested again', () => {
  const candidates = [
    [3, 0],
    [2.9, 0],
    [0, 1],
  ].map((row) => ({ row }));
  const study = linear(2, {
    candidates,
    model: { noise: 0.1, prior: { type: 'laplace', rate: 1 } },
  });
  const [first] = study.suggest().trials;
  expect(first.row).toEqual([3, 0]);
  expect(study.score(candidates).scores[0].informationGain).toBeCloseTo(first.informationGain, 12);
  expect(study.score(candidates, { afterPending: true }).scores[0].informationGain).toBeCloseTo(
    Math.LN2 / 2,
    2,
  );
  expect(study.suggest().trials[0].row).toEqual([0, 1]);
});

test.each([
  [
    'zero rows',
    [
      [0, 0, 1],
      [0, 0, -1],
    ],
  ],
  [
    'zero values',
    [
      [1, 2, 0],
      [3, 1, 0],
    ],
  ],
  [
    'exact values',
    [
      [1, 0, 2],
      [0, 1, 3],
      [1, 1, 5],
      [2, 1, 7],
      [1, 3, 11],
    ],
  ],
  [
    'identical columns',
    [
      [1, 1, 2],
      [2, 2, 4.1],
      [3, 3, 5.9],
    ],
  ],
  [
    'huge and tiny numbers',
    [
      [1e-30, 2e-30, 1e35],
      [3e-30, 1e-30, 2e35],
    ],
  ],
])('%s give a converged fit and a unit row', (_, table) => {
  const study = linear(2);
  study.observe(table.map(([a, b, value]) => ({ row: [a, b], value })));
  const { converged, coefficients } = study.posterior();
  expect(converged).toBe(true);
  expect(coefficients.every(({ mean, sd }) => Number.isFinite(mean) && sd > 0)).toBe(true);
  expect(Math.hypot(...study.suggest().trials[0].row)).toBeCloseTo(1, 12);
});

test('the default engine is EP, and the double loop when the prior or the size rules EP out', () => {
  const engineFor = (dimension, length) =>
    problemOf(readDefinition({ name: 'a', kind: 'linear', dimension })).modelFor(
      Array.from({ length }, () => ({})),
    ).engine;
  expect([engineFor(4096, 30_000), engineFor(4097, 2048), engineFor(4097, 2049)]).toEqual([
    'ep',
    'ep',
    'double-loop',
  ]);

  const study = linear(3, { model: { noise: 0.1, prior: { type: 'student-t' } } });
  study.observe([{ row: [1, 0, 0], value: 5 }]);
  expect(study.posterior()).toMatchObject({
    engine: 'double-loop',
    converged: true,
    coefficients: [{ mean: expect.closeTo(5, 1) }, {}, {}],
  });
  expect(study.suggest().trials[0].row[0]).toBeCloseTo(0, 6);
});

test('with two results to spare, intervals still cover, and the sds come with a warning', () => {
  const outcomes = Array.from({ length: 400 }, (_, seed) => {
    const random = new Random(seed);
    const truth = random.normals(10).map((entry) => 2 * entry);
    const [unseen, ...seen] = Array.from({ length: 13 }, () => random.normals(10)).map((row) => ({
      row: [...row],
      value: dot(row, truth) + random.normal(),
    }));
    const study = linear(10);
    study.observe(seen);
    const {
      predictions: [{ interval }],
      warnings,
    } = study.predict([{ row: unseen.row }]);
    return [
      interval[0] < unseen.value && unseen.value < interval[1],
      warnings.join().includes('Few results are left over'),
    ];
  });
  const [covered, warned] = [0, 1].map(
    (k) => outcomes.filter((outcome) => outcome[k]).length / outcomes.length,
  );
  expect(Math.abs(covered - 0.9)).toBeLessThan(0.06);
  expect(warned).toBeGreaterThan(0.9);
});

test('a noise too small to learn beside a baseline is reported', () => {
  const study = linear(2);
  study.observe(
    Array.from({ length: 20 }, (_, x) => ({
      row: [1, x],
      value: 1e6 + 2 * x + 0.01 * Math.sin(x),
    })),
  );
  expect(study.posterior().warnings.join()).toContain('subtract a large baseline');
});

test('without a factorisation, sds hold at low noise, and the gains of a batch add up', () => {
  const random = new Random(1);
  const [rows, candidates] = [15, 150].map((count) =>
    Array.from({ length: count }, () => ({ row: [...random.normals(30)] })),
  );
  const [exact, sampled] = ['exact', 'perturbed'].map((variances) => {
    const study = linear(30, {
      candidates,
      model: { engine: 'double-loop', variances, noise: 1e-3, prior: { type: 'laplace', rate: 1 } },
    });
    study.observe(rows.map(({ row }) => ({ row, value: row[0] - row[1] })));
    return study;
  });
  const typicalSd = (study) => median(study.posterior().coefficients.map(({ sd }) => sd));
  expect(Math.abs(typicalSd(sampled) / typicalSd(exact) - 1)).toBeLessThan(0.15);
  const { trials } = sampled.suggest({ count: 20 });
  const { jointInformationGain } = sampled.score(
    trials.map(({ row }) => ({ row })),
    { joint: true },
  );
  expect(
    sum(trials.map(({ informationGain }) => informationGain)) / jointInformationGain,
  ).toBeCloseTo(1, 2);
  expect(
    sampled
      .score(candidates, { afterPending: true })
      .scores.every(({ informationGain }) => informationGain > 0),
  ).toBe(true);
});

test.each([1, 2, 3, 4])('without a factorisation, learning the noise settles (seed %i)', (seed) => {
  const random = new Random(seed);
  const study = linear(60, { model: { engine: 'double-loop', variances: 'perturbed' } });
  study.observe(
    Array.from({ length: 30 }, () => [...random.normals(60)]).map((row) => ({
      row,
      value: row[0] - row[1] + 0.05 * random.normal(),
    })),
  );
  expect(study.posterior().converged).toBe(true);
});

// Spike and slab, by EP and by search, against enumeration and Bayes's formula.

import { engines } from '#inference';
import { gram, logNormalDensity, Matrix, mean, Random, softmax, sum, upTo } from '#numerics';
import { inverse, Matrix as Oracle } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import {
  exactGaussian,
  integrate,
  randomMatrix,
  relativeGap,
  toOracle,
} from '../../../test/support/algebra.js';
import { visit } from '../src/engines/pursuit/search.js';
import { fieldMoments, fieldRoot, informationIn } from '../src/engines/spike-slab/field.js';
import { passedOn } from '../src/engines/spike-slab/frames.js';
import { conditionerOf } from '../src/gaussian/conditional.js';
import { mixtureGain } from '../src/gaussian/mixture.js';
import { fitWith, modelOf, sparseData, tasksOf } from './models.js';

const [SHARE, NOISE] = [0.25, 0.5];
const PRIOR = { share: SHARE, slab: 1 };

function findingsOf(name, data, options, noise = NOISE) {
  const model = modelOf(data.rows.columns, 'laplace', 0.3, noise);
  return engines[name].findings(
    model,
    data,
    engines[name].fit(model, data, { random: new Random(1), options }),
  );
}

function drawn(seed, rowCount, size = 12) {
  const random = new Random('prior', seed);
  const signal = new Float64Array(size).map(() => (random.uniform() < SHARE ? random.normal() : 0));
  return { signal, data: tasksOf([signal], rowCount, NOISE, random).parts[0] };
}

const denseOn = (data, support) =>
  exactGaussian(
    data,
    NOISE,
    upTo(data.rows.columns).map((j) => (support.includes(j) ? 1 : 1e-7)),
  );

function enumerated(data) {
  const size = data.rows.columns;
  const supports = upTo(2 ** size).map((bits) => upTo(size).filter((j) => (bits >> j) & 1));
  const fits = supports.map((support) => denseOn(data, support));
  const chances = softmax(
    fits.map(
      ({ logEvidence }, i) => logEvidence + supports[i].length * Math.log(SHARE / (1 - SHARE)),
    ),
  );
  return {
    supports,
    fits,
    chances,
    inclusion: upTo(size).map((j) => sum(chances.filter((_, i) => supports[i].includes(j)))),
  };
}

const CASES = [8, 12, 12, 20].map((rowCount, seed) => drawn(seed, rowCount).data);
let exactCases;

describe.each([
  ['spike-slab', { worst: 0.15, typical: 0.02 }],
  ['pursuit', { worst: 0.02, typical: 0.005 }],
])('%s', (name, tolerance) => {
  test('agrees with all 4,096 supports of 12 coefficients', () => {
    exactCases ??= CASES.map(enumerated);
    const gaps = CASES.flatMap((data, i) =>
      Array.from(findingsOf(name, data, PRIOR)().inclusion, (chance, j) =>
        Math.abs(chance - exactCases[i].inclusion[j]),
      ),
    );
    expect(Math.max(...gaps)).toBeLessThan(tolerance.worst);
    expect(mean(gaps)).toBeLessThan(tolerance.typical);
  });

  test('is calibrated on draws from the prior', () => {
    const calls = upTo(200).flatMap((seed) => {
      const { signal, data } = drawn(100 + seed, 10);
      return Array.from(
        findingsOf(name, data, { ...PRIOR, ...(name === 'pursuit' && { visits: 60 }) })().inclusion,
        (chance, j) => ({ chance, isReal: Number(signal[j] !== 0) }),
      );
    });
    for (const [low, high] of [
      [0, 0.1],
      [0.1, 0.3],
      [0.3, 0.7],
      [0.7, 1.01],
    ]) {
      const bin = calls.filter(({ chance }) => chance >= low && chance < high);
      const expected = mean(bin.map(({ chance }) => chance));
      const error = Math.sqrt((expected * (1 - expected)) / bin.length);
      expect(Math.abs(mean(bin.map(({ isReal }) => isReal)) - expected)).toBeLessThan(3 * error);
    }
  });
});

test('with X = I and a field without neighbours, inclusion is the two-component Bayes formula', () => {
  const values = Float64Array.of(0, 0.4, -1.1, 2, 3.5);
  const data = { rows: new Matrix(5, 5).addToDiagonal(1), values };
  const exact = values.map(
    (y) =>
      softmax([
        Math.log(SHARE) + logNormalDensity(y, 0, 1 + NOISE ** 2),
        Math.log(1 - SHARE) + logNormalDensity(y, 0, NOISE ** 2),
      ])[0],
  );
  for (const options of [{}, { support: 'spatial', length: 0.01 }])
    expect(
      relativeGap(findingsOf('spike-slab', data, { ...PRIOR, ...options })().inclusion, exact),
    ).toBeLessThan(1e-9);
});

test.each([{ support: 'spatial' }, { support: 'online' }, { support: 'dirichlet', length: 2 }])(
  'with %o and no coefficient that may be zero, the posterior is the Gaussian one',
  (options) => {
    const [engine, data] = [engines['spike-slab'], sparseData(5, 8, NOISE)];
    const { mean: found, covariance } = fitWith(engine, modelOf(8, 'gaussian', 2, NOISE), data, {
      options,
    });
    const exact = exactGaussian(data, NOISE, Array(8).fill(2));
    expect(relativeGap(found, exact.mean)).toBeLessThan(1e-8);
    expect(relativeGap(covariance, exact.covariance)).toBeLessThan(1e-8);
  },
);

test('one task in one Dirichlet cluster is the spatial model', () => {
  const { data } = drawn(5, 14, 20);
  const [spatial, dirichlet] = [{ support: 'spatial' }, { support: 'dirichlet', clusters: 1 }].map(
    (options) => findingsOf('spike-slab', data, { ...PRIOR, length: 2, ...options })(),
  );
  expect(relativeGap(dirichlet.inclusion, spatial.inclusion)).toBeLessThan(1e-9);
  expect(relativeGap(dirichlet.posterior.mean, spatial.posterior.mean)).toBeLessThan(1e-9);
});

test("the two filters give each frame's field as one dense Gaussian over all frames does", () => {
  const [random, persistence] = [new Random('filters'), 0.8];
  const root = fieldRoot([2, 2], 1);
  const sites = upTo(3).map(() => ({
    precision: random.normals(4).map(Math.abs),
    shift: random.normals(4),
  }));
  const frames = sites.map((own) => informationIn(root, own));
  const [earlier, later] = [
    passedOn(frames, persistence),
    passedOn(frames.toReversed(), persistence).toReversed(),
  ];
  const found = frames.map((frame, n) => fieldMoments(root, [frame, ...earlier[n], ...later[n]]));
  const inTime = toOracle(Matrix.of(3, 3, (a, b) => persistence ** Math.abs(a - b)));
  const covariance = inverse(
    inverse(inTime.kroneckerProduct(toOracle(gram(root)))).add(
      Oracle.diag(sites.flatMap(({ precision }) => [...precision])),
    ),
  );
  expect(gram(root).get(0, 3)).toBeCloseTo(10 * Math.exp(-1), 9);
  expect(
    relativeGap(
      found.flatMap(({ variance }) => [...variance]),
      covariance.diag(),
    ),
  ).toBeLessThan(1e-9);
  expect(
    relativeGap(
      found.flatMap((each) => [...each.mean]),
      covariance.mmul(Oracle.columnVector(sites.flatMap(({ shift }) => [...shift]))),
    ),
  ).toBeLessThan(1e-9);
});

test('frames recover a drifting patch that none could alone, and foretell the next', () => {
  const random = new Random('drift');
  const signals = upTo(12).map((n) =>
    new Float64Array(40).map((_, j) =>
      Math.abs(j - 10 - (n >> 2)) < 2 ? 1 + random.uniform() : 0,
    ),
  );
  const { data } = tasksOf(signals, 6, 0.01, random);
  const [temporal, independent] = ['temporal', 'independent'].map((support) =>
    findingsOf('spike-slab', data, { support }, 0.01),
  );
  const errorOf = (findings) =>
    mean(signals.map((signal, n) => relativeGap(findings(String(n)).posterior.mean, signal)));
  expect(errorOf(temporal)).toBeLessThan(0.05);
  expect(errorOf(independent)).toBeGreaterThan(0.3);
  const { inclusion } = temporal('next');
  expect(inclusion[12]).toBeGreaterThan(10 * inclusion[30]);
});

test('an online frame does not hear from later ones', () => {
  const signals = upTo(3).map(() => new Float64Array(12).fill(1.5, 3, 6));
  const firstOf = (count, support) =>
    findingsOf('spike-slab', tasksOf(signals.slice(0, count), 4, NOISE, new Random(3)).data, {
      ...PRIOR,
      support,
    })('0').inclusion;
  expect(relativeGap(firstOf(3, 'online'), firstOf(1, 'online'))).toBeLessThan(0.01);
  expect(relativeGap(firstOf(3, 'temporal'), firstOf(1, 'temporal'))).toBeGreaterThan(0.1);
});

test('the Dirichlet process finds three clusters, without being told how many', () => {
  const random = new Random('three');
  const signals = upTo(12).map((t) =>
    new Float64Array(40).map((_, j) => (j % 7 === t % 3 ? random.normal() : 0)),
  );
  const findings = findingsOf(
    'spike-slab',
    tasksOf(signals, 20, 0.05, random).data,
    { support: 'dirichlet' },
    0.05,
  );
  expect(upTo(12).map((t) => findings(String(t)).cluster.index)).toEqual(
    upTo(12).map((t) => t % 3),
  );
});

test("the odds that a pursuit accumulates are the difference of the supports' dense scores", () => {
  const data = sparseData(6, 9, NOISE);
  const prior = { noise: NOISE, slabs: new Float64Array(9).fill(1), sparse: upTo(9), logOdds: -1 };
  const path = [4, 0, 7, 8];
  const steps = path.map((j, k) => visit(conditionerOf(data), prior, path.slice(0, k)).odds[j]);
  expect(sum(steps)).toBeCloseTo(
    denseOn(data, path).logEvidence - path.length - denseOn(data, []).logEvidence,
    7,
  );
});

function gainByQuadrature(components, noise) {
  const density = (y) =>
    sum(
      components.map(
        ({ weight, mean: centre, variance }) =>
          weight * Math.exp(logNormalDensity(y, centre, variance + noise ** 2)),
      ),
    );
  return (
    integrate((y) => -density(y) * Math.log(density(y) || 1), -30, 30, 6000) -
    Math.log(2 * Math.PI * Math.E * noise ** 2) / 2
  );
}

test("a pursuit's rivals, covariance and gains are those of the whole mixture", () => {
  const { data } = drawn(7, 4, 6);
  const { supports, fits, chances } = enumerated(data);
  const { rivals, posterior } = findingsOf('pursuit', data, PRIOR)();
  const best = chances.indexOf(Math.max(...chances));
  expect(rivals[0]).toEqual({
    support: supports[best],
    probability: expect.closeTo(chances[best], 4),
  });
  const rows = randomMatrix(new Random(2), 3, 6);
  rows.toRows().forEach((entries, i) => {
    const row = Oracle.columnVector(entries);
    const components = fits.map((fit, k) => ({
      weight: chances[k],
      mean: row.dot(fit.mean),
      variance: row.dot(fit.covariance.mmul(row)),
    }));
    const centre = sum(components.map((each) => each.weight * each.mean));
    expect(rows.times(posterior.mean)[i]).toBeCloseTo(centre, 3);
    expect(posterior.rowVariances(rows)[i]).toBeCloseTo(
      sum(components.map((each) => each.weight * (each.variance + (each.mean - centre) ** 2))),
      3,
    );
    expect(Math.abs(posterior.gains(rows)[i] - gainByQuadrature(components, NOISE))).toBeLessThan(
      0.02,
    );
  });
});

test('telling two sure rivals apart is worth log 2, and a narrow rival beside a wide one is not missed', () => {
  expect(
    mixtureGain(
      [-5, 5].map((centre) => ({ weight: 0.5, mean: centre, variance: 0 })),
      0.01,
    ),
  ).toBeCloseTo(Math.LN2, 3);
  const unlike = [
    { weight: 0.7, mean: 0.5, variance: 0 },
    { weight: 0.3, mean: 0, variance: 16 },
  ];
  expect(mixtureGain(unlike, 0.05)).toBeCloseTo(gainByQuadrature(unlike, 0.05), 3);
});

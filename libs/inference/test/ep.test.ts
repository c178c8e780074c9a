import { engines, priors } from '#inference';
import { logNormalDensity, Matrix, Random, rootMeanSquare } from '#numerics';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { relativeGap } from '../../../test/support/algebra.js';
import { iterate } from '../src/engines/ep/iteration.js';
import { balances } from '../src/engines/ep/scales.js';
import { priorSites } from '../src/engines/ep/sites.js';
import { logEvidence } from '../src/engines/ep/sweep.js';
import { denseSolver } from '../src/gaussian/dense.js';
import { fewRowsSolver } from '../src/gaussian/few-rows.js';
import { disagreement, fitWith, modelOf, sparseData } from './models.js';

const { ep, gibbs } = engines;

function converge(model, solver, schedule = {}) {
  const scales = Float64Array.of(model.noise.guess, model.groups[0].scale.guess);
  const start = { sites: priorSites(model, scales), scales };
  return iterate(model, solver, start, {
    power: 0.9,
    step: 1,
    accelerated: true,
    maxSweeps: 500,
    ...schedule,
  }).best;
}

const momentsOf = ({ marginals }) => ({
  mean: marginals.mean,
  sd: marginals.variance.map(Math.sqrt),
});

test.each(['laplace', 'one-sided'])(
  'agrees with quadrature on two coefficients with a %s prior',
  (type) => {
    const data = {
      rows: Matrix.fromRows([
        [1, 0.4],
        [0.3, -1],
        [1, 1],
      ]),
      values: Float64Array.of(1.1, 0.5, 0.8),
    };
    const [noise, scale, step] = [0.5, 0.7, 0.01];
    const sums = [0, 0, 0, 0, 0];
    for (let a = -4 + step / 2; a < 4; a += step) {
      for (let b = -4 + step / 2; b < 4; b += step) {
        const fitted = data.rows.times(Float64Array.of(a, b));
        const logLikelihood = fitted.reduce(
          (total, at, i) => total + logNormalDensity(data.values[i], at, noise ** 2),
          0,
        );
        const weight = Math.exp(
          logLikelihood + priors[type].logDensity(a / scale) + priors[type].logDensity(b / scale),
        );
        [1, a, b, a * a, b * b].forEach(
          (term, k) => (sums[k] += (term * weight * step ** 2) / scale ** 2),
        );
      }
    }
    const mean = [sums[1] / sums[0], sums[2] / sums[0]];
    const sd = mean.map((centre, j) => Math.sqrt(sums[3 + j] / sums[0] - centre ** 2));

    const fit = fitWith(ep, modelOf(2, type, scale, noise), data);
    expect(disagreement(fit, { mean, sd })).toBeLessThan(type === 'laplace' ? 0.02 : 0.06);
    expect(Math.abs(fit.state.logEvidence - Math.log(sums[0]))).toBeLessThan(0.02);
  },
);

test('agrees with the sampler when rows are few', () => {
  const [model, data] = [modelOf(24, 'laplace', 0.3, 0.1), sparseData(12, 24, 0.1)];
  expect(
    disagreement(fitWith(ep, model, data), fitWith(gibbs, model, data, { maxIterations: 20_000 })),
  ).toBeLessThan(0.08);
});

test.each(['laplace', 'one-sided', 'gaussian'])(
  'the two representations agree, with a %s prior',
  (type) => {
    const [model, data] = [modelOf(30, type, 0.3, 0.05), sparseData(18, 30, 0.05)];
    const [dense, few] = [denseSolver, fewRowsSolver].map((solver) =>
      converge(model, solver(data)),
    );
    expect(disagreement(momentsOf(few), momentsOf(dense))).toBeLessThan(1e-6);
    expect(logEvidence(model, few, 1)).toBeCloseTo(logEvidence(model, dense, 1), 5);
    const covariances = [few, dense].map(({ solution }) =>
      solution.posterior().blockCovariance(0, 30),
    );
    expect(relativeGap(covariances[0], covariances[1])).toBeLessThan(1e-6);
  },
);

test('damping and acceleration leave the fixed point alone', () => {
  const [model, solver] = [
    modelOf(30, 'laplace', 0.2, 0.05),
    fewRowsSolver(sparseData(15, 30, 0.05)),
  ];
  const damped = converge(model, solver, { step: 0.4, accelerated: false });
  expect(disagreement(momentsOf(damped), momentsOf(converge(model, solver)))).toBeLessThan(0.003);
});

test.each(['laplace', 'one-sided'])(
  "the evidence's derivatives match finite differences, with a %s prior",
  (type) => {
    const solver = fewRowsSolver(sparseData(10, 20, 0.5));
    function evidenceAt(noiseShift, scaleShift) {
      const model = modelOf(20, type, 0.15 * Math.exp(scaleShift), 0.8 * Math.exp(noiseShift));
      return logEvidence(model, converge(model, solver), 0.9);
    }
    const model = modelOf(20, type, 0.15, 0.8);
    const derivatives = balances(model, converge(model, solver)).map(
      ({ signal, freedom }) => signal - freedom,
    );
    const differences = [
      (evidenceAt(0.01, 0) - evidenceAt(-0.01, 0)) / 0.02,
      (evidenceAt(0, 0.01) - evidenceAt(0, -0.01)) / 0.02,
    ];
    expect(relativeGap(derivatives, differences)).toBeLessThan(0.003);
  },
);

test('a warm start after one new row reaches the same posterior in fewer sweeps', () => {
  const [model, data] = [modelOf(120, 'laplace', 0.1, 0.01), sparseData(61, 120, 0.01)];
  const earlier = fitWith(ep, model, {
    rows: data.rows.rowRange(0, 60),
    values: data.values.subarray(0, 60),
  });
  const [warm, cold] = [{ warmStart: earlier.state }, {}].map((options) =>
    fitWith(ep, model, data, options),
  );
  expect(disagreement(warm, cold)).toBeLessThan(0.005);
  expect(warm.state.diagnostics.iterations).toBeLessThan(cold.state.diagnostics.iterations);
});

test('converges to finite answers on awkward problems', () => {
  const problem = fc.record({
    rowCount: fc.integer({ min: 1, max: 40 }),
    size: fc.integer({ min: 2, max: 40 }),
    noise: fc.constantFrom(0, 1e-3, 0.1, 3),
    type: fc.constantFrom('laplace', 'one-sided', 'gaussian'),
    learned: fc.boolean(),
    quirk: fc.constantFrom(
      'none',
      'twin columns',
      'zero column',
      'one row repeated',
      'uneven columns',
    ),
  });
  const property = fc.property(problem, ({ rowCount, size, noise, type, learned, quirk }) => {
    const { rows } = sparseData(rowCount, size, 0);
    const random = new Random(rowCount, size);
    for (let i = 0; i < rowCount; i++) {
      if (quirk === 'twin columns') rows.set(i, 1, rows.get(i, 0));
      if (quirk === 'zero column') rows.set(i, 1, 0);
      if (quirk === 'one row repeated') rows.row(i).set(rows.row(0));
      if (quirk === 'uneven columns') rows.set(i, 1, 1000 * rows.get(i, 1));
    }
    const values = new Float64Array(rowCount).map(
      (_, i) => rows.get(i, 0) + noise * random.normal(),
    );
    const signal = rootMeanSquare(values);
    const model = learned
      ? modelOf(
          size,
          type,
          { guess: signal / rootMeanSquare(rows.data) / Math.sqrt(size), spread: 1.5 },
          { guess: signal / 4, spread: 1.5 },
        )
      : modelOf(size, type, 0.1, noise || 1e-5);
    const { state, mean, sd } = fitWith(ep, model, { rows, values });
    expect([...mean, ...sd, state.logEvidence].every(Number.isFinite)).toBe(true);
    expect(state.diagnostics.converged).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

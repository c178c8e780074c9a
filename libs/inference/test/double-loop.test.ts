import {
  directStep,
  DoubleLoop,
  dualStep,
  engines,
  exactRoots,
  lanczosRoots,
  laplaceBound,
  logisticBound,
  minimiseBySplitting,
  perturbedRoots,
  priors,
  refinedStep,
  splitRoots,
} from '#inference';
import { Matrix, mean, Random, withWorkspace } from '#numerics';
import {
  cartesianSampling,
  circulant,
  dense,
  differenceGains,
  differences,
  lineCounts,
  section,
} from '#operators';
import { inverse, Matrix as Oracle } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { integrate, randomMatrix, relativeGap } from '../../../test/support/algebra.js';
import { denseForm } from '../../../test/support/operators.js';
import { disagreement, fitWith, modelOf, sparseData } from './models.js';

const TIGHT = { maxSteps: 500, tolerance: 1e-10 };
const shape = { rows: 7, columns: 6 };
const NOISE = 0.05;
const identity = () => (input, output) => output.set(input);

/** Three lines of a small complex image of a square, under a prior on its differences. */
function imageModel(space, bound = laplaceBound) {
  const lines = [3, 2, 6];
  const operator = cartesianSampling(space, shape, lines);
  const values = space.vector(operator.outputSize);
  operator.apply(
    space.vector(new Float64Array(84).map((_, i) => Number(i % 6 > 2 && i % 42 > 17))),
    values,
  );
  space.combine(values, 1, values, NOISE, space.vector(new Random(1).normals(values.length)));
  const [counts, down, across] = [lineCounts(7, lines), differenceGains(7), differenceGains(6)];
  return {
    size: 84,
    data: { operator, values, noise: NOISE },
    terms: [{ operator: differences(space, shape, 2), groupSize: 4, bound, scale: 0.2 }],
    preconditioner: ([precisions]) =>
      circulant(
        space,
        shape,
        (r, c) => 1 / (counts[r] / NOISE ** 2 + mean(precisions) * (down[r] + across[c])),
      ),
  };
}

function labelModel(space, rows, labels) {
  const likelihood = {
    operator: dense(space, rows),
    groupSize: 1,
    bound: logisticBound,
    scale: 1,
    tilt: space.vector(labels.map((label) => label / 2)),
  };
  const prior = {
    operator: section(rows.columns, 0, rows.columns),
    groupSize: 1,
    bound: laplaceBound,
    scale: 1,
  };
  return { size: rows.columns, terms: [likelihood, prior], preconditioner: identity };
}

function settle(space, model, steps, inner = { ...TIGHT, reweightings: 5 }) {
  const loop = new DoubleLoop(space, model);
  loop.assumeVariances(1);
  return {
    loop,
    steps: Array.from({ length: steps }, () =>
      loop.step(() => loop.estimateVariances(exactRoots), inner),
    ),
  };
}

const matrixOf = (space, operator) =>
  denseForm(space, operator.apply, operator.inputSize, operator.outputSize);

test('the fixed point has the mean, variances and precisions of dense algebra', () => {
  withWorkspace((space) => {
    const model = imageModel(space);
    const { loop, steps } = settle(space, model, 60);
    const [x, b] = [matrixOf(space, model.data.operator), matrixOf(space, model.terms[0].operator)];
    const weights = Oracle.diag([0, 1, 2, 3].flatMap(() => [...loop.precisions[0]]));
    const covariance = inverse(
      x
        .transpose()
        .mmul(x)
        .div(NOISE ** 2)
        .add(b.transpose().mmul(weights).mmul(b)),
    );
    const exactMean = covariance
      .mmul(x.transpose())
      .mmul(Oracle.columnVector([...model.data.values]))
      .div(NOISE ** 2);
    const byGroup = (entries) => Oracle.from1DArray(4, 42, entries).sum('column');
    const variances = byGroup(b.mmul(covariance).mmul(b.transpose()).diag());
    const squares = byGroup(b.mmul(exactMean).pow(2).to1DArray());

    expect(steps.at(-1).change).toBeLessThan(1e-6);
    expect(relativeGap(loop.mean, exactMean)).toBeLessThan(1e-6);
    expect(relativeGap(loop.variances[0], variances)).toBeLessThan(1e-6);
    expect(
      relativeGap(
        loop.precisions[0],
        variances.map((z, j) => 5 / Math.sqrt(z + squares[j])),
      ),
    ).toBeLessThan(1e-6);
  });
});

describe.each([
  ['group Laplace', (space) => imageModel(space)],
  ['Student-t', (space) => imageModel(space, priors['student-t'].bound)],
  [
    'logistic',
    (space) =>
      labelModel(
        space,
        randomMatrix(new Random(1), 20, 5),
        [...new Random(2).normals(20)].map(Math.sign),
      ),
  ],
])('with %s potentials', (_, build) => {
  test.each([1, 100])(
    'the bound never rises, with %i conjugate-gradient steps in the inner loop',
    (maxSteps) => {
      const bounds = withWorkspace((space) =>
        settle(space, build(space), 25, { maxSteps, tolerance: 1e-10, reweightings: 2 }).steps.map(
          ({ bound }) => bound,
        ),
      );
      expect(Math.max(...bounds.slice(1).map((bound, i) => bound - bounds[i]))).toBeLessThan(1e-9);
      expect(bounds.at(-1)).toBeLessThan(bounds[0] - 0.1);
    },
  );
});

test('for one weight and some labels, the bound and the mean lie close to quadrature', () => {
  const [features, labels] = [
    [1, 2, -1, 0.5, -2, 1.5],
    [1, 1, -1, -1, -1, 1],
  ];
  const density = (w) =>
    features.reduce(
      (product, x, i) => product / (1 + Math.exp(-labels[i] * x * w)),
      Math.exp(-Math.abs(w)) / 2,
    );
  const evidence = integrate(density, -30, 30, 60_000);
  withWorkspace((space) => {
    const { loop, steps } = settle(
      space,
      labelModel(space, Matrix.fromRows(features.map((x) => [x])), labels),
      40,
    );
    const slack = steps.at(-1).bound + Math.log(evidence);
    expect(slack).toBeGreaterThan(0);
    expect(slack).toBeLessThan(0.6);
    expect(
      Math.abs(loop.mean[0] - integrate((w) => w * density(w), -30, 30, 60_000) / evidence),
    ).toBeLessThan(0.35);
  });
});

test('Lanczos variances rise to the exact ones, and perturbed solves scatter about them', () => {
  withWorkspace((space) => {
    const { loop } = settle(space, imageModel(space), 5);
    function variancesBy(roots) {
      loop.estimateVariances(roots);
      return loop.variances[0].slice();
    }
    const exact = variancesBy(exactRoots);
    const [few, more] = [10, 40].map((steps) => variancesBy(lanczosRoots(steps, 1)));
    expect(exact.every((variance, j) => few[j] < more[j] && more[j] < variance)).toBe(true);
    expect(relativeGap(variancesBy(lanczosRoots(84, 1)), exact)).toBeLessThan(1e-8);
    const sampled = variancesBy(perturbedRoots(1500, 1, { maxSteps: 100, tolerance: 1e-4 }));
    expect(relativeGap(sampled, exact)).toBeLessThan(0.08);
    expect(mean(sampled) / mean(exact)).toBeCloseTo(1, 1);
  });
});

/** The same model, with each kind of linear step. */
function splitModels(space, { data, terms: [term] }) {
  const [down, across] = [differenceGains(7), differenceGains(6)];
  const inverseOf = (precision, gainAt) =>
    circulant(
      space,
      shape,
      (row, column) => 1 / (gainAt(row, column) + precision * (down[row] + across[column])),
    );
  const steps = [
    (own, precision) =>
      directStep(
        space,
        own,
        inverseOf(precision, (row, column) => data.operator.gainAt(row, column) / NOISE ** 2),
      ),
    (own, precision) =>
      refinedStep(space, own, {
        term: term.operator,
        precision,
        precondition: inverseOf(precision, () => 1 / NOISE ** 2),
        steps: 4,
      }),
    (own, precision) =>
      dualStep(space, own, {
        covariance: inverseOf(precision, () => 0.1 * precision),
        damping: 0.1 * precision,
        weights: space.vector(18).fill(precision),
        steps: 3,
      }),
  ];
  return steps.map((step) => ({
    data,
    term,
    linearStep: (precision, values) => step({ ...data, values }, precision),
  }));
}

test('draws by splitting have the exact variances', () => {
  withWorkspace((space) => {
    const model = imageModel(space);
    const { loop } = settle(space, model, 5);
    const [exact, sampled] = [
      exactRoots,
      splitRoots(splitModels(space, model)[2], 1000, 1, 25),
    ].map((roots) => {
      loop.estimateVariances(roots);
      return loop.variances[0].slice();
    });
    expect(relativeGap(sampled, exact)).toBeLessThan(0.08);
  });
});

test('at z = 0, reweighting and each kind of splitting reach one image, which no nudge improves', () => {
  withWorkspace((space) => {
    const model = imageModel(space);
    const loop = new DoubleLoop(space, model);
    loop.reweigh();
    loop.minimise({ ...TIGHT, reweightings: 600 });
    const split = space.vector(84);
    for (const each of splitModels(space, model)) {
      minimiseBySplitting(each, split.fill(0), space.vector(168), { steps: 2000, threshold: 0.1 });
      expect(relativeGap(loop.mean, split)).toBeLessThan(1e-3);
    }

    const [x, b] = [matrixOf(space, model.data.operator), matrixOf(space, model.terms[0].operator)];
    function objective(image) {
      const u = Oracle.columnVector([...image]);
      const lengths = Oracle.from1DArray(4, 42, b.mmul(u).pow(2).to1DArray())
        .sum('column')
        .map(Math.sqrt);
      return (
        x
          .mmul(u)
          .sub(Oracle.columnVector([...model.data.values]))
          .norm() **
          2 /
          (2 * NOISE ** 2) +
        5 * 42 * mean(lengths)
      );
    }
    const nudged = [...split.keys()].flatMap((j) =>
      [-1e-3, 1e-3].map((nudge) => objective(split.with(j, split[j] + nudge))),
    );
    expect(Math.min(...nudged)).toBeGreaterThan(objective(split));
  });
});

describe('as an engine', () => {
  const engine = engines['double-loop'];
  const [model, data] = [modelOf(60, 'laplace', 0.3, 0.1), sparseData(40, 60, 0.1)];

  test("its means are near the sampler's, its sds somewhat smaller, and its bound below EP's evidence", () => {
    const [bounded, sampled, propagated] = [engine, engines.gibbs, engines.ep].map((each) =>
      fitWith(each, model, data),
    );
    const ratios = bounded.sd.map((sd, j) => sd / sampled.sd[j]);
    expect(disagreement({ ...bounded, sd: sampled.sd }, sampled)).toBeLessThan(0.7);
    expect([Math.min(...ratios) > 0.5, Math.max(...ratios) < 1.02]).toEqual([true, true]);
    expect(bounded.state.logEvidence).toBeLessThan(propagated.state.logEvidence);
    const { bounds } = bounded.state.diagnostics.details;
    expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
  });

  test.each([
    ['lanczos', 0.05],
    ['perturbed', 0.5],
  ])(
    'without a factorisation, by %s, it reaches nearly the same posterior',
    (variances, tolerance) => {
      const [exact, iterative] = [
        fitWith(engine, model, data),
        fitWith(engine, model, data, { variances }),
      ];
      const probes = randomMatrix(new Random(1), 80, 60);
      const [after, exactAfter] = [iterative, exact].map(({ posterior }) =>
        posterior.conditionedOn(probes.rowRange(0, 2)),
      );
      expect(iterative.state.diagnostics.converged).toBe(true);
      expect(disagreement(iterative, exact)).toBeLessThan(tolerance);
      expect(
        relativeGap(
          after.rowVariances(probes.rowRange(0, 5)),
          exactAfter.rowVariances(probes.rowRange(0, 5)),
        ),
      ).toBeLessThan(tolerance / 4);
      expect(mean(after.rowVariances(probes)) / mean(exactAfter.rowVariances(probes))).toBeCloseTo(
        1,
        0,
      );
    },
  );
});

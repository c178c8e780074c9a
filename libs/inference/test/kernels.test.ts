// The identities of the kernel engines.

import { atUncertainInput, known, learners, Predictor } from '#inference';
import {
  gram,
  joined,
  logNormalDensity,
  Matrix,
  multiply,
  Random,
  transpose,
  upTo,
} from '#numerics';
import { inverse, Matrix as Oracle } from 'ml-matrix';
import { expect, test } from 'vitest';
import { integrate, randomMatrix, relativeGap, toOracle } from '../../../test/support/algebra.js';
import { designAt, gaussianBasis, shapeSlopes } from '../src/learners/basis.js';
import { kernelObjective } from '../src/learners/kernel-objective.js';
import { alike, evaluate } from '../src/learners/kernels.js';
import {
  eigenfunctions,
  reducedFit,
  reducedObjective,
  solveReduced,
} from '../src/learners/reduced-rank.js';
import { fittedFrom, memoryOf } from '../src/learners/sparse-result.js';
import { learnInTwoBlocks } from '../src/learners/two-block.js';
import { solve } from '../src/relevance/solution.js';

const random = new Random('kernels');
const [inputs, queries] = [randomMatrix(random, 25, 2), randomMatrix(random, 4, 2)];
const values = Matrix.of(25, 1, (i) => Math.sin(2 * inputs.get(i, 0)) + 0.2 * random.normal());
const examples = { inputs, targets: { values, isBinary: false, noise: known(0.2) } };
const learnedNoise = { inputs, targets: { ...examples.targets, noise: { guess: 0.3, spread: 1 } } };
const [centres, scales] = [inputs.rowRange(0, 4), Float64Array.of(0.8, 0.3)];
const kernel = (a, b) =>
  toOracle(
    Matrix.of(a.rows, b.rows, (i, j) =>
      Math.exp(
        -scales[0] * (a.get(i, 0) - b.get(j, 0)) ** 2 -
          scales[1] * (a.get(i, 1) - b.get(j, 1)) ** 2,
      ),
    ),
  );

const differences = (of, point) =>
  point.map(
    (entry, k) => (of(point.with(k, entry + 1e-5)) - of(point.with(k, entry - 1e-5))) / 2e-5,
  );

test.each([0, 1.3])(
  'with the dial at %d, the gradient in scales, centres and precisions matches finite differences',
  (dial) => {
    const objective = (point) =>
      kernelObjective(
        learnedNoise,
        {
          scales: new Matrix(4, 2, point.slice(0, 8)),
          centres: new Matrix(4, 2, point.slice(8, 16)),
          hasConstant: true,
          precisions: point.slice(16).map(Math.exp),
        },
        dial,
      );
    const point = joined([
      random.normals(8).map((each) => Math.exp(each / 2)),
      centres.data,
      random.normals(5),
    ]);
    const slopes = objective(point).gradient();
    expect(
      relativeGap(
        joined([slopes.scales.data, slopes.centres.data, slopes.precisions]),
        differences((each) => objective(each).value, point),
      ),
    ).toBeLessThan(1e-6);
  },
);

test("so does a reduced-rank process's", () => {
  const objective = (point) =>
    reducedObjective(learnedNoise, {
      precision: Math.exp(point[0]),
      scales: point.slice(1, 3).map(Math.exp),
      centres: new Matrix(4, 2, point.slice(3)),
    });
  const point = Float64Array.of(-2, ...scales.map(Math.log), ...centres.data);
  expect(
    relativeGap(
      objective(point).gradient(),
      differences((each) => objective(each).value, point),
    ),
  ).toBeLessThan(1e-5);
});

test('a kernel whose scale is 0 for an input does not see it', () => {
  const own = { centres, scales: Matrix.of(4, 2, (m, k) => (m === 1 && k === 0 ? 0 : 1)) };
  const [here, moved] = [0, 5].map((shift) => evaluate(own, Matrix.fromRows([[shift, 0.3]])).data);
  expect(upTo(4).filter((m) => here[m] === moved[m])).toEqual([1]);
});

test('RVM* is a refit with one more kernel at the query', () => {
  const precisions = [0.1, 0.3, 0.05, 1];
  const solution = solve(
    evaluate(alike(centres, scales), inputs),
    Float64Array.from(precisions),
    examples.targets,
  );
  const basis = gaussianBasis(alike(centres, scales), false, scales);
  const { means, variances } = new Predictor({
    ...fittedFrom(basis, solution, upTo(4)),
    memory: memoryOf(examples, basis, solution, scales),
  })
    .belief()
    .at(queries);
  for (const i of upTo(4)) {
    const query = queries.rowRange(i, i + 1);
    const [design, row] = [inputs, query].map((each) =>
      kernel(each, Matrix.stacked(centres, query)),
    );
    const covariance = inverse(
      design
        .transpose()
        .mmul(design)
        .div(0.04)
        .add(Oracle.diag([...precisions.map((each) => each / 0.04), 1])),
    );
    expect(means[i]).toBeCloseTo(
      row.mmul(covariance).mmul(design.transpose()).mmul(toOracle(values)).get(0, 0) / 0.04,
      8,
    );
    expect(variances[i]).toBeCloseTo(row.mmul(covariance).mmul(row.transpose()).get(0, 0), 8);
  }
});

test('with every row as a support, the augmented process is the exact one', () => {
  const few = {
    inputs: inputs.rowRange(0, 8),
    targets: { ...examples.targets, values: values.rowRange(0, 8) },
  };
  const model = { centres: few.inputs, scales, precision: 0.04 / 1.5 };
  const solution = solveReduced(few, model);
  const fitted = reducedFit(few, model, solution, true);
  const cross = kernel(queries, few.inputs).mul(1.5);
  const gain = cross.mmul(
    inverse(kernel(few.inputs, few.inputs).mul(1.5).add(Oracle.eye(8).mul(0.04))),
  );
  for (const each of [
    fitted,
    { ...fitted, memory: memoryOf(few, fitted.basis, solution, scales) },
  ]) {
    const { means, variances } = new Predictor(each).belief().at(queries);
    expect(relativeGap(means, gain.mmul(toOracle(few.targets.values)))).toBeLessThan(1e-3);
    expect(
      relativeGap(
        variances,
        kernel(queries, queries).mul(1.5).sub(gain.mmul(cross.transpose())).diag(),
      ),
    ).toBeLessThan(1e-3);
  }
});

test("eigenfunctions at their own variances have Nyström's covariance", () => {
  const functions = multiply(
    evaluate(alike(centres, scales), queries),
    transpose(eigenfunctions({ centres, scales, precision: 1 })),
  );
  expect(
    relativeGap(
      toOracle(gram(functions)),
      kernel(queries, centres)
        .mmul(inverse(kernel(centres, centres)))
        .mmul(kernel(centres, queries)),
    ),
  ).toBeLessThan(1e-4);
});

test('with its scales equal and frozen, the dimension-reducing machine is the plain one', () => {
  const { fitted } = learnInTwoBlocks(examples, { type: 'gaussian', scale: 0.25 }, random, 0);
  expect(
    relativeGap(
      fitted.weights.flat(),
      learners.rvm.learn(examples, { width: 2 }, random).fitted.weights.flat(),
    ),
  ).toBeLessThan(1e-3);
});

test('a sample-feature machine predicts the same, as a model in its weights or in its gains', () => {
  const [weights, gains] = [Float64Array.of(1, -2, 0.5, 3), [0.7, -1.1]];
  const basis = {
    ...gaussianBasis(alike(centres, scales), false, scales),
    type: 'additive' as const,
    gains,
  };
  expect(
    relativeGap(
      shapeSlopes(basis, queries, (_, m) => weights[m]).times(Float64Array.from(gains)),
      designAt(basis, queries).times(weights),
    ),
  ).toBeLessThan(1e-12);
});

test.each(['sbl', 'rvm', 'adaptive', 'gp', 'sparse-gp'])(
  'at an uncertain input, the moments of %s match quadrature',
  (name) => {
    const options =
      {
        rvm: { augment: false },
        adaptive: { augment: false },
        'sparse-gp': { supports: 6 },
        sbl: { dial: 0 },
      }[name] ?? {};
    const predictor = new Predictor(learners[name].learn(examples, options, random).fitted);
    const { inputs: read, hasConstant } = predictor.fitted.basis;
    const belief = predictor.belief();
    const over = (of) =>
      integrate(
        (x) =>
          of(belief.at(Matrix.fromRows([[x, -0.4]]))) * Math.exp(logNormalDensity(x, 0.3, 0.25)),
        -4,
        4,
        400,
      );
    const mean = over(({ means }) => means[0]);
    const variance = over(({ means, variances }) => variances[0] + (means[0] - mean) ** 2);
    const [found] = atUncertainInput(
      predictor,
      Float64Array.from(read, (k) => [0.3, -0.4][k]),
      Float64Array.from(read, (k) => [0.25, 0][k]),
    );
    expect(predictor.weights.rows).toBeGreaterThan(Number(hasConstant));
    expect(relativeGap([found.mean, found.variance], [mean, variance])).toBeLessThan(1e-5);
  },
);

test('a process does not take a quick oscillation for noise', () => {
  const points = Matrix.of(150, 1, (i) => i / 43 - 1.7);
  const wave = Matrix.of(
    150,
    1,
    (i) => 1.4 * Math.sin(15 * points.data[i]) + 0.2 * random.normal(),
  );
  const { fitted } = learners.gp.learn(
    { inputs: points, targets: { ...learnedNoise.targets, values: wave } },
    {},
    random,
  );
  expect(Math.sqrt(fitted.noise[0][0])).toBeCloseTo(0.2, 1);
});

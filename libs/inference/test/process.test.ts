import {
  categoryAxis,
  CONSTANT,
  fitProcess,
  known,
  NO_BLOCK,
  ProcessPosterior,
  productKernel,
  quantityAxis,
  withBlocks,
} from '#inference';
import { logNormalDensity, Matrix, mean, normalCumulative, Random } from '#numerics';
import { inverse, Matrix as Oracle } from 'ml-matrix';
import { expect, test } from 'vitest';
import { integrate, logDeterminant, relativeGap, toOracle } from '../../../test/support/algebra.js';
import { learningObjective } from '../src/process/learning.js';
import { startingSites } from '../src/process/thresholds.js';

const GRID = [-1, -0.5, 0.2, 1];
const axes = [
  categoryAxis([[0, 1], [1, 1], undefined, [3, 0]]),
  quantityAxis(Float64Array.from(GRID), (x) => x),
  categoryAxis([undefined, undefined]),
  categoryAxis([undefined, undefined, undefined]),
  quantityAxis(Float64Array.of(-1, 1), (x) => x),
];
const product = productKernel(axes, { amplitude: 1.3, interactions: true });
const kernel = withBlocks(product, [3]);
const process = { kernel, noise: { guess: 0.3, spread: 0.8 }, learned: true };

function someRows(count, random, block = () => random.index(3)) {
  return Matrix.fromRows(
    Array.from({ length: count }, () => [
      random.index(4),
      4 * random.normal() * random.uniform(),
      random.index(2),
      random.index(3),
      2 * random.uniform() - 1,
      block(),
    ]),
  );
}

const exact = (value) => ({ value, count: 1, scatter: 0 });

test('the kernel is a constant, plus main effects and interactions that average zero over the space', () => {
  const covariance = product.at(new Random(1).normals(product.parameterCount));
  const space = Matrix.fromRows(
    axes.reduce((rows, { grid }) => rows.flatMap((row) => [...grid].map((x) => [...row, x])), [[]]),
  );
  const anywhere = someRows(3, new Random(2));
  const averages = covariance.between(anywhere, space).toRows().map(mean);
  expect(relativeGap(averages, [CONSTANT, CONSTANT, CONSTANT])).toBeLessThan(1e-12);
  expect(mean(product.at(new Float64Array(product.parameterCount)).diagonal(space))).toBeCloseTo(
    CONSTANT + 1.3 ** 2,
    12,
  );
});

test('it is the weighted sum over every subset of the inputs', () => {
  const covariance = product.at(new Random(1).normals(product.parameterCount));
  const rows = someRows(2, new Random(3));
  const [category, ...others] = rows.row(0);
  // On the grids, a contrast that picks one value gives that input's own kernel.
  const onGrid = [category, GRID[2], others[1], others[2], 1];
  const parts = axes.map(({ grid }, i) => {
    const pick = Matrix.fromRows([grid.map((x) => Number(x === onGrid[i]))]);
    return covariance.alongAxis(i, pick, rows).withRows[0][1];
  });
  let total = CONSTANT;
  for (let subset = 1; subset < 32; subset++) {
    const members = parts.filter((_, i) => subset & (1 << i));
    total += members.reduce((a, b) => a * b, covariance.weights[Math.min(members.length, 3) - 1]);
  }
  expect(covariance.between(Matrix.fromRows([onGrid]), rows).get(0, 1)).toBeCloseTo(total, 12);
});

test("a block's offset counts from the average of the blocks that were seen", () => {
  const covariance = kernel.at(new Float64Array(kernel.parameterCount));
  const labels = [NO_BLOCK, 0, 1, 2, 3];
  // Each offset as a combination of four independent ones, of which the last is new.
  const parts = toOracle(
    Matrix.of(5, 4, (i, k) => (i === 0 ? 0 : Number(labels[i] === k) - Number(k < 3) / 3)),
  );
  const expected = parts.mmul(parts.transpose()).mul(0.15);
  const rows = Matrix.fromRows(labels.map((label) => [1, 0.2, 0, 0, 1, label]));
  const among = covariance.between(rows, rows);
  const offsets = among.data.map((entry) => entry - among.get(0, 0));
  expect(relativeGap(offsets, expected.to1DArray())).toBeLessThan(1e-12);
  const diagonal = covariance.diagonal(rows).map((entry) => entry - among.get(0, 0));
  expect(relativeGap(diagonal, expected.diag())).toBeLessThan(1e-12);
});

test.each([1, 2, 3])(
  'the gradient of the evidence agrees with finite differences, seed %i',
  (seed) => {
    const random = new Random(seed);
    const points = Array.from({ length: 14 }, (_, i) => ({
      ...exact(random.normal()),
      ...[{}, { count: 3, scatter: 0.4 }, { variance: 0.2 }, { side: 1 as const }][i % 4],
    }));
    const objective = learningObjective(
      process,
      { rows: someRows(14, random), points },
      startingSites(points),
    );
    const at = random.normals(1 + kernel.parameterCount);
    const moved = (k, step) => objective(at.map((z, j) => (j === k ? z + step : z))).value;
    const differences = at.map((_, k) => (moved(k, 1e-5) - moved(k, -1e-5)) / 2e-5);
    expect(relativeGap(objective(at).gradient(), differences)).toBeLessThan(1e-6);
  },
);

test('merged replicates give the dense posterior, evidence and held-out predictions', () => {
  const random = new Random(4);
  const rows = someRows(9, random);
  const values = [...random.normals(10)];
  const twin = (values[8] + values[9]) / 2;
  const points = [
    ...values.slice(0, 8).map(exact),
    { value: twin, count: 2, scatter: 2 * (values[9] - twin) ** 2 },
  ];
  const state = fitProcess(process, { rows, points }, { random });
  const posterior = new ProcessPosterior(process, { rows, points }, state);

  const all = Matrix.stacked(rows, rows.rowRange(8, 9));
  const probes = someRows(4, random, () => NO_BLOCK);
  const prior = (a, b) => toOracle(posterior.prior.between(a, b));
  const marginal = prior(all, all).add(Oracle.eye(10).mul(state.scales[0] ** 2));
  const gain = prior(probes, all).mmul(inverse(marginal));
  const covariance = prior(probes, probes).sub(gain.mmul(prior(all, probes)));
  const y = Oracle.columnVector(values);
  const at = posterior.at(probes);
  expect(relativeGap(at.means, gain.mmul(y))).toBeLessThan(1e-9);
  expect(relativeGap(at.variances, covariance.diag())).toBeLessThan(1e-9);
  expect(relativeGap(posterior.covariance(at, at), covariance)).toBeLessThan(1e-9);
  expect(posterior.solution.logDensity()).toBeCloseTo(
    -(y.dot(inverse(marginal).mmul(y)) + logDeterminant(marginal) + 10 * Math.log(2 * Math.PI)) / 2,
    8,
  );

  const across = marginal.subMatrix(0, 0, 1, 9);
  const others = across.mmul(inverse(marginal.subMatrix(1, 9, 1, 9)));
  const heldOut = posterior.solution.heldOut();
  expect(heldOut.values[0]).toBeCloseTo(others.dot(Oracle.rowVector(values.slice(1))), 9);
  expect(heldOut.variances[0]).toBeCloseTo(marginal.get(0, 0) - others.dot(across), 9);
});

test.each([
  ['five yeses and two noes', 1, [1, 1, 1, -1, 1, -1, 1].map((side) => ({ ...exact(0), side }))],
  [
    'two results below a limit, and one above it',
    0.4,
    [{ ...exact(-1), side: -1 }, { ...exact(-1), side: -1 }, exact(-0.7)],
  ],
])('EP on %s at one setting agrees with quadrature', (_, noise, points) => {
  const rows = Matrix.fromRows(points.map(() => [1, 0.2, 0, 0, 1, NO_BLOCK]));
  const fixed = { kernel, noise: known(noise), learned: false };
  const state = fitProcess(fixed, { rows, points }, { random: new Random(1) });
  const posterior = new ProcessPosterior(fixed, { rows, points }, state);

  const [priorVariance] = posterior.prior.diagonal(rows);
  const density = (f) =>
    points.reduce(
      (total, point) =>
        total *
        ('side' in point
          ? normalCumulative((point.side * (f - point.value)) / noise)
          : Math.exp(logNormalDensity(point.value, f, noise ** 2))),
      Math.exp(logNormalDensity(f, 0, priorVariance)),
    );
  const [mass, first, second] = [0, 1, 2].map((k) =>
    integrate((f) => f ** k * density(f), -12, 12, 4000),
  );
  const { means, variances } = posterior.at(rows);
  expect(means[0]).toBeCloseTo(first / mass, 2);
  expect(variances[0] / (second / mass - (first / mass) ** 2)).toBeCloseTo(1, 1);
  expect(state.logEvidence).toBeCloseTo(Math.log(mass), 1);
});

test('rows that repeat, with next to no noise, are still solved', () => {
  const rows = Matrix.fromRows(Array.from({ length: 40 }, (_, i) => [0, 1e-9 * i, 0, 0, 1, 0]));
  const data = { rows, points: Array.from({ length: 40 }, () => exact(1)) };
  const tight = { ...process, noise: known(1e-12) };
  const posterior = new ProcessPosterior(
    tight,
    data,
    fitProcess(tight, data, { random: new Random(1) }),
  );
  expect(posterior.at(rows).means[0]).toBeCloseTo(1, 5);
});

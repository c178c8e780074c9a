import { fitLabels, known, labelBelief, labelGain, labelLinks, expectedChance } from '#inference';
import { Cholesky, dot, logNormalDensity, Matrix, Random, upTo } from '#numerics';
import { describe, expect, test } from 'vitest';
import { exactGaussian, integrate, relativeGap } from '../../../test/support/algebra.js';
import { labelMoments } from '../src/labels/links.js';

const sparseOf = ({ rows, columns, data }) => ({
  columns,
  rowStarts: Int32Array.from(upTo(rows + 1), (i) => i * columns),
  columnIndices: Int32Array.from(data, (_, k) => k % columns),
  values: data,
});

function problem(count, size, seed = 1) {
  const random = new Random('labels', seed);
  const all = Matrix.of(count + 6, size, (_, j) => (j === 0 ? 1 : random.normal()));
  const rows = all.rowRange(0, count);
  const latents = rows
    .times(new Float64Array(size).fill(1.5, 1, 3))
    .map((each) => each + random.normal());
  return { rows, fresh: all.rowRange(count, count + 6), latents, sides: latents.map(Math.sign) };
}

const modelOf = (extra) => ({
  noise: known(1),
  prior: 'gaussian',
  scale: known(1.2),
  interceptSd: 2,
  ...extra,
});
const at = (fit, rows) => labelBelief(fit, sparseOf(rows)).at(Matrix.of(rows.rows, 1, (i) => i));

/** The chance of a yes at each fresh item, by weighing prior draws of all the latent values. */
function sampledChances({ chance }, sides, drawLatents) {
  const totals = new Float64Array(6);
  let mass = 0;
  for (let draw = 0; draw < 150_000; draw++) {
    const latents = drawLatents();
    const weight = sides.reduce((product, side, i) => product * chance(side * latents[i]), 1);
    mass += weight;
    if (weight > 1e-9)
      totals.forEach((_, k) => (totals[k] += weight * chance(latents[sides.length + k])));
  }
  return totals.map((total) => total / mass);
}

function worstGap(link, fit, fresh, exact) {
  const { means, variances } = at(fit, fresh);
  return Math.max(
    ...exact.map((chance, k) => Math.abs(chance - expectedChance(link, means[k], variances[k]))),
  );
}

describe.each(['probit', 'logistic'] as const)('%s', (name) => {
  const link = labelLinks[name];

  test.each([
    [0.3, 0.5],
    [-4, 2],
    [2, 40],
  ])('moments and gain at mean %d and variance %d match quadrature', (mean, variance) => {
    const over = (of) =>
      integrate((f) => of(f) * Math.exp(logNormalDensity(f, mean, variance)), -80, 80, 40_000);
    const entropy = (p) => (p > 0 && p < 1 ? -p * Math.log(p) - (1 - p) * Math.log1p(-p) : 0);
    const z = over(link.chance);
    const centre = over((f) => f * link.chance(f)) / z;
    const { logZ, slope, curvature } = labelMoments(link, 1, mean, variance);
    expect(logZ).toBeCloseTo(Math.log(z), 5);
    expect(mean + variance * slope).toBeCloseTo(centre, 5);
    expect(variance - variance ** 2 * curvature).toBeCloseTo(
      over((f) => (f - centre) ** 2 * link.chance(f)) / z,
      4,
    );
    expect(labelGain(link, mean, variance)).toBeCloseTo(
      entropy(z) - over((f) => entropy(link.chance(f))),
      3,
    );
  });

  test.each([
    ['gaussian', 8, 3],
    ['gaussian', 5, 8],
    ['laplace', 8, 3],
    ['laplace', 5, 8],
  ])(
    'with a %s prior, %i labels and %i weights, EP gives the chances that sampling does',
    (prior, count, size) => {
      const { rows, fresh, sides } = problem(count, size);
      const [random, all] = [new Random('draws'), Matrix.stacked(rows, fresh)];
      const weight =
        prior === 'gaussian'
          ? () => random.normal()
          : () => Math.log((1 - random.uniform()) / (1 - random.uniform()));
      const exact = sampledChances(link, sides, () =>
        all.times(
          Float64Array.from(upTo(size), (j) => (j === 0 ? 2 * random.normal() : 1.2 * weight())),
        ),
      );
      const fit = fitLabels(modelOf({ link: name, prior }), {
        rows: sparseOf(rows),
        values: sides,
      });
      expect(fit.converged).toBe(true);
      expect(worstGap(link, fit, fresh, exact)).toBeLessThan(0.03);
    },
  );

  test('so it does with a kernel', () => {
    const { rows, fresh, sides } = problem(7, 3);
    const [random, all] = [new Random('draws'), Matrix.stacked(rows, fresh)];
    const square = (i, j) =>
      dot(all.row(i), all.row(i)) + dot(all.row(j), all.row(j)) - 2 * dot(all.row(i), all.row(j));
    const { lower } = Cholesky.of(Matrix.of(13, 13, (i, j) => 4 + 9 * Math.exp(-square(i, j) / 2)));
    const exact = sampledChances(link, sides, () => lower.times(random.normals(13)));
    const fit = fitLabels(
      modelOf({ link: name, scale: known(3), kernel: { name: 'rbf', length: known(1) } }),
      { rows: sparseOf(rows), values: sides },
    );
    expect(worstGap(link, fit, fresh, exact)).toBeLessThan(0.02);
  });
});

test.each([
  [12, 4],
  [4, 12],
])('%i numbers on %i weights give the exact Gaussian', (count, size) => {
  const { rows, latents } = problem(count, size);
  const fit = fitLabels(modelOf({ noise: known(0.7) }), { rows: sparseOf(rows), values: latents });
  const exact = exactGaussian(
    { rows, values: latents },
    0.7,
    upTo(size).map((j) => (j === 0 ? 2 : 1.2)),
  );
  const { means, variances } = at(
    fit,
    Matrix.of(size, size, (i, j) => Number(i === j)),
  );
  expect(relativeGap(means, exact.mean)).toBeLessThan(1e-8);
  expect(relativeGap(variances, exact.covariance.diag())).toBeLessThan(1e-8);
});

test('with many labels, the double loop is near EP', () => {
  const { rows, fresh, sides } = problem(400, 10);
  const [ep, loop] = [undefined, 'double-loop'].map((engine) =>
    fitLabels(modelOf({ link: 'logistic', engine }), { rows: sparseOf(rows), values: sides }),
  );
  const { means, variances } = at(ep, fresh);
  const chances = means.map((mean, k) => expectedChance(labelLinks.logistic, mean, variances[k]));
  expect(loop.engine).toBe('double-loop');
  expect(worstGap(labelLinks.logistic, loop, fresh, chances)).toBeLessThan(0.03);
});

test('on far more weights than labels, a Laplace prior learns the variance that a Gaussian one does', () => {
  const { rows, sides } = problem(10, 600);
  const [gaussian, laplace] = [
    ['gaussian', 1],
    ['laplace', Math.SQRT1_2],
  ].map(
    ([prior, unit]) =>
      fitLabels(
        modelOf({ link: 'logistic', prior, scale: { guess: 0.1 * Number(unit), spread: 0.7 } }),
        { rows: sparseOf(rows), values: sides },
      ).weights.priorVariance,
  );
  // Fractional EP takes a weight that no label informs for somewhat narrower than it is.
  expect(Math.abs(Math.log(laplace / gaussian))).toBeLessThan(0.4);
});

test('a double loop that does not settle reports the 40 steps that it took', () => {
  const random = new Random(1);
  const rows = Matrix.of(10, 30, (_, j) => (j === 0 ? 1 : random.normal()));
  const sides = Float64Array.from(upTo(10), (i) => Math.sign(rows.get(i, 1)));
  const model = modelOf({
    link: 'logistic',
    engine: 'double-loop',
    scale: { guess: 100, spread: 5 },
  });
  expect(fitLabels(model, { rows: sparseOf(rows), values: sides })).toMatchObject({
    converged: false,
    iterations: 40,
  });
});

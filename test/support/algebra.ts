// Independent oracles: dense algebra by ml-matrix, and quadrature.

import { Matrix } from '#numerics';
import { inverse, LuDecomposition, Matrix as Oracle } from 'ml-matrix';

export const toOracle = (matrix) =>
  Oracle.from1DArray(matrix.rows, matrix.columns, [...matrix.data]);

export const randomMatrix = (random, rows, columns) =>
  new Matrix(rows, columns, random.normals(rows * columns));

const flat = (value) =>
  value.to1DArray?.() ?? (typeof value === 'number' ? [value] : [...(value.data ?? value)]);

/** The largest difference, as a fraction of the largest expected magnitude. NaN if either holds one. */
export function relativeGap(actual, expected) {
  const [a, b] = [flat(actual), flat(expected)];
  if (a.length !== b.length) return Infinity;
  const size = b.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 1e-300);
  return a.reduce((gap, entry, i) => Math.max(gap, Math.abs(entry - b[i]) / size), 0);
}

export function logDeterminant(matrix) {
  const pivots = new LuDecomposition(matrix).upperTriangularMatrix.diag();
  return pivots.reduce((total, pivot) => total + Math.log(Math.abs(pivot)), 0);
}

/** Ridge regression in closed form, with its evidence. */
export function exactGaussian({ rows, values }, noise, priorSds) {
  const x = toOracle(rows);
  const y = Oracle.columnVector([...values]);
  const prior = Oracle.diag(priorSds.map((sd) => sd * sd));
  const covariance = inverse(
    x
      .transpose()
      .mmul(x)
      .div(noise ** 2)
      .add(inverse(prior)),
  );
  const marginal = x
    .mmul(prior)
    .mmul(x.transpose())
    .add(Oracle.eye(x.rows).mul(noise ** 2));
  const fit = y.dot(inverse(marginal).mmul(y));
  return {
    mean: covariance
      .mmul(x.transpose())
      .mmul(y)
      .div(noise ** 2),
    covariance,
    logEvidence: -(fit + logDeterminant(marginal) + x.rows * Math.log(2 * Math.PI)) / 2,
  };
}

/** The midpoint rule. A kink at a multiple of the step costs it no accuracy. */
export function integrate(f, low, high, steps) {
  const width = (high - low) / steps;
  let total = 0;
  for (let i = 0; i < steps; i++) total += f(low + (i + 0.5) * width);
  return total * width;
}

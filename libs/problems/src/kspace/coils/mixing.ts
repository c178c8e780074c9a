// From a scanner's channels to fewer virtual coils with white noise (Pruessmann et al., Magn. Reson. Med. 46:638, 2001;
// Huang et al., Magn. Reson. Imaging 26:133, 2008).
//
// Complex rows are kept as pairs of real ones: the real parts, then the imaginary parts. A complex matrix is then a
// real one of 2 × 2 blocks, and real products, inverses and roots are the complex ones.

import {
  eigenpairs,
  gram,
  Matrix,
  multiply,
  norm,
  normalised,
  orthogonalise,
  sum,
  transpose,
} from '#numerics';

/** No channel's noise is taken to be less than this share of the mean. */
const LEAST_NOISE = 0.01;

export interface Mixing {
  /** Virtual coils from channels. */
  readonly forward: Matrix;
  /** The channels that some virtual coils stand for. */
  readonly back: Matrix;
}

/** X·Xᴴ */
export function hermitianGram(rows: Matrix): Matrix {
  const real = gram(rows);
  return Matrix.of(
    real.rows,
    real.rows,
    (i, j) => real.get(i, j) + ((i ^ j) & 1 ? -1 : 1) * real.get(i ^ 1, j ^ 1),
  );
}

/** The noise's covariance over its mean variance, shrunk towards the identity as far as the samples are few. */
export function noiseCovariance(samples: Matrix): Matrix {
  const raw = hermitianGram(samples);
  const mean = sum(raw.diagonal()) / raw.rows;
  const shrinkage = mean > 0 ? Math.max(raw.rows / (raw.rows + samples.columns), LEAST_NOISE) : 1;
  const data = raw.data.map((entry) => ((1 - shrinkage) * entry) / (mean || 1));
  return new Matrix(raw.rows, raw.rows, data).addToDiagonal(shrinkage);
}

/** Whitens, and keeps the `count` principal components of the signal. */
export function mixingOf(signal: Matrix, covariance: Matrix, count: number): Mixing {
  const whitening = powerOf(covariance, -0.5);
  const basis: Float64Array[] = [];
  // Each eigenvalue comes twice: for a vector, and for i times it.
  for (const { vector } of eigenpairs(hermitianGram(multiply(whitening, signal)))) {
    if (
      basis.length >= 2 * count ||
      norm(orthogonalise(vector, basis)) < 0.5 / Math.sqrt(vector.length)
    )
      continue;
    const unit = normalised(withFixedPhase(vector));
    basis.push(unit, timesI(unit));
  }
  const components = Matrix.fromRows(basis);
  return {
    forward: multiply(components, whitening),
    back: multiply(powerOf(covariance, 0.5), transpose(components)),
  };
}

function timesI(vector: Float64Array): Float64Array {
  return vector.map((_, i) => (i & 1 ? vector[i - 1] : -vector[i + 1]));
}

/** Turned so that one complex entry, by default the largest, is real and positive. */
export function withFixedPhase(vector: Float64Array, entry?: number): Float64Array {
  const sizes = Array.from({ length: vector.length / 2 }, (_, i) =>
    Math.hypot(vector[2 * i], vector[2 * i + 1]),
  );
  const at = entry ?? sizes.indexOf(Math.max(...sizes));
  const angle = Math.atan2(vector[2 * at + 1], vector[2 * at]);
  const [cos, sin, turned] = [Math.cos(angle), Math.sin(angle), timesI(vector)];
  return vector.map((part, i) => cos * part - sin * turned[i]);
}

function powerOf(covariance: Matrix, exponent: number): Matrix {
  const halves = eigenpairs(covariance).map(({ value, vector }) =>
    vector.map((entry) => entry * Math.max(value, LEAST_NOISE) ** (exponent / 2)),
  );
  return gram(transpose(Matrix.fromRows(halves)));
}

import { backend } from './backends/selection.js';
import type { Matrix } from './matrix.js';
import { gram } from './products.js';
import { sum } from './statistics.js';
import { addScaled, dot } from './vector.js';

const JITTERS = [0, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6];

export class NotPositiveDefiniteError extends Error {
  constructor(size: number) {
    super(`a ${size}×${size} matrix is not positive definite`);
  }
}

/** The factorisation A = L·Lᵀ of a symmetric positive definite matrix. */
export class Cholesky {
  private constructor(
    readonly lower: Matrix,
    /** The fraction by which A's diagonal had to be raised; nearly always 0. */
    readonly jitter: number,
  ) {}

  /** Reads the lower triangle. A matrix that is singular only through rounding gets a jitter. */
  static of(matrix: Matrix): Cholesky {
    const size = matrix.rows;
    if (matrix.columns !== size)
      throw new RangeError(`a ${size}×${matrix.columns} matrix is not square`);
    for (const jitter of JITTERS) {
      const lower = matrix.clone().addToDiagonal(matrix.diagonal().map((entry) => entry * jitter));
      if (size > 0 && !backend().cholesky(lower)) continue;
      for (let i = 0; i < size; i++) lower.data.fill(0, i * size + i + 1, (i + 1) * size);
      return new Cholesky(lower, jitter);
    }
    throw new NotPositiveDefiniteError(size);
  }

  /** log |A| */
  logDeterminant(): number {
    return 2 * sum(this.lower.diagonal().map(Math.log));
  }

  /** L⁻¹·vector */
  solveLower(vector: Float64Array): Float64Array {
    const { rows: size, data } = this.lower;
    const x = vector.slice();
    for (let i = 0; i < size; i++) x[i] = (x[i] - dot(data, x, i, i * size)) / data[i * size + i];
    return x;
  }

  /** L⁻ᵀ·vector */
  solveUpper(vector: Float64Array): Float64Array {
    const { rows: size, data } = this.lower;
    const x = vector.slice();
    for (let i = size - 1; i >= 0; i--) {
      x[i] /= data[i * size + i];
      addScaled(x, -x[i], data, i, i * size);
    }
    return x;
  }

  /** A⁻¹·vector */
  solve(vector: Float64Array): Float64Array {
    return this.solveUpper(this.solveLower(vector));
  }

  /** Overwrites each row x with L⁻¹x, whose squared norm is xᵀA⁻¹x. */
  whitenInPlace(rows: Matrix): Matrix {
    if (rows.columns !== this.lower.rows) {
      throw new RangeError(
        `rows of ${rows.columns} do not fit a factor of size ${this.lower.rows}`,
      );
    }
    if (rows.data.length > 0) backend().solveLower(this.lower, rows);
    return rows;
  }

  /** A⁻¹ */
  inverse(): Matrix {
    return gram(this.inverseRoot());
  }

  /** R = L⁻ᵀ, so that A⁻¹ = R·Rᵀ. */
  inverseRoot(): Matrix {
    return this.lower.rows > 0 ? backend().invertLower(this.lower) : this.lower;
  }
}

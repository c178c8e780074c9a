import type { Matrix } from '#numerics';

/** A family of prior covariances. Each parameter is 0 at its guess, and 1 is its prior's spread. */
export interface Kernel<Member extends Covariance = Covariance> {
  readonly parameterCount: number;
  /** `widening` multiplies every covariance. */
  at(parameters: Float64Array, widening?: number): Member;
}

export interface Covariance {
  diagonal(rows: Matrix): Float64Array;
  /** With a row for each of `few`. Work on `many` may be remembered, so it must not be changed. */
  between(few: Matrix, many: Matrix): Matrix;
  /** The lower triangle of `between(rows, rows)`. */
  among(rows: Matrix): Matrix;
  /** By the parameters, of Σ weights ∘ among(rows) over the lower triangle. */
  gradient(rows: Matrix, weights: Matrix): Float64Array;
}

// One task's data under independent Gaussian priors N(centre, variance), of which many may have no variance.
// With C = σ²I + X·diag(variances)·Xᵀ, what the data say of a coefficient is exp(quality·a − ½·sparsity·a²).
// That is EP's cavity, and the s and q of Tipping and Faul, AISTATS 9 (2003).

import {
  addScaled,
  Cholesky,
  dot,
  gram,
  LOG_TWO_PI,
  Matrix,
  multiply,
  sum,
  transpose,
  upTo,
} from '#numerics';
import type { Data } from '../model.js';
import type { Moments } from './sites.js';

/** Below this, 1 − variance·xᵀC⁻¹x is rounding error. */
const LEAST_FRACTION = 1e-13;

export interface Cavities {
  readonly sparsities: Float64Array;
  readonly qualities: Float64Array;
}

export interface Conditional extends Cavities, Moments {
  /** rᵀC⁻¹r, where r is the values less their prior mean. */
  readonly misfit: number;
  /** log |C| */
  readonly logDeterminant: number;
  readonly logEvidence: number;
  /** ‖y − X·mean‖² */
  readonly residualSquares: number;
  /** How many coefficients' worth the data determine. */
  readonly determined: number;
}

export type Conditioner = (
  variances: Float64Array,
  noise: number,
  centres?: Float64Array,
) => Conditional;

/** Of data less their prior mean. */
type Factors = Cavities & Pick<Conditional, 'misfit' | 'logDeterminant' | 'residualSquares'>;

/** It works among the rows, or among the columns that have some variance, whichever are fewer. */
export function conditionerOf({ rows, values }: Data): Conditioner {
  const columns = rows.transposed();
  const squares = columns.rowSquaredNorms();
  let whole: Matrix | undefined;
  const products: Float64Array[] = [];

  /** Xᵀ times some of its own columns. */
  function productsWith(active: readonly number[]): Matrix {
    if (rows.rows >= rows.columns) return (whole ??= gram(columns)).rowsAt(active);
    const missing = active.filter((j) => !products[j]);
    const fresh = multiply(columns.rowsAt(missing), rows);
    missing.forEach((j, a) => (products[j] = fresh.row(a)));
    return Matrix.fromRows(
      active.map((j) => products[j]),
      rows.columns,
    );
  }

  function amongColumns(
    targets: Float64Array,
    variances: Float64Array,
    noise: number,
    active: readonly number[],
  ): Factors {
    const ratios = Float64Array.from(active, (j) => Math.sqrt(variances[j]) / noise);
    const cross = productsWith(active).scaleRows(ratios).transposed();
    const factor = Cholesky.of(cross.rowsAt(active).scaleRows(ratios).addToDiagonal(1));
    const scaled = factor.solve(
      ratios.map((ratio, a) => ratio * dot(columns.row(active[a]), targets)),
    );
    const residual = targets.slice();
    active.forEach((j, a) => addScaled(residual, -ratios[a] * scaled[a], columns.row(j)));
    const sparsities = factor
      .whitenInPlace(cross)
      .rowSquaredNorms()
      .map((explained, j) => Math.max(squares[j] - explained, 0) / noise ** 2);
    const qualities = columns.times(residual).map((pull) => pull / noise ** 2);
    const fractions = factor.inverseRoot().rowSquaredNorms();
    active.forEach((j, a) => {
      sparsities[j] = Math.max(1 / fractions[a] - 1, 0) / variances[j];
      qualities[j] = (ratios[a] * scaled[a]) / (variances[j] * fractions[a]);
    });
    const residualSquares = dot(residual, residual);
    return {
      sparsities,
      qualities,
      misfit: (residualSquares + dot(scaled, scaled)) / noise ** 2,
      logDeterminant: factor.logDeterminant() + 2 * rows.rows * Math.log(noise),
      residualSquares,
    };
  }

  function amongRows(targets: Float64Array, variances: Float64Array, noise: number): Factors {
    const scratch = columns.scaleRows(variances.map(Math.sqrt));
    const factor = Cholesky.of(gram(transpose(scratch)).addToDiagonal(noise ** 2));
    const pull = factor.solve(targets);
    scratch.data.set(columns.data);
    const totals = factor.whitenInPlace(scratch).rowSquaredNorms();
    const left = totals.map((total, j) => Math.max(1 - variances[j] * total, LEAST_FRACTION));
    return {
      sparsities: totals.map((total, j) => total / left[j]),
      qualities: columns.times(pull).map((total, j) => total / left[j]),
      misfit: dot(pull, targets),
      logDeterminant: factor.logDeterminant(),
      residualSquares: noise ** 4 * dot(pull, pull),
    };
  }

  return (variances, noise, centres) => {
    const targets = centres ? rows.times(centres).map((prior, i) => values[i] - prior) : values;
    const active = upTo(rows.columns).filter((j) => variances[j] > 0);
    const factors =
      active.length < rows.rows
        ? amongColumns(targets, variances, noise, active)
        : amongRows(targets, variances, noise);
    const { sparsities, qualities, misfit, logDeterminant } = factors;
    const variance = variances.map((prior, j) => prior / (1 + prior * sparsities[j]));
    return {
      ...factors,
      qualities: centres
        ? qualities.map((pull, j) => pull + sparsities[j] * centres[j])
        : qualities,
      mean: variance.map((left, j) => (centres?.[j] ?? 0) + left * qualities[j]),
      variance,
      logEvidence: -(misfit + logDeterminant + rows.rows * LOG_TWO_PI) / 2,
      determined: sum(variance.map((left, j) => left * sparsities[j])),
    };
  };
}

/** The log odds by which the data prefer a coefficient with the prior N(0, variance) to none. */
export function logBayesFactor(sparsity: number, quality: number, variance: number): number {
  const strength = variance * sparsity;
  return ((variance * quality ** 2) / (1 + strength) - Math.log1p(strength)) / 2;
}

/**
 * A pruned coefficient would never be explored again. So its prior variance has a floor: its usual one, times the chance
 * that it is needed after all. That is 1/(1 + those kept), times its Bayes factor.
 */
export function floorOf(usual: number, logFactor: number, kept: number): number {
  return usual * Math.min(Math.exp(logFactor) / (1 + kept), 1);
}

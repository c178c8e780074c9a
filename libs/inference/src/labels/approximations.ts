// The Gaussian algebra of one sweep, among the labels or among the weights, whichever are fewer.

import { Cholesky, dot, gram, LOG_TWO_PI, Matrix, sum, transpose } from '#numerics';
import {
  cavitiesOf,
  type Moments,
  matchingSites,
  mismatch,
  type Sites,
} from '../gaussian/sites.js';
import { priors } from '../potentials/registry.js';
import type { LabelModel, Weights } from './model.js';
import { type Approximate, DAMPED_STEP } from './propagation.js';

/** Of the weights' sites. At 1 they can fail where labels are few (Seeger, JMLR 9:759, 2008, §3.3.1). */
const POWER = 0.9;

export interface AmongLabels {
  readonly factor: Cholesky;
  readonly root: Matrix;
  readonly pull: Float64Array;
  readonly cavities: Moments;
  readonly logDensity: number;
}

/** With A = covariance + the sites' variances, which overwrites the covariance. */
function amongLabels(
  covariance: Matrix,
  { precision, shift }: Sites,
  priorMeans?: Float64Array,
): AmongLabels {
  const factor = Cholesky.of(covariance.addToDiagonal(precision.map((each) => 1 / each)));
  const root = factor.inverseRoot();
  const gaps = shift.map((each, i) => each / precision[i] - (priorMeans?.[i] ?? 0));
  const [pull, inverses] = [factor.solve(gaps), root.rowSquaredNorms()];
  return {
    factor,
    root,
    pull,
    cavities: {
      mean: pull.map((each, i) => shift[i] / precision[i] - each / inverses[i]),
      variance: inverses.map((each, i) => Math.max(1 / each - 1 / precision[i], 0)),
    },
    logDensity: -(dot(gaps, pull) + factor.logDeterminant() + gaps.length * LOG_TWO_PI) / 2,
  };
}

/** A Gaussian prior with the covariance scale²·unit + interceptSd². */
export function byCovariance(unit: Matrix, { interceptSd }: LabelModel): Approximate<AmongLabels> {
  const ones = new Float64Array(unit.rows).fill(1);
  return (sites, scale) => {
    const covariance = unit.scaleRows(ones.map(() => scale ** 2));
    for (let i = 0; i < covariance.data.length; i++) covariance.data[i] += interceptSd ** 2;
    const solved = amongLabels(covariance, sites);
    const { cavities, pull, factor, logDensity } = solved;
    const determined = sum(
      cavities.variance.map((variance, i) => 1 - 1 / (1 + variance * sites.precision[i])),
    );
    const whitened = factor.solveLower(ones);
    const balance = {
      signal: scale ** 2 * dot(pull, unit.times(pull)),
      freedom: determined - interceptSd ** 2 * dot(whitened, whitened),
    };
    return { cavities, balance, logDensity, result: () => solved };
  };
}

export type Covariance = Pick<Weights, 'mean' | 'diagonal' | 'factor' | 'sign'>;

/** `columns` is Xᵀ. */
export function weightsGiven(
  columns: Matrix,
  variances: Float64Array,
  { factor, pull }: AmongLabels,
): Covariance {
  const scaled = columns.scaleRows(variances);
  return {
    mean: scaled.times(pull),
    diagonal: variances,
    factor: factor.whitenInPlace(scaled),
    sign: -1,
  };
}

/** Any prior on the weights, with a site for each but the intercept. */
export function byWeights(
  rows: Matrix,
  { prior, interceptSd }: LabelModel,
): Approximate<Covariance> {
  const columns = rows.transposed();
  const potential = priors[prior];
  let own: Sites | undefined;

  function solve(
    sites: Sites,
    { precision, shift }: Sites,
  ): { covariance: Covariance; cavities: Moments } {
    if (rows.rows < rows.columns) {
      const variances = precision.map((each) => 1 / each);
      const means = shift.map((each, j) => each * variances[j]);
      const solved = amongLabels(
        gram(transpose(columns.scaleRows(variances.map(Math.sqrt)))),
        sites,
        rows.times(means),
      );
      const covariance = weightsGiven(columns, variances, solved);
      return {
        covariance: { ...covariance, mean: covariance.mean.map((each, j) => each + means[j]) },
        cavities: solved.cavities,
      };
    }
    const factor = Cholesky.of(
      gram(transpose(rows.scaleRows(sites.precision.map(Math.sqrt)))).addToDiagonal(precision),
    );
    const mean = factor.solve(columns.times(sites.shift).map((each, j) => each + shift[j]));
    const latents = {
      mean: rows.times(mean),
      variance: factor.whitenInPlace(rows.clone()).rowSquaredNorms(),
    };
    return {
      covariance: {
        mean,
        diagonal: new Float64Array(mean.length),
        factor: factor.inverseRoot(),
        sign: 1,
      },
      cavities: cavitiesOf(latents, sites, 1),
    };
  }

  return (sites, scale) => {
    if (!own || prior === 'gaussian')
      own = {
        precision: new Float64Array(rows.columns)
          .fill(1 / (potential.variance * scale ** 2))
          .with(0, 1 / interceptSd ** 2),
        shift: new Float64Array(rows.columns),
      };
    const { covariance, cavities } = solve(sites, own);
    const { mean, diagonal, factor, sign } = covariance;
    const variance = Matrix.from(factor)
      .rowSquaredNorms()
      .map((squares, j) => Math.max(diagonal[j] + sign * squares, 1e-14 * diagonal[j]));
    const marginals = { mean: mean.subarray(1), variance: variance.subarray(1) };
    const current = { precision: own.precision.subarray(1), shift: own.shift.subarray(1) };
    const left = cavitiesOf(marginals, current, POWER);
    const tilted = Array.from(left.mean, (centre, j) => {
      const unit = potential.tilt!(centre / scale, left.variance[j] / scale ** 2, POWER);
      return {
        logZ: unit.logZ,
        mean: unit.mean * scale,
        variance: unit.variance * scale ** 2,
        slope: unit.slope / scale,
      };
    });
    const wanted = matchingSites(left, tilted, POWER);
    for (const part of ['precision', 'shift'] as const)
      current[part].forEach(
        (each, j) => (current[part][j] += DAMPED_STEP * (wanted[part][j] - each)),
      );
    return {
      cavities,
      // ∂log Z/∂log scale = 1 − power − mean·slope − variance/cavity variance, for each weight.
      balance: {
        signal: -sum(tilted.map((each) => each.mean * each.slope)) / POWER,
        freedom:
          sum(tilted.map((each, j) => each.variance / left.variance[j] - (1 - POWER))) / POWER,
      },
      mismatch: mismatch(marginals, tilted),
      result: () => covariance,
    };
  };
}

import type { Matrix, Random } from '#numerics';
import type { Fitted } from './learners/learner.js';
import type { Data, Model } from './model.js';

/** A Gaussian belief about the coefficients, with the noise of a measurement. */
export interface Posterior {
  readonly mean: Float64Array;
  /** The standard deviation of a measurement about the noise-free response. */
  readonly noise: number;
  /** Set if the variances of many rows at once are estimates, from which no exact change may be subtracted. */
  readonly sampled?: boolean;
  /** diag(Σ) */
  variances(): Float64Array;
  /** The covariance Σ of `count` consecutive coefficients. */
  blockCovariance(start: number, count: number): Matrix;
  /** xᵀΣx for each row x: the variance of its noise-free response. */
  rowVariances(rows: Matrix): Float64Array;
  /** rows · Σ */
  timesCovariance(rows: Matrix): Matrix;
  /** The belief once these rows are measured. Its covariance needs no result; the mean is kept. */
  conditionedOn(rows: Matrix): Posterior;
}

export interface Diagnostics {
  readonly converged: boolean;
  readonly iterations: number;
  /** What the user should know about this result, in plain words. */
  readonly warnings: readonly string[];
  /** Figures particular to the engine. */
  readonly details: Readonly<Record<string, number | string | number[]>>;
}

/** All that an engine has worked out, as plain JSON. */
export interface FitState {
  /** The noise, then each group's scale. */
  readonly scales: readonly number[];
  /** log p(values), at those scales; null if the engine does not compute it. */
  readonly logEvidence: number | null;
  readonly diagnostics: Diagnostics;
  /** Σγ: how many coefficients' worth the data determine. Absent if the scales are integrated over. */
  readonly determined?: number;
  /** The engine's own record of the posterior. */
  readonly parameters: Readonly<Record<string, readonly number[]>>;
  /** Or, of a kernel engine, its model. */
  readonly fitted?: Fitted;
}

export interface FitOptions {
  readonly random: Random;
  /** The state of an earlier fit of the same coefficients, usually to fewer rows. */
  readonly warmStart?: FitState;
  readonly maxIterations?: number;
  readonly variances?: 'exact' | 'lanczos' | 'perturbed';
  /** The engine's own, as the registry lists them. */
  readonly options?: Readonly<Record<string, unknown>>;
}

export interface Engine {
  /** Changes whenever the same input would give another result, which retires cached fits. */
  readonly version: number;
  /** Whether it heeds `FitOptions.variances`. */
  readonly takesVariances?: boolean;
  /** Why the engine cannot fit this model, if it cannot. */
  refusal(model: Model): string | undefined;
  /** The most rows that it can fit with this many coefficients. */
  rowLimit(dimension: number): number;
  fit(model: Model, data: Data, options: FitOptions): FitState;
  /** The posterior that a fit stands for. A stored state gives the very same one as a fresh state. */
  posterior(model: Model, data: Data, state: FitState): Posterior;
}

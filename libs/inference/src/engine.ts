import type { Matrix, Random } from '#numerics';
import type { z } from 'zod';
import type { Fitted } from './learners/fitted.js';
import type { TableShape } from './learners/learner.js';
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
  /** Given if these are the moments of a mixture: the information in measuring each row, in nats. */
  readonly gains?: (rows: Matrix) => Float64Array;
}

/** A set of coefficients that may be the only ones that are not zero. */
export interface Rival {
  readonly support: readonly number[];
  readonly probability: number;
}

/** All that an engine knows of one task. */
export interface Findings {
  readonly posterior: Posterior;
  /** The probability that each coefficient is not zero. */
  readonly inclusion?: Float64Array;
  /** The likeliest first. */
  readonly rivals?: readonly Rival[];
  readonly cluster?: { readonly index: number; readonly probability: number };
  /** Which coefficients cannot be negative. */
  readonly nonNegative?: readonly boolean[];
  /** Two tasks' coefficients have the covariance root·otherRootᵀ. Without it they have none. */
  readonly commonRoot?: Matrix;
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
  /** Or, where each task was fitted alone, their states. */
  readonly parts?: readonly FitState[];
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

export interface Refusal {
  /** The one at fault, if it is not the engine itself. */
  readonly option?: string;
  readonly reason: string;
}

export interface Engine {
  readonly summary: string;
  /** Changes whenever the same input would give another result, which retires cached fits. */
  readonly version: number;
  readonly options?: z.ZodObject;
  /** Whether it heeds `FitOptions.variances`. */
  readonly takesVariances?: boolean;
  /** Whether it heeds `Data.count`. */
  readonly takesDigests?: boolean;
  /** Whether it heeds `Data.tasks`. Any other fits each task alone. */
  readonly sharesTasks?: boolean;
  /** Whether its coefficients may be exactly zero, so that its posterior is far from Gaussian. */
  readonly hasSpikes?: boolean;
  /** Why it cannot fit this model, if it cannot. */
  refusal(model: Model, options?: FitOptions['options']): Refusal | undefined;
  /** Whether it is compared without being asked for. Default: no. */
  readonly isWorthTrying?: (shape: TableShape) => boolean;
  /** The most rows of a task that it can fit with this many coefficients. */
  rowLimit(dimension: number): number;
  fit(model: Model, data: Data, options: FitOptions): FitState;
  /** What a fit stands for, by task. A task that it has not met is a new one. A stored state gives the very same as a fresh state. */
  findings(model: Model, data: Data, state: FitState): (task?: string) => Findings;
}

export const because = (reason: string | undefined | false): Refusal | undefined =>
  reason ? { reason } : undefined;

export function diagnosed(
  method: string,
  { converged, iterations }: Pick<Diagnostics, 'converged' | 'iterations'>,
  details: Diagnostics['details'] = {},
): Diagnostics {
  const warnings = converged
    ? []
    : [`${method} had not settled in ${iterations} steps. Treat means and intervals as rough.`];
  return { converged, iterations, warnings, details };
}

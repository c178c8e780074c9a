// How a kind of study turns the results of one response into a belief about it.

import type { Belief, Findings, FitOptions, FitState, Projection } from '#inference';
import type { Matrix } from '#numerics';
import type { Candidate, Prior, Response, Result } from '../fields.js';
import type { Reading } from '../results.js';
import type { Link } from './link.js';

/** One response's share of an observation. */
export type Run = Candidate & Reading & Pick<Result, 'blocks'>;

export interface Modelling {
  readonly engine: string;
  /** Changes whenever the same runs would give another fit. */
  readonly version: number;
  /** Given if it models tasks. */
  readonly taskOf?: (row: Float64Array) => string;
  /** A row for each canonical candidate. */
  rowsOf(this: void, candidates: readonly Candidate[]): Matrix;
  learn(
    response: Response,
    runs: readonly Run[],
    options: Pick<FitOptions, 'random' | 'warmStart'>,
  ): FitState;
  /** A stored state gives the very same one as a fresh state. */
  surrogate(response: Response, runs: readonly Run[], state: FitState): Surrogate;
}

export interface Estimate {
  readonly name: string;
  readonly mean: number;
  readonly sd: number;
  /** Set when this is only another effect seen from the other level of a two-level factor. */
  readonly mirrorOf?: string;
  /** The probability that it is not zero, where the model allows that it is. */
  readonly inclusion?: number;
  readonly isNonNegative?: boolean;
}

export interface Effects {
  /** The intercept first, if there is one. */
  readonly estimates: readonly Estimate[];
  /** The number of interactions that are in the model, but are too many to list. */
  readonly unlisted: number;
  /** With a row for each of the responses, and a column for each effect. */
  covarianceWith(responses: Projection): Matrix;
}

export interface Gaussian {
  readonly mean: number;
  readonly variance: number;
}

/** What a run's measurement was expected to be, without it. */
export interface HeldOut extends Gaussian {
  /** Without its replicates too. */
  readonly apart: Gaussian;
}

/** What is known about one response. All is in the belief's units, which `link` relates to the user's. */
export interface Surrogate {
  readonly belief: Belief;
  readonly link: Link;
  /** Where the belief is one about coefficients. */
  readonly findings?: (task: string) => Findings;
  /** As its engine has it. */
  readonly hasSpikes?: boolean;
  /** The name of such a coefficient. */
  readonly nameOf?: (coefficient: number) => string;
  /** The standard deviation of a measurement. */
  readonly noise: number;
  /** What a new measurement varies by, about the response: the noise, and a new block's offset. */
  scatter(task: string): number;
  /** The degrees of freedom of Student's t, for a new measurement of a response with this variance. */
  freedom(variance: number): number;
  /** Averaged over some tasks. `share` is the part of the usual room that their list may take. */
  effects(tasks: readonly string[], share?: number): Effects;
  blocks(): Estimate[];
  /** For each run that was fitted. */
  heldOut(): HeldOut[];
  /** For a run that was not. */
  expect(run: Run): Gaussian;
  /** As a definition would state them, in the units of the effects. */
  readonly priors: readonly (Prior & { readonly name: string })[];
  readonly logEvidence: number | null;
  readonly warnings: readonly string[];
}

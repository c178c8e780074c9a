// The contract between a kind of study and the loop.

import type { Choice, SearchSpace } from '#design';
import type { ImageShape, Random } from '#numerics';
import type {
  Candidate,
  ItemId,
  Level,
  Response,
  Result,
  ResultInput,
  Settings,
} from './fields.js';
import type { Scan } from './kspace/imaging/image.js';
import type { MaskReview } from './kspace/review.js';
import type { StoredScan } from './kspace/stored-scan.js';
import type { Modelling } from './models/modelling.js';
import type { Edge } from './network/edges.js';
import type { ItemBatch } from './pool/batch.js';
import type { Calibration } from './pool/calibration.js';
import type { Pool } from './pool/pool.js';
import type { Work } from './work.js';

export interface SearchRequest {
  /** Keys of the candidates that must not be suggested. */
  readonly closed: ReadonlySet<string>;
  /** In canonical form. */
  readonly fixed?: Settings;
  /** Default: the unnamed one. */
  readonly tasks?: readonly string[];
  /** The longest that the shortlist may be. */
  readonly room: number;
  /** Where a space too large to list is most worth a closer look. */
  readonly near?: readonly Candidate[];
  readonly random: Random;
}

export type Search = Pick<SearchSpace<Candidate>, 'shortlist' | 'moves'>;

/** A column of a table of candidates. It holds numbers, unless it has levels or is text. */
export interface Column {
  readonly name: string;
  readonly levels?: readonly Level[];
  readonly isText?: boolean;
  /** Another heading that it may have. */
  readonly alias?: string;
  readonly unit?: string;
}

/** How candidates are laid out in a table. */
export interface Layout {
  readonly columns: readonly Column[];
  /** The columns of results. None where a result is more than a cell can hold. */
  readonly responses: readonly Response[];
  /** The columns that label a run's blocks. */
  readonly blocks: readonly string[];
  /** The heading of the tasks, for a kind that may have them. */
  readonly task?: string;
  cellsOf(candidate: Candidate): Level[];
  /** The inverse. A cell that is undefined was not filled in. */
  candidateOf(cells: readonly (Level | undefined)[]): Candidate;
}

interface ProblemBase {
  /** The one field that this kind's candidates have. */
  readonly field: keyof Candidate;
  /** Whether a measured candidate may be suggested again, unless the request says otherwise. */
  readonly replicates: boolean;
  readonly layout: Layout;
  /** Checks a user's candidate, and gives its one canonical form. Throws an InputError, as do the next. */
  read(candidate: Candidate): Candidate;
  readonly costOf?: (candidate: Candidate) => number;
  /** Where the model can hold no more. */
  readonly mostObservations?: number;
  /** Over a `base`, the input replaces only the parts that it gives. */
  readResult(input: Partial<ResultInput>, base?: Result): Result;
  /** For a kind that also predicts at the features of a candidate that it does not have. */
  readNew?(row: number[]): Candidate;
  /** For a kind with a pool of items, which may grow. */
  readonly items?: { readonly pool: Pool; with(batch: ItemBatch): Problem };
  /** For a kind that takes reference scans. `count` is the number that the study has. */
  readScan?(scan: Scan, count: number): StoredScan;
}

/** A problem whose candidates are rows to a model. */
export interface RowProblem extends ProblemBase {
  /** Throws an InputError if these observations cannot be fitted. `hasTasks` says that some task is named, if only elsewhere. */
  modelFor(this: void, observations: Evidence['observations'], hasTasks?: boolean): Modelling;
  /** Those that its definition names. */
  readonly tasks: readonly string[];
  /** For a kind whose rows need not be kept apart: the model of a few runs that stand for `count`. */
  readonly digested?: (count: number) => Modelling;
  /** Where to look for suggestions. Absent when any row of unit length will do. */
  readonly search?: (request: SearchRequest) => Search;
  /** For a kind with factors. */
  readonly laboratory?: Laboratory;
}

export interface Laboratory {
  /** The factors that have one value throughout a batch. */
  readonly shared: readonly string[];
  /** The runs that every batch has. */
  readonly controls: readonly Candidate[];
  /** Some factors, held at one value for a request, in canonical form. Throws an InputError. */
  readFixed(fixed: Settings): Settings;
  /** The quantities that lie more than half their range outside it. */
  farOutside(settings: Settings): string[];
  /** Whether a run lies within the ranges and the fixed values, or nearly so. */
  isWithin(candidate: Candidate, fixed?: Settings): boolean;
}

/** What a study knows. */
export interface Evidence {
  readonly observations: readonly (Candidate & Result)[];
  readonly pending: readonly Candidate[];
  /** Never to be suggested again. */
  readonly infeasible: readonly Candidate[];
  readonly scans: readonly StoredScan[];
}

/** An advisor's part of a posterior report. */
export interface Summary {
  readonly converged: boolean;
  readonly coefficients?: { name: string; mean: number; sd: number; interval: number[] }[];
  readonly unlistedCount?: number;
  readonly scale?: 'probit' | 'logit';
  readonly noise: number;
  readonly priors: { name: string; type: string; rate?: number; sd?: number }[];
  readonly engine: string;
  readonly diagnostics: Record<string, number | string | number[]>;
  readonly leaveOneOut?: { rmse: number; explained: number; coverage: number; predictions: [] };
  readonly classes?: { class: Level; count: number }[];
  readonly calibration?: Calibration;
  readonly edges?: Edge[];
  readonly lines?: number[];
  readonly shots?: number[];
  readonly warnings: string[];
}

/** An image, real or complex, and the standard deviation of each pixel's magnitude, in the user's units. */
export interface Picture extends ImageShape {
  readonly image: Float64Array;
  readonly uncertainty: Float64Array;
  readonly warnings: readonly string[];
}

export interface Forecast {
  readonly mean: number;
  readonly sd: number;
  readonly interval: number[];
  readonly class?: Level;
  readonly probabilities?: number[];
  readonly responses?: Record<string, Pick<Forecast, 'mean' | 'sd' | 'interval'>>;
}

/** Predictions for a whole pool. */
export interface Survey {
  readonly response: string;
  readonly classes: readonly Level[];
  readonly ids: readonly ItemId[];
  /** The latest of each labelled item. */
  readonly labels: ReadonlyMap<ItemId, Level>;
  /** For each item: its mean, sd and interval, and then the chance of each class. */
  readonly forecasts: Float64Array;
}

export interface Advice extends Choice<Candidate> {
  readonly prediction?: Forecast;
}

/** It answers the questions that it has a method for. */
export interface Advisor {
  /** The most that one request may ask for, where that is more than usual. */
  readonly largestBatch?: number;
  /** They go with its suggestions. */
  warningsOn(evidence: Evidence): readonly string[];
  choose(evidence: Evidence, count: number, replicates: boolean): Work<Advice[]>;
  gains(evidence: Evidence, candidates: readonly Candidate[]): Work<number[]>;
  summary(evidence: Evidence): Work<Summary>;
  predict?(
    evidence: Evidence,
    candidates: readonly Candidate[],
  ): Work<{ predictions: Forecast[]; warnings: string[] }>;
  survey?(evidence: Evidence): Work<Survey>;
  picture?(evidence: Evidence): Work<Picture>;
  /** What is measured and pending, judged beside the standard designs of its size. */
  compare?(evidence: Evidence): Work<MaskReview & { heldOut: boolean; scanCount: number }>;
}

/** A problem whose candidates are not plain rows, and which works out its own answers. */
export interface AdvisedProblem extends ProblemBase {
  readonly advisor: Advisor;
}

/** A definition, as the loop sees it. Each kind of study makes its own. */
export type Problem = RowProblem | AdvisedProblem;

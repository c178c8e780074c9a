import type { Choice, SearchSpace } from '#design';
import type { EngineName } from '#inference';
import type { ImageShape, Random } from '#numerics';
import { InputError } from './errors.js';
import type { Candidate, Level, Response, Result, ResultInput, Settings } from './fields.js';
import type { Scan } from './kspace/imaging/image.js';
import type { MaskReview } from './kspace/review.js';
import type { StoredScan } from './kspace/stored-scan.js';
import type { Modelling } from './models/modelling.js';
import type { Work } from './work.js';

export interface SearchRequest {
  /** Keys of the candidates that must not be suggested. */
  readonly closed: ReadonlySet<string>;
  /** In canonical form. */
  readonly fixed?: Settings;
  /** The longest that the shortlist may be. */
  readonly room: number;
  /** Where a space too large to list is most worth a closer look. */
  readonly near?: readonly Candidate[];
  readonly random: Random;
}

export type Search = Pick<SearchSpace<Candidate>, 'shortlist' | 'moves'>;

/** A column of a table of candidates. It holds numbers, unless it has levels. */
export interface Column {
  readonly name: string;
  readonly levels?: readonly Level[];
  readonly unit?: string;
}

/** How candidates are laid out in a table. */
export interface Layout {
  readonly columns: readonly Column[];
  /** The columns of results. None where a result is more than a cell can hold. */
  readonly responses: readonly Response[];
  /** The columns that label a run's blocks. */
  readonly blocks: readonly string[];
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
  /** Over a `base`, the input replaces only the parts that it gives. */
  readResult(input: Partial<ResultInput>, base?: Result): Result;
  /** For a kind that takes reference scans. `count` is the number that the study has. */
  readScan?(scan: Scan, count: number): StoredScan;
}

/** A problem whose candidates are rows to a model. */
export interface RowProblem extends ProblemBase {
  /** Throws an InputError if these observations cannot be fitted. */
  modelFor(this: void, observations: Evidence['observations']): Modelling;
  /** For a kind whose rows need not be kept apart: the model of a few runs that stand for `count`. */
  readonly digested?: (count: number) => Modelling;
  /** Where to look for suggestions. Absent when any row of unit length will do. */
  readonly search?: (request: SearchRequest) => Search;
  readonly costOf?: (candidate: Candidate) => number;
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

export interface Summary {
  readonly converged: boolean;
  readonly noise: number;
  readonly priors: { name: string; type: string; rate: number }[];
  readonly engine: EngineName;
  readonly diagnostics: Record<string, number | string | number[]>;
  readonly lines?: number[];
  readonly shots?: number[];
  readonly warnings: string[];
}

/** A complex image, and the standard deviation of each pixel's magnitude, in the user's units. */
export interface Picture extends ImageShape {
  readonly image: Float64Array;
  readonly uncertainty: Float64Array;
  readonly warnings: readonly string[];
}

export interface Advisor {
  /** About the definition itself. */
  readonly warnings: readonly string[];
  /** The most that one request may ask for, where that is more than usual. */
  readonly largestBatch: number;
  choose(evidence: Evidence, count: number, replicates: boolean): Work<Choice<Candidate>[]>;
  gains(evidence: Evidence, candidates: readonly Candidate[]): Work<number[]>;
  summary(evidence: Evidence): Work<Summary>;
  picture(evidence: Evidence): Work<Picture>;
  /** What is measured and pending, judged beside the standard designs of its size. */
  compare(evidence: Evidence): Work<MaskReview & { heldOut: boolean; scanCount: number }>;
}

/** A problem too large for rows, which works out its own answers with operators. */
export interface AdvisedProblem extends ProblemBase {
  readonly advisor: Advisor;
}

/** A definition, as the loop sees it. Each kind of study makes its own. */
export type Problem = RowProblem | AdvisedProblem;

/** Equal for equal canonical candidates. */
export function keyOf({ settings, row, line, shot }: Candidate): string {
  return JSON.stringify(settings ?? row ?? line ?? shot);
}

const storedKeys = new WeakMap<Settings, string>();

/** The same, remembered. For observations, whose settings never change and are keyed again and again. */
export function keyOfStored(candidate: Candidate): string {
  const { settings } = candidate;
  if (!settings) return keyOf(candidate);
  return storedKeys.get(settings) ?? storedKeys.set(settings, keyOf(candidate)).get(settings)!;
}

/** A user's candidate in canonical form. Throws an InputError. */
export function readCandidate(problem: Problem, candidate: Candidate): Candidate {
  const stray = (['settings', 'row', 'line', 'shot'] as const).find(
    (field) => field !== problem.field && candidate[field] !== undefined,
  );
  if (stray)
    throw InputError.at([stray], `does not apply: this study's candidates have "${problem.field}"`);
  return problem.read(candidate);
}

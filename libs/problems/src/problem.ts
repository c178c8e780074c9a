import type { Choice, SearchSpace } from '#design';
import type { Data, EngineName, FitOptions, Model, Posterior } from '#inference';
import type { ImageShape, Matrix, Random } from '#numerics';
import { InputError } from './errors.js';
import type { Candidate, Level, Response, Result, ResultInput, Settings } from './fields.js';
import type { Scan } from './kspace/imaging/image.js';
import type { StoredScan } from './kspace/stored-scan.js';
import type { Work } from './work.js';

export interface Coefficient {
  readonly name: string;
  readonly mean: number;
  readonly sd: number;
  /** Set when this is only another coefficient seen from the other level of a two-level factor. */
  readonly mirrorOf?: string;
}

/** How to model some data: values = offset + rows · coefficients + noise. */
export interface Formulation {
  readonly model: Model;
  readonly offset: number;
  readonly warnings: readonly string[];
}

export interface SearchRequest {
  /** Keys of the candidates that must not be suggested. */
  readonly closed: ReadonlySet<string>;
  /** In canonical form. */
  readonly fixed?: Settings;
  readonly count: number;
  readonly random: Random;
}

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
  /** For a kind with factors: some of them, held at one value for a request. */
  readFixed?(fixed: Settings): Settings;
  /** For a kind that takes reference scans. `count` is the number that the study has. */
  readScan?(scan: Scan, count: number): StoredScan;
}

/** A problem whose candidates are dense rows, which any engine can fit. */
export interface RowProblem extends ProblemBase {
  readonly dimension: number;
  /** The user's choices. What is absent is decided by the loop. */
  readonly fitting: Pick<FitOptions, 'maxIterations' | 'variances'> & {
    readonly engine?: EngineName;
  };
  /** A row for each canonical candidate. */
  rowsOf(candidates: readonly Candidate[]): Matrix;
  formulate(data: Data): Formulation;
  /** Where to look for suggestions; `'free'` when any row of unit length will do. */
  searchSpace(request: SearchRequest): SearchSpace<Candidate> | 'free';
  coefficients(posterior: Posterior, offset: number): Coefficient[];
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
  readonly lines: number[];
  readonly warnings: string[];
}

/** A complex image, and the standard deviation of each pixel's magnitude, in the user's units. */
export interface Picture extends ImageShape {
  readonly image: Float64Array;
  readonly uncertainty: Float64Array;
  readonly warnings: readonly string[];
}

export interface Advisor {
  choose(evidence: Evidence, count: number, replicates: boolean): Work<Choice<Candidate>[]>;
  gains(evidence: Evidence, candidates: readonly Candidate[]): Work<number[]>;
  summary(evidence: Evidence): Work<Summary>;
  picture(evidence: Evidence): Work<Picture>;
}

/** A problem too large for rows, which works out its own answers with operators. */
export interface AdvisedProblem extends ProblemBase {
  readonly advisor: Advisor;
}

/** A definition, as the loop sees it. Each kind of study makes its own. */
export type Problem = RowProblem | AdvisedProblem;

/** Equal for equal canonical candidates. */
export function keyOf({ settings, row, line }: Candidate): string {
  return JSON.stringify(settings ?? row ?? line);
}

/** A user's candidate in canonical form. Throws an InputError. */
export function readCandidate(problem: Problem, candidate: Candidate): Candidate {
  const stray = (['settings', 'row', 'line'] as const).find(
    (field) => field !== problem.field && candidate[field] !== undefined,
  );
  if (stray)
    throw InputError.at([stray], `does not apply: this study's candidates have "${problem.field}"`);
  return problem.read(candidate);
}

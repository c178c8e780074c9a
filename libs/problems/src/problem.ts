import type { SearchSpace } from '#design';
import type { Data, EngineName, Model, Posterior } from '#inference';
import type { Matrix, Random } from '#numerics';
import type { Candidate, Level } from './fields.js';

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
  readonly count: number;
  readonly random: Random;
}

/** A column of a table of candidates. It holds numbers, unless it has levels. */
export interface Column {
  readonly name: string;
  readonly levels?: readonly Level[];
}

/** How candidates are laid out in a table. */
export interface Layout {
  readonly columns: readonly Column[];
  cellsOf(candidate: Candidate): Level[];
  /** The inverse. A cell that is undefined was not filled in. */
  candidateOf(cells: readonly (Level | undefined)[]): Candidate;
}

/** A definition, as the loop sees it. Each kind of study makes its own. */
export interface Problem {
  readonly engine: EngineName;
  readonly dimension: number;
  /** Whether a measured candidate may be suggested again, unless the request says otherwise. */
  readonly replicates: boolean;
  readonly layout: Layout;
  /** Checks a user's candidate, and gives its one canonical form. Throws an InputError. */
  read(candidate: Candidate): Candidate;
  /** A row for each canonical candidate. */
  rowsOf(candidates: readonly Candidate[]): Matrix;
  formulate(data: Data): Formulation;
  /** Where to look for suggestions; `'free'` when any row of unit length will do. */
  searchSpace(request: SearchRequest): SearchSpace<Candidate> | 'free';
  coefficients(posterior: Posterior, offset: number): Coefficient[];
}

/** Equal for equal canonical candidates. */
export function keyOf({ settings, row }: Candidate): string {
  return JSON.stringify(settings ?? row);
}

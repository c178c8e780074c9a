export { candidateIn, closedIn, inTask, keyOf, keyOfStored, readCandidate } from './candidates.js';
export {
  ConflictError,
  type Fault,
  fieldName,
  InputError,
  NotFoundError,
  type Path,
  quote,
  quoteAll,
  readEach,
} from './errors.js';
export {
  factor as factorSchema,
  type FactorDefinition,
  type FactorsDefinition,
  MOST_FACTORS,
  MOST_RESPONSES,
  revisableFields,
} from './factors/definition.js';
export * as fields from './fields.js';
export type { Candidate, Level, Response, Result, ResultInput, Settings } from './fields.js';
export { encodeFloats } from './float32.js';
export { parse } from './parse.js';
export {
  type Column,
  type Layout,
  type AdvisedProblem,
  type Evidence,
  type Picture,
  type Problem,
  type RowProblem,
  type SearchRequest,
  type Survey,
} from './problem.js';
export {
  type Definition,
  type DefinitionInput,
  definitionSchema,
  problemOf,
  kindRoutines,
  revisedInput,
} from './registry.js';
export {
  areNamed,
  checkTaskCount,
  inOrder,
  taskOf,
  tasksIn,
  tasksOfRuns,
  UNNAMED,
} from './tasks.js';
export { chunksOf, firstRepeat } from './lists.js';
export { anyDiffer, type Reading, readingOf } from './results.js';
export {
  checkChoice,
  DEFAULT_ENGINE,
  type EngineOptions,
  modelUnder,
} from './models/engine-choice.js';
export { type Latent, latentOf, type Link } from './models/link.js';
export type { Estimate, Gaussian, HeldOut, Modelling, Run, Surrogate } from './models/modelling.js';
export * as kspace from './kspace/index.js';
export * as imaging from './linear/image/index.js';
export * as network from './network/index.js';
export * as pool from './pool/index.js';
export { inParallel, perform, type Progress, runHere, type Routine, type Work } from './work.js';

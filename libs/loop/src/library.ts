// What `import … from 'sonde'` offers. It loads neither Nest nor a database.

import type { kspace, pool } from '#problems';

export {
  type Candidate,
  ConflictError,
  type DefinitionInput,
  type Fault,
  InputError,
  type Level,
  NotFoundError,
  type Picture,
  type Settings,
  type Survey,
} from '#problems';
export type ItemInput = pool.ItemInput;
export type Scan = kspace.Scan;
export type { HistoryEntry } from './history.js';
export type {
  ClosedStatus,
  Correction,
  ObservationInput,
  Revision,
  ScoreRequest,
  SuggestionRequest,
} from './requests.js';
export type {
  BorrowingReceipt,
  Comparison,
  ItemReceipt,
  Observation,
  ObservationReceipt,
  PosteriorReport,
  Prediction,
  Predictions,
  ScanReceipt,
  Scores,
  StudyProgress,
  Suggestions,
  Trial,
} from './results.js';
export { Study } from './study.js';
export type { EngineSummary } from './models/catalogue.js';
export {
  compare,
  engines,
  fit,
  type FitOptions,
  predict,
  type PredictOptions,
} from './models/functions.js';
export type {
  EngineComparison,
  FitReport,
  Model,
  Row,
  StudyEngineComparison,
} from './models/index.js';
export type { ModelPredictions } from './models/predicting.js';
export { recover, type RecoveredTask, type RecoveryOptions, type SensedTask } from './recover.js';

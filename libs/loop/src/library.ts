// What `import … from 'sonde'` offers. It loads neither Nest nor a database.

export {
  type Candidate,
  ConflictError,
  type DefinitionInput,
  InputError,
  NotFoundError,
  type Settings,
} from '#problems';
export type { HistoryEntry } from './history.js';
export type { ObservationInput } from './requests.js';
export type {
  BorrowingReceipt,
  Comparison,
  ItemReceipt,
  Observation,
  ObservationReceipt,
  PosteriorReport,
  Predictions,
  Scores,
  StudyProgress,
  Suggestions,
  Trial,
} from './results.js';
export { Study } from './study.js';
export { compare, engines, fit, type FitOptions, predict } from './models/functions.js';
export type { EngineComparison, FitReport, Model, Row } from './models/index.js';
export { recover, type SensedTask } from './recover.js';

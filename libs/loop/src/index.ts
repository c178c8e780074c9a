export {
  type Backtest,
  checkBacktest,
  type CheckpointSummary,
  measurable,
  runCampaign,
  STRATEGIES,
  summarise,
} from './backtest.js';
export { audited } from './audit.js';
export { correct, retract, revise, storedObservation } from './amend.js';
export { borrow } from './borrow.js';
export { readDefinition } from './definition.js';
export { fit } from './fit.js';
export { type Change, type HistoryEntry, historyEntry } from './history.js';
export { addItems, itemsFor, type NewItems, poolOf } from './items.js';
export { Ledger } from './ledger.js';
export { observe } from './observe.js';
export { predict, readCandidates } from './predict.js';
export { progressOf } from './progress.js';
export { propose } from './propose.js';
export { type AnswerTo, ask, type Question, type RequestOf } from './questions.js';
export { routines } from './routines.js';
export * as requests from './requests.js';
export type {
  ClosedStatus,
  Correction,
  Revision,
  ObservationInput,
  ObservationRequest,
  PredictionRequest,
  ScoreRequest,
  SuggestionRequest,
} from './requests.js';
export * as results from './results.js';
export type {
  BorrowingReceipt,
  Comparison,
  ItemReceipt,
  Observation,
  ObservationReceipt,
  PosteriorReport,
  Prediction,
  Predictions,
  ResponseReport,
  ScanReceipt,
  Scores,
  StudyProgress,
  StudyState,
  Suggestions,
  Trial,
} from './results.js';
export { addScan } from './scans.js';
export { Study } from './study.js';
export {
  close,
  isStale,
  type Proposal,
  readSuggestionRequest,
  remainderOf,
  reserve,
  storedTrial,
} from './trials.js';
export { averaged, type Stage } from './campaigns/course.js';
export { type ImagingBacktest, imagingCampaign } from './campaigns/imaging.js';
export {
  type LabelledItems,
  type Labelling,
  labellingCampaign,
  splitOf,
} from './campaigns/labelling.js';
export { type NetworkBacktest, networkCampaign, rankingAreas } from './campaigns/network.js';
export * as models from './models/index.js';

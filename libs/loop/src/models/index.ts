import { learnParts, validateTable } from './learning.js';
import { predictWithModel } from './predicting.js';
import { validateStudy } from './study-comparison.js';

export { type EngineList, engineList, listEngines } from './catalogue.js';
export { type Dataset, datasetOf, type Row } from './dataset.js';
export { type Model, modelFile, readModel } from './file.js';
export { inputName } from './findings.js';
export { compareOnTable, fitTable } from './fitting.js';
export { predictWithModel } from './predicting.js';
export { type ComparisonRequest, comparisonRequest, type FitReport, fitReport } from './schemas.js';
export { compareOnStudy, type StudyEngineComparison } from './study-comparison.js';
export { type EngineComparison, engineComparison } from './validation.js';

/** All that models' work may ask a worker to run. */
export const routines = { learnParts, predictWithModel, validateStudy, validateTable };

import { chooseItems } from './choice.js';
import { prepareFeatures } from './features.js';
import { forecastItems, forecastRange, scoreItems } from './forecasts.js';
import { learn } from './learning.js';
import { reportOnPool } from './report.js';

export { batchesOf, checkBatch, type ItemBatch, itemBatch } from './batch.js';
export { type Calibration, calibration, calibrationOf } from './calibration.js';
export {
  classesOf,
  criterion,
  type ItemInput,
  itemInputs,
  LONGEST_NOTE,
  MOST_CLASSES,
  MOST_FEATURES,
  MOST_ITEMS,
  MOST_VALUES,
  type PoolDefinition,
  poolModel,
} from './definition.js';
export { forecastRows } from './forecasts.js';
export { type ItemList, listOf, RowBuilder } from './list.js';
export type { ItemView, Pool } from './pool.js';
export { likeliest } from './prediction.js';

/** All that this kind's work may ask a worker to run. */
export const routines = {
  chooseItems,
  forecastItems,
  forecastRange,
  learn,
  prepareFeatures,
  reportOnPool,
  scoreItems,
};

import { judge } from './compare.js';
import { referenceOf } from './imaging/image.js';
import { acquisitionOf } from './imaging/measured.js';
import { fitVariances, pixelVariances, reconstructImage } from './imaging/reconstruction.js';
import { drawSpectrum } from './planning/line-scores.js';
import { lineWorth } from './planning/sensitivity.js';
import { attemptError } from './planning/tracked.js';
import { denoise, patchworkView, plainView } from './planning/views.js';
import { restoreScan } from './stored-scan.js';

export { compareMasks, type Comparison, judge, type Verdict } from './compare.js';
export { type ImagingModel, imagingModel, MOST_SCANS, type PlanSettings } from './definition.js';
export {
  checkPhaseAxis,
  checkReference,
  filledLines,
  hasPhase,
  magnitudeOf,
  referenceOf,
  type Scan,
  SIMULATED_PHASE,
  simulate,
  type Simulation,
  withPhase,
} from './imaging/image.js';
export { acquisitionOf, type MeasuredLine } from './imaging/measured.js';
export type { Acquisition } from './imaging/model.js';
export { type Shades, shades, shadesOf, whiteFor } from './imaging/shades.js';
export { relativeError } from './imaging/quality.js';
export {
  imageWarnings,
  reconstruct,
  reconstructImage,
  type Reconstruction,
} from './imaging/reconstruction.js';
export { type MaskReview, maskReview } from './review.js';
export { defaultCenter, linesOutside, lowPass, variableDensity } from './masks.js';
export { exchangeRound, startMask, tryExchange } from './planning/exchange.js';
export { planLines, viewsOf } from './planning/plan.js';
export { MaskTracker } from './planning/tracked.js';
export {
  checkShape,
  checkStoredScan,
  restoreScan,
  type ScanFacts,
  type StoredScan,
  storedScan,
} from './stored-scan.js';

/** All that this kind's work may ask a worker to run. */
export const tasks = {
  acquisitionOf,
  attemptError,
  denoise,
  drawSpectrum,
  fitVariances,
  judge,
  lineWorth,
  patchworkView,
  pixelVariances,
  plainView,
  reconstructImage,
  referenceOf,
  restoreScan,
};

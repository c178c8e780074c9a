import { standInCoils } from './coils/receiver.js';
import { acquisitionFrom, judge, magnitudeWith, standardsOf } from './compare.js';
import { acquisitionOf } from './imaging/acquisition.js';
import { fitVariances, pixelVariances, reconstructImage } from './imaging/reconstruction.js';
import { referenceOf } from './imaging/reference.js';
import { beliefAfter, beliefIn } from './planning/plan.js';
import { bestShots, drawSpectrum } from './planning/scores.js';
import { shotWorth } from './planning/sensitivity.js';
import { patternShots, startingShots } from './planning/start.js';
import { attemptError } from './planning/tracked.js';
import { augmentedView, denoise, plainView } from './planning/views.js';
import { restoreScan } from './stored-scan.js';

export { shotsIn } from './advisor.js';
export { NARROWEST_CALIBRATION } from './coils/espirit.js';
export type { CoilSettings } from './coils/receiver.js';
export { compareMasks, type Comparison, judge, standardsOf, type Verdict } from './compare.js';
export {
  geometryOf,
  type KspaceDefinition,
  matrix,
  MOST_COILS,
  MOST_SCANS,
  MOST_VALUES,
  planSettings,
  type PlanSettings,
} from './definition.js';
export {
  acquisitionOf,
  type MeasuredShot,
  type Measurements,
  sensitivitiesOf,
} from './imaging/acquisition.js';
export {
  checkPhaseAxis,
  checkReference,
  filledShots,
  hasPhase,
  looksLikeKspace,
  magnitudeOf,
  resized,
  type Scan,
  shotsOf,
  SIMULATED_PHASE,
} from './imaging/image.js';
export type { Acquisition } from './imaging/model.js';
export { type Shades, shades, shadesOfScan, whiteFor } from './imaging/shades.js';
export { relativeError } from './imaging/quality.js';
export {
  imageWarnings,
  reconstruct,
  reconstructImage,
  UNCALIBRATED,
} from './imaging/reconstruction.js';
export { acquire, referenceOf, type Simulation, spectraOf, viewOf } from './imaging/reference.js';
export { type MaskReview, maskReview } from './review.js';
export { exchangeRound, settle, tryExchange } from './planning/exchange.js';
export { planShots } from './planning/plan.js';
export { bestOf } from './planning/start.js';
export { MaskTracker } from './planning/tracked.js';
export { referencesOf, viewsOf } from './planning/views.js';
export {
  checkCoils,
  checkShape,
  checkStoredScan,
  isReference,
  restoreScan,
  type ScanFacts,
  type StoredScan,
  storedScan,
} from './stored-scan.js';
export {
  CARTESIAN,
  MOST_SUPPLIED_SAMPLES,
  trajectory,
  type Trajectory,
  type TrajectoryOf,
} from './trajectories/definition.js';
export { defaultCenter, fieldOf, listed, pathsOf, schemeOf } from './trajectories/index.js';
export { GAMMA } from './trajectories/limits.js';
export { lowPass, variableDensity } from './trajectories/masks.js';
export { maskOf, maskShades } from './trajectories/picture.js';
export { type Geometry, without } from './trajectories/scheme.js';

/** All that this kind's work may ask a worker to run. */
export const routines = {
  acquisitionFrom,
  acquisitionOf,
  attemptError,
  augmentedView,
  beliefAfter,
  beliefIn,
  bestShots,
  denoise,
  drawSpectrum,
  fitVariances,
  judge,
  magnitudeWith,
  patternShots,
  pixelVariances,
  plainView,
  reconstructImage,
  referenceOf,
  restoreScan,
  shotWorth,
  standardsOf,
  standInCoils,
  startingShots,
};

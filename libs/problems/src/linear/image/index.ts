import { choosePatterns } from './choice.js';
import { forecastPatterns, readImage } from './reading.js';

export { USUAL_PRIORS } from '../definition.js';
export { coarseToFine, familyOf } from './families.js';

/** All that an image's work may ask a worker to run. */
export const routines = { choosePatterns, forecastPatterns, readImage };

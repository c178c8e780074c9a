import { networkGains, sampleNetwork } from '#inference';
import { rankEdges } from './edges.js';
import { forecastLevels } from './forecasts.js';

export { type NetworkDefinition, perturbation } from './definition.js';
export { type Edge, edge } from './edges.js';
export { catalogueOf, NONE } from './perturbations.js';
export { PERTURBATION_COLUMN } from './problem.js';

/** All that this kind's work may ask a worker to run. */
export const routines = { forecastLevels, networkGains, rankEdges, sampleNetwork };

import type { Data } from '../model.js';
import { denseSolver } from './dense.js';
import { fewRowsSolver } from './few-rows.js';
import type { Solver } from './solver.js';

const LARGEST_ORDER = 4096;

/** The most rows for which a factorisation, many times over, is affordable. */
export function factorisableRows(dimension: number): number {
  return dimension <= LARGEST_ORDER ? Infinity : LARGEST_ORDER / 2;
}

/** The cheaper representation: 2m²n operations a solve against 2n³/3, which cross near m = 0.6n. */
export function solverFor(data: Data): Solver {
  return data.rows.rows < 0.6 * data.rows.columns ? fewRowsSolver(data) : denseSolver(data);
}

/** What to tell the user when a factorisation needed a jitter. */
export function jitterWarnings(jitter: number): string[] {
  if (jitter === 0) return [];
  return [
    'The noise is so small beside the prior that repeated rows or identical columns could not be ' +
      'told apart in double precision. Predictions near the measured rows hold, but standard ' +
      'deviations may be wrong. Check that the noise and the prior are in the units of the values.',
  ];
}

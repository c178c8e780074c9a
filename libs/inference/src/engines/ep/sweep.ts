import { LOG_TWO_PI } from '#numerics';
import { cavitiesOf, type Moments, type Sites } from '../../gaussian/sites.js';
import type { Solution, Solver } from '../../gaussian/solver.js';
import type { Model } from '../../model.js';
import type { TiltedMoments } from '../../potentials/potential.js';
import { logSiteEvidence, tilt } from './sites.js';

/** All that EP iterates on. */
export interface Point {
  readonly sites: Sites;
  /** The noise, then each group's scale. */
  readonly scales: Float64Array;
}

/** What one factorisation tells about a point. */
export interface Sweep {
  readonly point: Point;
  readonly power: number;
  readonly rowCount: number;
  readonly solution: Solution;
  readonly marginals: Moments;
  readonly cavities: Moments;
  readonly tilted: readonly TiltedMoments[];
}

export function sweep(model: Model, solver: Solver, point: Point, power: number): Sweep {
  const solution = solver.solve(point.sites, point.scales[0]);
  const marginals = { mean: solution.mean, variance: solution.variances() };
  const cavities = cavitiesOf(marginals, point.sites, power);
  const tilted = tilt(model, point.scales, cavities, power);
  return { point, power, rowCount: solver.rowCount, solution, marginals, cavities, tilted };
}

/**
 * EP's estimate of log p(values). At the sweep's own power it is the function that learning
 * maximises, but each undetermined coefficient adds a constant bias. At power 1 it has none.
 */
export function logEvidence(
  model: Model,
  { point, solution, marginals }: Sweep,
  power: number,
): number {
  const cavities = cavitiesOf(marginals, point.sites, power);
  const tilted = tilt(model, point.scales, cavities, power);
  const logVolume = (tilted.length * LOG_TWO_PI - solution.logDeterminant) / 2;
  return solution.logLikelihood + logVolume + logSiteEvidence(marginals, cavities, tilted, power);
}

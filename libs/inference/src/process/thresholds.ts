// Expectation propagation for points that are known only to lie beyond a threshold. A result below a
// detection limit is one. So is a yes or no, whose probit likelihood is a threshold at 0 under noise of sd 1.

import { logNormalDensity, type Matrix, normalTail } from '#numerics';
import { type Point, type Sites, Solution } from './evidence.js';

const MOST_SWEEPS = 60;
const STEP = 0.7;
/** In standard deviations of the marginal. */
const TOLERANCE = 2e-3;
/** A site this wide says nothing, and a wider one would cost the cavity its digits. */
const WIDEST = 1e7;

export interface Settled {
  readonly sites: Sites;
  readonly converged: boolean;
  readonly logEvidence: number;
}

export function startingSites(points: readonly Point[]): Sites {
  return {
    values: Float64Array.from(points, ({ value, side = 0 }) => value + side),
    variances: Float64Array.from(points, ({ side }) => (side ? 2 : 0)),
  };
}

/** Updates all sites at once, with damping, until each marginal has its tilted moments. */
export function settle(
  prior: Matrix,
  points: readonly Point[],
  noise: number,
  start: Sites,
): Settled {
  let sites = start;
  for (let sweep = 1; ; sweep++) {
    const solution = new Solution(prior.clone(), points, noise, sites);
    const cavities = solution.heldOut();
    const next = { values: sites.values.slice(), variances: sites.variances.slice() };
    let [distance, logEvidence] = [0, solution.logDensity()];
    points.forEach(({ value, side }, i) => {
      if (!side) return;
      const [mean, variance] = [cavities.values[i], Math.max(cavities.variances[i], 1e-12)];
      const sd = Math.sqrt(variance);
      const tail = normalTail((side * (value - mean)) / sd);
      const tilted = { mean: value + side * sd * tail.excess, variance: variance * tail.variance };

      const [precision, shift] = [1 / sites.variances[i], sites.values[i] / sites.variances[i]];
      const marginal = 1 / (1 / variance + precision);
      distance = Math.max(
        distance,
        Math.abs(marginal * (mean / variance + shift) - tilted.mean) / Math.sqrt(marginal),
        Math.abs(Math.sqrt(tilted.variance / marginal) - 1),
      );
      logEvidence +=
        tail.logMass - logNormalDensity(sites.values[i], mean, variance + sites.variances[i]);

      const wanted = Math.max(1 / tilted.variance - 1 / variance, 1 / WIDEST);
      const wantedShift = tilted.mean * (wanted + 1 / variance) - mean / variance;
      next.variances[i] = 1 / (precision + STEP * (wanted - precision));
      next.values[i] = next.variances[i] * (shift + STEP * (wantedShift - shift));
    });
    if (distance < TOLERANCE || sweep === MOST_SWEEPS)
      return { sites, converged: distance < TOLERANCE, logEvidence };
    sites = next;
  }
}

import { Random, type SolveLimits, withWorkspace } from '#numerics';
import type { Solver } from '../../gaussian/solver.js';
import { distribute, type RowLoop } from './loop.js';

export const DRAWS = 32;
export const DRAW_LIMITS: SolveLimits = { maxSteps: 500, tolerance: 1e-3 };

/** By the same factorisations that EP uses. Returns log|A|. */
export function factorisedVariances(loop: RowLoop, solver: Solver): number {
  const precision = loop.sitePrecision();
  const solution = solver.solve(
    { precision, shift: new Float64Array(precision.length) },
    loop.scales[0],
  );
  const posterior = solution.posterior();
  loop.nearInverse = (rows) => posterior.timesCovariance(rows);
  loop.mean.set(solution.mean);
  distribute(posterior.variances(), loop.variances);
  return solution.logDeterminant;
}

/**
 * A draw δ of the posterior is a draw of the prior less an independent correction, so the two variances
 * sum to the prior's. Their ratio is accurate both where the data say much and where they say little.
 */
export function sampledVariances(loop: RowLoop, seed: number): undefined {
  const precision = loop.sitePrecision();
  const [left, removed] = [precision.map(() => 0), precision.map(() => 0)];
  loop.withSystem((system) =>
    withWorkspace((space) => {
      const [draw, priorPull] = [space.vector(precision.length), space.vector(precision.length)];
      for (let k = 0; k < DRAWS; k++) {
        loop.draw(system, new Random('perturbed', seed, k), draw, DRAW_LIMITS, priorPull);
        draw.forEach((entry, j) => {
          left[j] += entry ** 2;
          removed[j] += (priorPull[j] / precision[j] - entry) ** 2;
        });
      }
    }),
  );
  distribute(
    left.map((entry, j) => entry / (entry + removed[j]) / precision[j]),
    loop.variances,
  );
  return undefined;
}

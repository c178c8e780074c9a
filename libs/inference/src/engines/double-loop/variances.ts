import { Random, type SolveLimits, withWorkspace } from '#numerics';
import { centredSites } from '../../gaussian/sites.js';
import type { Solver } from '../../gaussian/solver.js';
import { distribute, type RowLoop } from './loop.js';

export const DRAWS = 32;
/** Absolute: beside the first residual, which low noise makes huge, a whole draw could be lost. */
export const DRAW_LIMITS: SolveLimits = { maxSteps: 2000, tolerance: 1e-12, residual: 1e-3 };

export interface SampledFacts {
  /** m − Σγ, which the variances themselves give only as a small difference of noisy sums. */
  readonly noiseFreedom: number;
  readonly solved: boolean;
}

/** By the same factorisations that EP uses. Returns log|A|. */
export function factorisedVariances(loop: RowLoop, solver: Solver): number {
  const solution = solver.solve(centredSites(loop.sitePrecision()), loop.scales[0]);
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
export function sampledVariances(loop: RowLoop, seed: number): SampledFacts {
  const { operator, noise } = loop.model.data!;
  const facts = { noiseFreedom: 0, solved: true };
  const precision = loop.sitePrecision();
  const [left, removed] = [precision.map(() => 0), precision.map(() => 0)];
  loop.withSystem((system) =>
    withWorkspace((space) => {
      const [draw, priorPull] = [space.vector(precision.length), space.vector(precision.length)];
      const [dataNoise, fitted] = [
        space.vector(operator.outputSize),
        space.vector(operator.outputSize),
      ];
      for (let k = 0; k < DRAWS; k++) {
        const parts = { terms: priorPull, data: dataNoise };
        if (!loop.draw(system, new Random('perturbed', seed, k), draw, DRAW_LIMITS, parts))
          facts.solved = false;
        // e − Xδ/σ has the covariance I − XΣXᵀ/σ².
        operator.apply(draw, fitted);
        space.combine(fitted, noise, dataNoise, -1 / noise, fitted);
        facts.noiseFreedom += space.dot(fitted, fitted) / DRAWS;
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
  return facts;
}

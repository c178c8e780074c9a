// The Gaussian that remains when each prior is replaced by a site exp(shift·a − ½·precision·a²):
//
//   A = XᵀX/σ² + diag(precision),   mean = A⁻¹·(Xᵀy/σ² + shift),   Σ = A⁻¹.
//
// In Seeger, JMLR 9:759 (2008), §3.2, precision is π/σ² and shift is b/σ².

import { dot, LOG_TWO_PI, type Random } from '#numerics';
import type { Posterior } from '../engine.js';
import type { Sites } from './sites.js';

export interface Solution {
  readonly mean: Float64Array;
  /** ‖y − X·mean‖² */
  readonly residualSquares: number;
  /** log N(y; X·mean, σ²I) */
  readonly logLikelihood: number;
  /** log |A| */
  readonly logDeterminant: number;
  /** See `Cholesky.jitter`. */
  readonly jitter: number;
  /** diag(Σ) */
  variances(): Float64Array;
  draw(random: Random): Float64Array;
  posterior(): Posterior;
}

export type Representation = 'dense' | 'few-rows';

export interface Solver {
  readonly representation: Representation;
  readonly rowCount: number;
  solve(sites: Sites, noise: number): Solution;
}

/** The parts of a solution that follow from its residual, y − X·mean. */
export function misfit(
  residual: Float64Array,
  noise: number,
  count: number = residual.length,
): Pick<Solution, 'residualSquares' | 'logLikelihood'> {
  const residualSquares = dot(residual, residual);
  const logNormaliser = count * (LOG_TWO_PI / 2 + Math.log(noise));
  return { residualSquares, logLikelihood: -residualSquares / (2 * noise ** 2) - logNormaliser };
}

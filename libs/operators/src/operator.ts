import type { LinearMap } from '#numerics';

/**
 * A linear map between vectors of a workspace. A complex vector is all its real parts, then all its
 * imaginary parts; the adjoint of the real map on those is the conjugate transpose.
 */
export interface Operator {
  readonly inputSize: number;
  readonly outputSize: number;
  readonly apply: LinearMap;
  readonly adjoint: LinearMap;
  /** adjoint ∘ apply, where there is a shorter way to it. */
  readonly normal?: LinearMap;
}

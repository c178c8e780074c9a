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

/** Samples of a complex image's k-space. */
export interface Sampling extends Required<Operator> {
  /** Of the circular convolution that is nearest to the normal operator, at a centred frequency. */
  readonly gainAt: (row: number, column: number) => number;
  /** Whether the normal operator is that very convolution. */
  readonly isCirculant: boolean;
}
